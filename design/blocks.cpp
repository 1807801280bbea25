#include "design/blocks.hpp"

#include <map>
#include <numeric>

#include "design/spread.hpp"
#include "search/heuristics/exchange/exchange.hpp"

namespace oasolve {
namespace {

/// A run and its mirror image balance every two-level factor. If the runs come in such pairs, this deals them out.
std::optional<std::vector<Level>> by_mirror_pairs(const Array& array, int blocks) {
  if (!array.two_level() || array.runs() % (2 * blocks) != 0) return std::nullopt;
  std::multimap<std::vector<int>, int> waiting;
  std::vector<Level> entries(array.runs());
  int run = 0;
  int pairs = 0;
  for (std::vector<int>& row : array.rows()) {
    if (const auto partner = waiting.find(row); partner != waiting.end()) {
      entries[run] = entries[partner->second] = static_cast<Level>(pairs++ % blocks);
      waiting.erase(partner);
    } else {
      for (int& level : row) level ^= 1;
      waiting.emplace(std::move(row), run);
    }
    ++run;
  }
  return waiting.empty() ? std::optional(entries) : std::nullopt;
}

}  // namespace

std::optional<Array> split_into_blocks(const Array& array, const DesignSpec& spec, const Budget& budget) {
  constexpr int max_tries = 200;
  const int blocks = spec.blocks;
  const int strength = spec.model_order() + 1;
  std::optional<std::vector<Level>> paired = strength == 2 ? by_mirror_pairs(array, blocks) : std::nullopt;
  if (!Exchange::can_take(array.runs(), spec.with_blocks(), strength)) {
    Array blocked = array;
    if (paired) blocked.append_entries(blocks, *paired);
    return paired ? std::optional(blocked) : std::nullopt;
  }

  RandomGenerator random(budget.seed, 0);
  Exchange exchange(array, strength);
  const double end = exchange.work() + budget.work;
  const int steps = static_cast<int>(std::min(4.0 * array.runs(), budget.work / array.runs() / array.runs()));
  std::optional<Array> best;
  Exchange::Score least;
  for (int tries = 0; tries < max_tries && exchange.work() < end && !budget.stop.requested(); ++tries) {
    std::vector<Level> entries =
        paired ? *std::exchange(paired, std::nullopt)
               : exchange.improved(blocks, exchange.any_column(blocks, random), Exchange::Aim::strength, steps, random);
    const auto offer = [&] {
      exchange.add(blocks, entries);
      const bool orthogonal = exchange.score().short_words == 0;
      if (orthogonal && (!best || exchange.score() < least)) {
        best = exchange.array();
        least = exchange.score();
      }
      exchange.remove(array.columns());
      return orthogonal;
    };
    if (!offer()) continue;
    entries = exchange.improved(blocks, entries, Exchange::Aim::least_aberration, steps / 2, random);
    offer();
    if (least == exchange.score()) break;
  }
  return best;
}

int blocks_of_array(int blocks, int replicates) { return blocks / std::gcd(blocks, replicates); }

Blocks assign_blocks(const Design& design, int blocks, int replicates, int order, const Stop& stop) {
  const std::vector<int> standard_order = design.array.sorted_order();
  const int parts = blocks_of_array(blocks, replicates);
  const int parts_in_block = parts * replicates / blocks;
  Blocks all(blocks);
  for (int replicate = 0; replicate < replicates; ++replicate) {
    for (const int run : standard_order) {
      all[(replicate * parts + (parts > 1 ? design.blocks[run] : 0)) / parts_in_block].push_back(run);
    }
  }
  if (parts == 1 || order == 0) return all;

  all = spread_treatments(design.array, std::move(all), order, stop);
  std::vector<int> rank(standard_order.size());
  for (int place = 0; place < std::ssize(rank); ++place) rank[standard_order[place]] = place;
  for (std::vector<int>& runs : all)
    std::sort(runs.begin(), runs.end(), [&](int a, int b) { return rank[a] < rank[b]; });
  return all;
}

}  // namespace oasolve
