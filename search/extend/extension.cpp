#include "search/extend/extension.hpp"

#include <tbb/parallel_for.h>

#include "oa/stopwatch.hpp"
#include "search/threads.hpp"
#include "search/ticker.hpp"
#include "symmetry/classify.hpp"

namespace oasolve {
namespace {

/// Depth first, so that children can inherit lists. A class is extended by whoever meets it first.
class Extender {
 public:
  Extender(const EnumerationRequest& request, bool only_best, const Stop& stop)
      : family_(request.problem.family()),
        constraints_(request.problem),
        source_(constraints_.throughout),
        criterion_(request.criterion),
        only_best_(only_best),
        stop_(stop) {}

  void start_from(const Array& input) {
    if (constraints_.throughout.first_broken(input) == nullptr) {
      visit(input.select_runs(input.sorted_order()), nullptr);
    }
  }

  [[nodiscard]] std::uint64_t classes_met() {
    const std::lock_guard lock(mutex_);
    return met_.classes();
  }

  Extensions finish(bool complete) {
    found_.complete = complete;
    std::sort(found_.arrays.begin(), found_.arrays.end());
    return std::move(found_);
  }

 private:
  void visit(const Array& array, const ColumnList* inherited) {
    stop_.throw_if_requested();
    const bool last = array.columns() == family_.columns();
    if (last && first_broken(constraints_.at_the_end, array) != nullptr) return;
    const ArraySymmetry symmetry(array, standard_colouring(array), Labelling::canonical, &stop_);
    const Array form = relabel(array, symmetry.canonical());
    {
      const std::lock_guard lock(mutex_);
      ++found_.tally.work.nauty_calls;
      if (!met_.add_form(form).first) return;
    }
    last ? keep(form) : visit_children(array, RunGroup(symmetry), inherited);
  }

  void visit_children(const Array& array, const RunGroup& group, const ColumnList* inherited) {
    const Stopwatch stopwatch;
    const std::size_t missing = family_.columns() - array.columns();
    Work work;
    Parent parent(array, family_.levels.back(), &group, work, stop_);
    Admissible found;
    source_.find(parent, inherited, missing > 1, found);
    std::vector<Parent::Sibling> siblings;
    // From strength 2 on, the missing columns are different members of the list.
    if (!found.listed || family_.strength == 1 || found.list.size() >= missing) {
      siblings = parent.one_of_each_orbit(found.candidates);
    }
    if (found.listed && missing > 1) found.list.prepare_for_borrowers(siblings.size());
    work.parents = 1;
    work.seconds = stopwatch.seconds();
    {
      const std::lock_guard lock(mutex_);
      found_.tally.work += work;
    }
    tbb::parallel_for(std::size_t{0}, siblings.size(), [&](std::size_t i) {
      Array child = array;
      child.append(parent.new_levels(), found.candidates[siblings[i].place]);
      visit(child, found.listed ? &found.list : nullptr);
    });
  }

  /// With the columns in the family's order, and the runs sorted.
  void keep(const Array& form) {
    const Array ordered = *family_.arrange(form);
    Array array = ordered.select_runs(ordered.sorted_order());
    Best own;
    own.add(array, criterion_, &stop_);
    const std::lock_guard lock(mutex_);
    Best& best = found_.tally.best;
    const std::weak_ordering order =
        only_best_ && best.classes > 0 ? own.compare(best) : std::weak_ordering::equivalent;
    if (order < 0) found_.arrays.clear();
    if (order <= 0) found_.arrays.push_back(std::move(array));
    ++found_.tally.classes;
    best.merge(std::move(own));
  }

  const Family& family_;
  const ExtensionConstraints constraints_;
  const ColumnSource source_;
  const Criterion criterion_;
  const bool only_best_;
  const Stop& stop_;
  std::mutex mutex_;
  Classifier met_;
  Extensions found_;
};

}  // namespace

ExtensionConstraints::ExtensionConstraints(const Problem& problem) : throughout(problem.with_others({})) {
  Constraints hereditary;
  for (const auto& constraint : problem.others()) {
    const auto usable = constraint->hereditary() ? constraint : constraint->hereditary_form();
    usable ? hereditary.push_back(usable) : at_the_end.push_back(constraint);
  }
  throughout = problem.with_others(std::move(hereditary));
}

Extensions extend(const EnumerationRequest& request, const std::vector<Array>& inputs, const Stop& stop,
                  const std::function<void(std::uint64_t)>& on_progress, bool only_best) {
  Extender extender(request, only_best, stop);
  try {
    std::optional<Ticker> ticker;
    if (on_progress) ticker.emplace(0.25, [&] { on_progress(extender.classes_met()); });
    with_threads(thread_count(request.threads), [&] {
      tbb::parallel_for(std::size_t{0}, inputs.size(), [&](std::size_t i) { extender.start_from(inputs[i]); });
    });
  } catch (const Stopped&) {
    return extender.finish(false);
  }
  return extender.finish(true);
}

}  // namespace oasolve
