// Grows arrays at random from the root, and puts each parent on the way to the tests in harness/.

#include "oasolve/harness.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "oa/check/columns.hpp"
#include "oasolve/error.hpp"
#include "oasolve/statistics.hpp"
#include "propagators/harness/step.hpp"

namespace oasolve {
namespace {

using harness::Entries;
using harness::Step;

constexpr std::size_t max_orthogonal_columns = 1'000'000;

class Trial {
 public:
  Trial(const Family& family, const Constraint& constraint, const HarnessOptions& options, HarnessReport& report)
      : family_(family),
        constraint_(constraint),
        assignments_(options.assignments),
        random_(options.seed),
        report_(report) {}

  /// Past an array that breaks the constraint, a walk still tests the definition: a false claim to be hereditary
  /// hides the arrays that lie there. A `blind` one does not try to keep the constraint at all.
  void walk(int last_columns, bool blind) {
    Array parent = family_.root();
    for (int i = 0; i < assignments_; ++i) test_invariance(constraint_, parent, random_);
    std::optional<std::vector<Entries>> inherited;
    while (parent.columns() < last_columns) {
      const Step step = step_from(parent);
      const std::vector<Entries> any = draw_unlike(step, step.orthogonal);
      const std::vector<Entries> kept = step.accepted == step.orthogonal ? any : draw_unlike(step, step.accepted);
      for (const Entries& column : any) test_definition(step.child(column));
      for (const Entries& column : kept) test_definition(step.child(column));
      const bool holds = constraint_.holds(parent);
      if (holds) test_solving(step, parent.levels().back() == step.levels ? inherited : std::nullopt);
      if (step.orthogonal.empty()) return;

      // Parents keep their equal runs next to each other.
      const Array grown = step.child(blind || kept.empty() ? any.front() : kept.front());
      const std::vector<int> order = grown.sorted_order();
      parent = grown.select_runs(order);
      inherited = holds ? std::optional(in_order(step.accepted, order)) : std::nullopt;
    }
  }

 private:
  static std::vector<Entries> in_order(std::vector<Entries> columns, const std::vector<int>& order) {
    for (Entries& column : columns) {
      const Entries old = column;
      for (std::size_t run = 0; run < order.size(); ++run) column[run] = old[order[run]];
    }
    return columns;
  }

  [[nodiscard]] Step step_from(const Array& parent) const {
    Step step{constraint_, family_.strength, parent, family_.levels[parent.columns()]};
    step.orthogonal = check::orthogonal_columns(parent.rows(), parent.levels(), family_.strength, step.levels,
                                                max_orthogonal_columns + 1);
    if (step.orthogonal.size() > max_orthogonal_columns) {
      refuse("the harness lists every column, and a parent with {} runs has over a million; test with fewer runs",
             family_.runs);
    }
    for (const Entries& column : step.orthogonal) {
      if (constraint_.holds(step.child(column))) step.accepted.push_back(column);
    }
    return step;
  }

  /// A few of the columns, each of which gives its child other distances between the runs. Mistakes often show only
  /// in very regular arrays, which a plain draw would hardly ever meet.
  std::vector<Entries> draw_unlike(const Step& step, const std::vector<Entries>& columns) {
    std::set<std::vector<std::int64_t>> seen;
    std::vector<const Entries*> unlike;
    for (const int i : random_.order(static_cast<int>(columns.size()))) {
      if (seen.insert(pairs_at_distance(step.child(columns[i]))).second) unlike.push_back(&columns[i]);
    }
    std::vector<Entries> drawn(unlike.empty() ? 0 : 4 * std::max(assignments_, 1));
    const std::vector<int> order = random_.order(static_cast<int>(unlike.size()));
    for (std::size_t i = 0; i < drawn.size(); ++i) drawn[i] = *unlike[order[i % order.size()]];
    return drawn;
  }

  void test_definition(const Array& array) {
    test_invariance(constraint_, array, random_);
    if (!constraint_.holds(array)) return;
    try {
      harness::test_deletions(constraint_, array);
    } catch (const harness::Fault&) {
      // A definition that looks at particular columns fails there too, and should be blamed for that.
      for (int i = 0; i < 100; ++i) test_invariance(constraint_, array, random_);
      throw;
    }
    harness::test_settled_order(constraint_, array, first_accepted_.emplace(array.columns(), array).first->second);
  }

  /// `inherited` is what the parent's own parent accepted, if a search would filter that.
  void test_solving(const Step& step, std::optional<std::vector<Entries>> inherited) {
    ++report_.parents;
    report_.accepted += step.accepted.size();
    report_.rejected += step.orthogonal.size() - step.accepted.size();
    for (int i = 0; i < assignments_; ++i) test_propagator(step, i == 0 ? 0 : random_.below(family_.runs), random_);
    report_.early_prunings += count_early_prunings(step, 40 * assignments_, random_);
    if (!constraint_.hereditary()) {
      test_filter(step, step.orthogonal);
      test_score(step);
    } else if (inherited) {
      // What becomes of columns that are not orthogonal does not matter, unless this is orthogonality.
      if (!step.tests_orthogonality()) {
        std::erase_if(*inherited, [&](const Entries& column) {
          return !std::binary_search(step.orthogonal.begin(), step.orthogonal.end(), column);
        });
      }
      test_filter(step, *inherited);
    }
  }

  const Family& family_;
  const Constraint& constraint_;
  int assignments_;
  harness::Random random_;
  HarnessReport& report_;
  std::map<int, Array> first_accepted_;  ///< For each number of columns.
};

}  // namespace

HarnessReport test_constraint(const Family& family, const Constraint& constraint, const HarnessOptions& options) {
  HarnessReport report;
  Trial trial(family, constraint, options, report);
  // After a fault, the remaining walks look for one with fewer columns.
  for (int walk = 0, last_columns = family.columns(); walk < options.walks; ++walk) {
    try {
      trial.walk(last_columns, walk % 3 == 2);
    } catch (const harness::Fault& fault) {
      report.fault = fmt::format("{}: {}\n(Each line of levels is a column.)", constraint.name(), fault.text);
      last_columns = fault.columns - 1;
    }
  }
  return report;
}

}  // namespace oasolve
