// What a constraint claims of its own definition. The search rests on these claims, and never checks them.

#include <algorithm>

#include <fmt/format.h>

#include "oasolve/column_score.hpp"
#include "oasolve/statistics.hpp"
#include "propagators/harness/step.hpp"
#include "symmetry/array_symmetry.hpp"

namespace oasolve::harness {
namespace {

enum class Permuted { runs, columns, levels };

Relabelling shuffle(const Array& array, Permuted permuted, RandomGenerator& random) {
  Relabelling change{permuted == Permuted::runs ? random_order(array.runs(), random) : rising_order(array.runs()),
                     rising_order(array.columns()),
                     {}};
  for (int column = 0; column < array.columns(); ++column) {
    const int levels = array.levels(column);
    if (const int other = random.below(column + 1); permuted == Permuted::columns && array.levels(other) == levels) {
      std::swap(change.columns[column], change.columns[other]);
    }
    change.levels.push_back(permuted == Permuted::levels ? random_order(levels, random) : rising_order(levels));
  }
  return change;
}

bool score_follows(const ColumnScore& score, const Array& array, const Array& image, const Relabelling& change) {
  const std::vector<std::int64_t> before = score.scores(array);
  const std::vector<std::int64_t> after = score.scores(image);
  return std::equal(after.begin(), after.end(), change.columns.begin(), change.columns.end(),
                    [&](std::int64_t value, int column) { return value == before[column]; });
}

}  // namespace

void test_invariance(const Constraint& constraint, const Array& array, RandomGenerator& random) {
  const bool holds = constraint.holds(array);
  Array current = array;
  // One kind of change at a time, so that the message can name it.
  for (const Permuted permuted : {Permuted::runs, Permuted::columns, Permuted::levels}) {
    const char* things = permuted == Permuted::runs ? "runs" : permuted == Permuted::columns ? "columns" : "levels";
    const Relabelling change = shuffle(current, permuted, random);
    Array image = relabel(current, change);
    if (constraint.holds(image) != holds) {
      throw Fault{
          fmt::format("it is not invariant under isomorphism: these arrays differ only in the order of their "
                      "{}.{}{}",
                      things, lines_of("holds", holds ? current : image), lines_of("breaks", holds ? image : current)),
          array.columns()};
    }
    if (constraint.score() != nullptr && !score_follows(*constraint.score(), current, image, change)) {
      throw Fault{fmt::format("its score is not invariant under isomorphism: it changes with the order of the {}.{}{}",
                              things, lines_of("array", current), lines_of("image", image)),
                  array.columns()};
    }
    current = std::move(image);
  }
}

void test_deletions(const Constraint& constraint, const Array& array) {
  if (!constraint.holds(array)) return;
  const bool hereditary = constraint.hereditary();
  const std::vector<std::int64_t> scores =
      hereditary ? std::vector<std::int64_t>(array.columns()) : constraint.score()->scores(array);
  // Only columns with the levels of the last leave an array of the family.
  std::vector<int> rivals = rising_order(array.columns());
  std::erase_if(rivals, [&](int column) { return array.levels(column) != array.levels().back(); });
  std::int64_t highest = scores.back();
  for (const int column : rivals) highest = std::max(highest, scores[column]);
  for (const int column : rivals) {
    if (scores[column] != highest || constraint.holds(array.without(column))) continue;
    throw Fault{fmt::format("{}: it holds for this array, but not without column {}{}.{}",
                            hereditary ? "it is not hereditary, and has no score" : "its score picks a wrong parent",
                            column + 1, hereditary ? "" : ", which scores highest", lines_of("array", array)),
                array.columns()};
  }
}

void test_settled_order(const Constraint& constraint, const Array& array, const Array& other) {
  const ScaledGwp pattern = scaled_gwp(array);
  const ScaledGwp others = scaled_gwp(other);
  for (int order = 1; order <= std::min(constraint.settled_order(), array.columns()); ++order) {
    if (pattern[order - 1] == others[order - 1]) continue;
    throw Fault{fmt::format("its settled order is too high: it holds for both arrays, and their A{} differ.{}{}", order,
                            lines_of("one", array), lines_of("other", other)),
                array.columns()};
  }
}

}  // namespace oasolve::harness
