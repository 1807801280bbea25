#include "optimum/routes/final_pass.hpp"

#include <algorithm>
#include <mutex>

#include "oasolve/error.hpp"
#include "optimum/routes/projections.hpp"
#include "search/enumerate/audit.hpp"

namespace oasolve {
namespace {

Tally whole_tally(const EnumerationRequest& request, const Stop& stop, const EnumerationHooks& hooks = {}) {
  EnumerationResult result = enumerate(request, initial_state(request), stop, hooks);
  if (result.failure) std::rethrow_exception(result.failure);
  if (!result.state.complete()) throw Stopped();
  return std::move(result.state.tally);
}

}  // namespace

EnumerationProof audit_answer(OptimumTracker& tracker, const EnumerationOptions& options, const Stop& stop) {
  const Optimum known = tracker.answer();
  const SearchScope scope(tracker.family(), known.pattern);
  const int columns = scope.family().columns();
  if (scope.family().strength == columns) return scope.proof(!known.array);  // There is only the full factorial.

  EnumerationRequest request{
      .problem = scope.problem(options.setup, tracker.constraints()), .audit = true, .threads = options.threads};
  if (scope.bound()) {
    request.problem = request.problem.with(std::make_shared<GwpBound>(
        scope.family(), ScaledBound{scope.order(), scope.bound()->get_si(), columns}, GwpBound::Use::series));
  }
  const Tally tally = whole_tally(request, stop);
  if (const std::optional<int> failed = audit_failure(tally)) {
    throw CheckError(fmt::format("the two counts of the audit differ at {} columns; do not trust this build", *failed));
  }
  const Best& best = tally.back().best;
  if ((best.classes > 0 ? best.pattern : ScaledGwp()) != known.pattern ||
      known.classes.value_or(best.classes) != best.classes) {
    throw CheckError("the audit and the proof disagree on the best classes; do not trust either");
  }
  EnumerationProof proof = scope.proof(best.classes == 0, tally);
  if (best.classes > 0) tracker.prove(best.array, best.classes, proof);
  return proof;
}

std::vector<Array> best_classes(OptimumTracker& tracker, const EnumerationOptions& options, const Stop& stop) {
  const Family& family = tracker.family();
  const ScaledGwp pattern = tracker.answer().pattern;
  const SearchScope scope(family, pattern);
  std::vector<Array> arrays;
  std::mutex mutex;
  const auto keep = [&](const Array& array) {
    const std::lock_guard lock(mutex);
    arrays.push_back(array);
  };
  Evidence proof = scope.proof(false);
  if (scope.family().strength == family.columns()) {
    keep(scope.family().root());
  } else if (tracker.constraints().empty() && BestProjections::count_classes_of(family, pattern)) {
    std::ignore = BestProjections(family, options.threads, stop).count_classes(options.threads, stop, keep);
    proof = BestProjections::proof(family);
  } else {
    EnumerationHooks hooks;
    hooks.on_class = [&](int, const Array& array) {
      if (scaled_gwp(array) == pattern) keep(array);
    };
    proof = scope.proof(false, whole_tally(BoundedEnumeration(scope, options, tracker).request(), stop, hooks));
  }
  if (arrays.empty() || tracker.answer().classes.value_or(arrays.size()) != arrays.size()) {
    throw CheckError("two routes disagree on the number of best classes; do not trust either");
  }
  std::sort(arrays.begin(), arrays.end());
  tracker.prove(arrays.front(), arrays.size(), proof);
  return arrays;
}

}  // namespace oasolve
