// A set of columns sorts the runs into cells. The runs of every cell are divided among the blocks as evenly as they can
// be exactly when the fewest pairs of runs share both a cell and a block. So one count of pairs measures all three
// aims: for the sets of `order` columns, for the treatments (all columns), and for the sets of one more column, whose
// interactions should be confounded little. Annealing lowers a weighted sum of them by swapping runs of two blocks.

#include "design/spread.hpp"

#include <bit>
#include <numeric>

#include "oa/random.hpp"
#include "oa/subsets.hpp"

namespace oasolve {
namespace {

/// For each run, the number of its cell in these columns.
std::vector<int> cell_numbers(const Array& array, std::span<const int> columns) {
  std::vector<int> cells(array.runs());
  int count = 1;
  for (const int column : columns) {
    std::vector<int> numbers(count * array.levels(column), -1);
    const std::vector<Level> entries = array.entries(column);
    count = 0;
    for (int run = 0; run < array.runs(); ++run) {
      int& number = numbers[cells[run] * array.levels(column) + entries[run]];
      if (number < 0) number = count++;
      cells[run] = number;
    }
  }
  return cells;
}

/// How many runs of each cell lie in each block, for all sets of so many columns.
class CellCounts {
 public:
  CellCounts(const Array& array, int size, int blocks) : blocks_(blocks), places_(array.runs()) {
    for_each_subset(array.columns(), size, [&](std::span<const int> columns) {
      const std::vector<int> cells = cell_numbers(array, columns);
      for (int run = 0; run < array.runs(); ++run) places_[run].push_back(counts_.size() + cells[run] * blocks);
      counts_.resize(counts_.size() + (*std::max_element(cells.begin(), cells.end()) + 1) * blocks);
    });
  }

  [[nodiscard]] int sets() const { return static_cast<int>(places_.front().size()); }
  [[nodiscard]] std::int64_t pairs() const { return pairs_; }

  void add(int run, int block) {
    for (const std::size_t place : places_[run]) pairs_ += counts_[place + block]++;
  }
  void remove(int run, int block) {
    for (const std::size_t place : places_[run]) pairs_ -= --counts_[place + block];
  }

  /// The pairs that are added if run a of one block and run b of another change places.
  [[nodiscard]] int change(int a, int block_of_a, int b, int block_of_b) const {
    int sum = 0;
    for (int set = 0; set < sets(); ++set) {
      const int* of_a = &counts_[places_[a][set]];
      const int* of_b = &counts_[places_[b][set]];
      if (of_a != of_b) sum += of_a[block_of_b] - of_a[block_of_a] + of_b[block_of_a] - of_b[block_of_b] + 2;
    }
    return sum;
  }

  /// The pairs if the counts of each cell differed by at most one.
  [[nodiscard]] std::int64_t min_pairs() const {
    std::int64_t sum = 0;
    for (auto cell = counts_.begin(); cell != counts_.end(); cell += blocks_) {
      const std::int64_t runs = std::accumulate(cell, cell + blocks_, 0);
      const std::int64_t each = runs / blocks_;
      sum += blocks_ * each * (each - 1) / 2 + runs % blocks_ * each;
    }
    return sum;
  }

 private:
  int blocks_;
  std::vector<std::vector<std::size_t>> places_;  ///< For each run and set, where the counts of its cell start.
  std::vector<int> counts_;
  std::int64_t pairs_ = 0;
};

CellCounts cell_counts(const Array& array, const Blocks& blocks, int size) {
  CellCounts counts(array, size, static_cast<int>(blocks.size()));
  for (int block = 0; block < std::ssize(blocks); ++block) {
    for (const int run : blocks[block]) counts.add(run, block);
  }
  return counts;
}

/// The runs in standard order, dealt to the blocks in turn. That is even, though the blocks may not be orthogonal.
Blocks dealt_in_turn(const Array& array, const Blocks& blocks) {
  std::size_t replicates = 0;
  for (const std::vector<int>& runs : blocks) replicates += std::count(runs.begin(), runs.end(), 0);
  Blocks dealt(blocks.size());
  std::size_t next = 0;
  for (const int run : array.sorted_order()) {
    for (std::size_t copy = 0; copy < replicates; ++copy) dealt[next++ % dealt.size()].push_back(run);
  }
  return dealt;
}

}  // namespace

Blocks spread_treatments(const Array& array, Blocks blocks, int order, const Stop& stop) {
  constexpr double max_next_sets = 100;
  constexpr std::int64_t max_work = 60'000'000;
  const CellCounts given = cell_counts(array, blocks, array.columns());
  const std::int64_t even = given.min_pairs();
  if (given.pairs() == even) return blocks;
  const std::int64_t orthogonal = cell_counts(array, blocks, order).pairs();

  Blocks now = dealt_in_turn(array, blocks);
  const bool few_sets = count_subsets(array.columns(), order + 1) <= max_next_sets;
  CellCounts required = cell_counts(array, now, order);
  CellCounts treatments = cell_counts(array, now, array.columns());
  CellCounts next = cell_counts(array, now, few_sets ? order + 1 : 0);
  std::pair best{given.pairs(), cell_counts(array, blocks, few_sets ? order + 1 : 0).pairs()};
  const auto offer = [&] {
    if (required.pairs() > orthogonal || std::pair(treatments.pairs(), next.pairs()) >= best) return;
    best = {treatments.pairs(), next.pairs()};
    blocks = now;
  };
  offer();

  // Each round is longer than the last, and gives the interactions less weight.
  RandomGenerator random(1, 0);
  const std::pair ideal{even, next.min_pairs()};
  std::int64_t steps_left = max_work / (required.sets() + next.sets() + 10);
  std::int64_t steps = std::min<std::int64_t>(20'000 + 200 * now.size() * now.front().size(), steps_left);
  for (int weight = 2; steps <= steps_left; steps_left -= steps, steps += steps / 2 + 1, ++weight) {
    for (std::int64_t left = steps; left > 0 && best != ideal; --left) {
      stop.throw_if_requested();
      const int one = random.below(now.size());
      const int other = (one + 1 + random.below(now.size() - 1)) % static_cast<int>(now.size());
      int& a = now[one][random.below(now[one].size())];
      int& b = now[other][random.below(now[other].size())];
      const std::int64_t change = weight * (required.change(a, one, b, other) + treatments.change(a, one, b, other)) +
                                  next.change(a, one, b, other);
      // The temperature falls from `weight` to 0, and the chance halves with each multiple of it.
      if (change * steps > weight * left * std::countr_zero(random.word())) continue;
      for (CellCounts* counts : {&required, &treatments, &next}) {
        counts->remove(a, one);
        counts->remove(b, other);
        counts->add(a, other);
        counts->add(b, one);
      }
      std::swap(a, b);
      offer();
    }
    if (best.first == even) break;
  }
  return blocks;
}

}  // namespace oasolve
