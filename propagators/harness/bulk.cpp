// The forms that work on whole lists of columns, against the definitions.

#include <fmt/format.h>

#include "oasolve/column_score.hpp"
#include "propagators/harness/step.hpp"

namespace oasolve::harness {
namespace {

ColumnList list_of(const Step& step, const std::vector<Entries>& columns) {
  ColumnList list(step.parent.runs(), step.levels);
  for (const Entries& column : columns) pack(std::vector<Level>(column.begin(), column.end()), list.extend(1));
  return list;
}

}  // namespace

void test_filter(const Step& step, const std::vector<Entries>& offered) {
  // A column that is accepted and was not offered shows a false claim, and no fault of the filter.
  if (const auto missing = Difference::between(step.accepted, offered); missing && missing->kind == Difference::wrong) {
    test_deletions(step.constraint, step.child(missing->column));
  }
  ColumnList list = list_of(step, offered);
  step.constraint.filter(step.parent, list);
  std::vector<Entries> kept(list.size());
  for (std::size_t i = 0; i < list.size(); ++i) kept[i] = step.entries(list[i]);
  if (const auto difference = Difference::between(kept, step.accepted)) {
    step.fail(fmt::format("the filter {}.", difference->text()), difference->column);
  }
}

void test_score(const Step& step) {
  ColumnList bulk = list_of(step, step.accepted);
  ColumnList plain = bulk;
  const ColumnScore& score = *step.constraint.score();
  const std::vector<Standing> standings = score.keep_highest(step.parent, bulk);
  const std::vector<Standing> expected = score.ColumnScore::keep_highest(step.parent, plain);
  if (standings == expected &&
      std::equal(bulk.packed().begin(), bulk.packed().end(), plain.packed().begin(), plain.packed().end())) {
    return;
  }
  throw Fault{fmt::format("keep_highest() of its score differs from scores().{}", lines_of("parent", step.parent)),
              step.parent.columns() + 1};
}

}  // namespace oasolve::harness
