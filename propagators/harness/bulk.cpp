// The forms that work on whole lists of columns, against the definitions.

#include <algorithm>

#include <fmt/format.h>

#include "oasolve/column_score.hpp"
#include "propagators/harness/step.hpp"

namespace oasolve::harness {
namespace {

/// Hands the columns over in lists that are short enough for a stop to be noticed between them.
void for_each_list(const Step& step, const std::vector<Entries>& columns, const std::function<void(ColumnList&)>& use) {
  constexpr std::size_t max_length = 4096;
  std::size_t next = 0;
  do {
    step.stop.throw_if_requested();
    ColumnList list(step.parent.runs(), step.levels);
    for (; next < columns.size() && list.size() < max_length; ++next) {
      pack(std::vector<Level>(columns[next].begin(), columns[next].end()), list.extend(1));
    }
    use(list);
  } while (next < columns.size());
}

/// With `highest_only`, just those that also score highest, by the definition of the score.
std::vector<Entries> kept_by_filter(const Step& step, const std::vector<Entries>& offered, bool highest_only) {
  std::vector<Entries> kept;
  for_each_list(step, offered, [&](ColumnList& list) {
    step.constraint.filter(step.parent, list);
    if (highest_only) step.constraint.score()->ColumnScore::keep_highest(step.parent, list);
    for (std::size_t i = 0; i < list.size(); ++i) kept.push_back(step.entries(list[i]));
  });
  return kept;
}

}  // namespace

std::vector<Entries> dropped_by_enumeration(const Step& step) {
  const auto without = [](const std::vector<Entries>& all, const std::vector<Entries>& some) {
    std::vector<Entries> rest;
    std::set_difference(all.begin(), all.end(), some.begin(), some.end(), std::back_inserter(rest));
    return rest;
  };
  const std::vector<Entries> rejected = without(step.orthogonal, step.accepted);
  std::vector<Entries> counted = kept_by_filter(step, rejected, true);
  std::sort(counted.begin(), counted.end());
  return without(rejected, counted);
}

void test_filter(const Step& step, const std::vector<Entries>& offered) {
  // A column that is accepted and was not offered shows a false claim, and no fault of the filter.
  if (const auto missing = step.difference(step.accepted, offered); missing && missing->kind == Difference::wrong) {
    test_deletions(step.constraint, step.child(missing->column));
  }
  std::vector<Entries> kept = kept_by_filter(step, offered, false);
  std::erase_if(kept, [&](const Entries& column) { return step.tolerates(column); });
  if (const auto difference = step.difference(std::move(kept), step.accepted)) {
    step.fail(fmt::format("the filter {}.", difference->text()), difference->column);
  }
}

void test_score(const Step& step) {
  const ColumnScore& score = *step.constraint.score();
  for_each_list(step, step.accepted, [&](ColumnList& bulk) {
    ColumnList plain = bulk;
    if (score.keep_highest(step.parent, bulk) == score.ColumnScore::keep_highest(step.parent, plain) &&
        std::equal(bulk.packed().begin(), bulk.packed().end(), plain.packed().begin(), plain.packed().end())) {
      return;
    }
    throw Fault{fmt::format("keep_highest() of its score differs from scores().{}", lines_of("parent", step.parent)),
                step.parent.columns() + 1};
  });
}

}  // namespace oasolve::harness
