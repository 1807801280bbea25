#include "design/check.hpp"

#include <set>

#include "oa/check/checker.hpp"
#include "oa/subsets.hpp"
#include "oasolve/error.hpp"

namespace oasolve {
namespace {

/// The checker counts in every set of columns, which is slow for a wide array, or sums over the pairs of runs, which is
/// slow for a long one. Where both would take long, that sum is taken on the packed array.
void confirm_strength(const Array& array, int t, const Stop& stop) {
  constexpr double max_steps = 1.5e9;
  const double by_sets = count_subsets(array.columns(), t) * t * array.runs();
  const double by_pairs = 8.0 * array.runs() * array.runs() * array.columns();
  const bool confirmed = std::min(by_sets, by_pairs) > max_steps ? strength(pattern_of(array, stop)) >= t
                         : by_sets < by_pairs ? check::has_strength(array.rows(), array.levels(), t, &stop)
                                              : strength(check::scaled_gwp(array.rows(), array.levels(), &stop)) >= t;
  if (!confirmed)
    throw CheckError(fmt::format("the array of {} runs fails the check of its strength {}", array.runs(), t));
}

/// In a regular fraction, two effects are equal, opposite or orthogonal.
void confirm_clear(const Design& design, std::span<const Interaction> clear, const Stop& stop) {
  const Array& array = design.array;
  const auto contrast = [&](std::span<const int> columns) {
    std::vector<Word> product(array.words());
    for (const int column : columns) {
      for (int word = 0; word < array.words(); ++word)
        product[word] ^= array.level_word(column, 1 - array.at(0, column), word);
    }
    return product;
  };
  std::set<std::vector<Word>> wanted;
  for (const auto& [a, b] : clear) {
    wanted.insert(contrast(std::vector{a, b}));
    std::vector<int> sums(most_levels);
    for (std::size_t run = 0; run < design.blocks.size(); ++run) {
      sums[design.blocks[run]] += array.at(run, a) == array.at(run, b) ? 1 : -1;
    }
    if (sums != std::vector<int>(most_levels)) throw CheckError("an interaction is confounded with blocks");
  }
  std::size_t equal = 0;
  for (const int order : {1, 2}) {
    for_each_subset(array.columns(), order, [&](std::span<const int> columns) {
      stop.throw_if_requested();
      equal += wanted.count(contrast(columns));
    });
  }
  if (wanted.size() != clear.size() || equal != clear.size()) throw CheckError("an interaction is not clear");
}

void confirm_plots(const Design& design, const Restrictions& restrictions) {
  if (std::ssize(design.plots) != design.array.runs()) throw CheckError("some runs are in no whole plot");
  const Array array = design.with_blocks();
  const int plots = std::ranges::max(design.plots) + 1;
  const int size = array.runs() / plots;
  for (int column = 0; column < array.columns(); ++column) {
    const bool constant = restrictions.is_hard(column) || column == design.array.columns();
    std::vector<int> counts(plots * array.levels(column));
    for (int run = 0; run < array.runs(); ++run)
      ++counts[design.plots[run] * array.levels(column) + array.at(run, column)];
    const auto fits = [&](int count) {
      return constant ? count == 0 || count == size : count * array.levels(column) == size;
    };
    if (!std::ranges::all_of(counts, fits))
      throw CheckError("a factor is neither constant nor balanced as the whole plots need");
  }
}

}  // namespace

void check_restrictions(const Design& design, const Restrictions& restrictions, const Stop& stop) {
  if (!restrictions.clear.empty()) confirm_clear(design, restrictions.clear, stop);
  if (!restrictions.hard.empty()) confirm_plots(design, restrictions);
}

void check_design(const Design& design, int promised_strength, const Stop& stop) {
  confirm_strength(design.array, std::max(promised_strength, strength(design.pattern)), stop);
}

void check_blocks(const Array& array, const Blocks& blocks, int replicates, int strength, const Stop& stop) {
  std::vector<int> times(array.runs());
  for (const std::vector<int>& runs : blocks) {
    for (const int run : runs) ++times[run];
    if (strength == 0) continue;
    if (runs.size() != blocks.front().size()) throw CheckError("the blocks differ in size");
    confirm_strength(array.select_runs(runs), strength, stop);
  }
  if (times != std::vector(array.runs(), replicates))
    throw CheckError("the blocks do not hold every run equally often");
}

}  // namespace oasolve
