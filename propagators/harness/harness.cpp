// Grows arrays at random from the root, and puts each parent on the way to the tests in harness/.

#include "oasolve/harness.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "oasolve/statistics.hpp"
#include "propagators/harness/step.hpp"

namespace oasolve {
namespace {

using harness::Entries;
using harness::Step;

class Trial {
 public:
  Trial(const Family& family, const Constraint& constraint, const HarnessOptions& options, HarnessReport& report)
      : family_(family),
        constraint_(constraint),
        options_(options),
        stop_(options.stop),
        random_(options.seed, 0),
        report_(report) {}

  /// Past an array that breaks the constraint, a walk still tests the definition: a false claim to be hereditary
  /// hides the arrays that lie there. A `blind` one does not try to keep the constraint at all.
  void walk(int last_columns, bool blind) {
    Array parent = family_.root();
    for (int i = 0; i < options_.assignments; ++i) harness::test_invariance(constraint_, parent, random_);
    std::optional<std::vector<Entries>> inherited;
    while (parent.columns() < last_columns) {
      Step step{constraint_, stop_, family_.strength, parent, family_.levels[parent.columns()]};
      step.list_columns(random_);
      const std::vector<Entries> any = draw_unlike(step, step.orthogonal);
      const std::vector<Entries> kept = step.accepted == step.orthogonal ? any : draw_unlike(step, step.accepted);
      for (const Entries& column : any) test_definition(step.child(column));
      for (const Entries& column : kept) test_definition(step.child(column));
      const bool holds = constraint_.holds(parent);
      if (parent.levels().back() != step.levels) inherited.reset();
      if (holds) test_solving(step, std::move(inherited));
      if (step.orthogonal.empty()) return;

      // Parents keep their equal runs next to each other.
      const Array grown = step.child(blind || kept.empty() ? any.front() : kept.front());
      const std::vector<int> order = grown.sorted_order();
      parent = grown.select_runs(order);
      inherited = holds ? std::optional(in_order(std::move(step.accepted), order)) : std::nullopt;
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

  /// A few of the columns, each of which gives its child other distances between the runs. Mistakes often show only
  /// in very regular arrays, which a plain draw would hardly ever meet.
  std::vector<Entries> draw_unlike(const Step& step, const std::vector<Entries>& columns) {
    std::set<std::vector<std::int64_t>> seen;
    std::vector<const Entries*> unlike;
    for (const int i : harness::random_order(static_cast<int>(columns.size()), random_)) {
      if (seen.insert(pairs_at_distance(step.child(columns[i]))).second) unlike.push_back(&columns[i]);
    }
    std::vector<Entries> drawn(unlike.empty() ? 0 : 4 * std::max(options_.assignments, 1));
    const std::vector<int> order = harness::random_order(static_cast<int>(unlike.size()), random_);
    for (std::size_t i = 0; i < drawn.size(); ++i) drawn[i] = *unlike[order[i % order.size()]];
    return drawn;
  }

  void test_definition(const Array& array) {
    harness::test_invariance(constraint_, array, random_);
    if (!constraint_.holds(array)) return;
    try {
      harness::test_deletions(constraint_, array);
    } catch (const harness::Fault&) {
      // A definition that looks at particular columns fails there too, and should be blamed for that.
      for (int i = 0; i < 100; ++i) harness::test_invariance(constraint_, array, random_);
      throw;
    }
    harness::test_settled_order(constraint_, array, first_accepted_.emplace(array.columns(), array).first->second);
  }

  /// `inherited` is what the parent's own parent accepted, if a search would filter that.
  void test_solving(Step& step, std::optional<std::vector<Entries>> inherited) {
    if (options_.enumeration_only && !constraint_.hereditary()) step.tolerated = dropped_by_enumeration(step);
    ++report_.parents;
    report_.sampled_parents += step.sampled() ? 1 : 0;
    report_.accepted += step.accepted.size();
    report_.rejected += step.orthogonal.size() - step.accepted.size();
    for (int i = 0; i < options_.assignments; ++i) {
      test_propagator(step, i == 0 ? 0 : random_.below(family_.runs), random_);
      // The searches of a sample begin with many runs decided, and so miss what the propagator does before that.
      if (step.sampled() && !step.accepted.empty())
        test_run_by_run(step, step.accepted[random_.below(step.accepted.size())]);
    }
    report_.early_prunings += count_early_prunings(step, 40 * options_.assignments, random_);
    if (!constraint_.hereditary()) {
      test_filter(step, step.orthogonal);
      test_score(step);
    } else if (inherited) {
      test_filter(step, offered_to_filter(step, std::move(*inherited)));
    }
  }

  /// Columns that suit the parent without its last column, and for which the step knows the right answer.
  [[nodiscard]] std::vector<Entries> offered_to_filter(const Step& step, std::vector<Entries> inherited) const {
    // What becomes of columns that are not orthogonal does not matter, unless this is orthogonality.
    std::erase_if(inherited, [&](const Entries& column) {
      stop_.throw_if_requested();
      if (!constraint_.is_orthogonality()) return true;
      return step.sampled() ? constraint_.holds(step.child(column))
                            : std::binary_search(step.orthogonal.begin(), step.orthogonal.end(), column);
    });
    for (const Entries& column : step.orthogonal) {
      if (constraint_.holds(step.child(column).without(step.parent.columns() - 1))) inherited.push_back(column);
    }
    return inherited;
  }

  const Family& family_;
  const Constraint& constraint_;
  const HarnessOptions& options_;
  Stop stop_;
  RandomGenerator random_;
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
    } catch (const Stopped&) {
      report.complete = false;
      break;
    }
  }
  return report;
}

}  // namespace oasolve
