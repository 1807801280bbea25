#include "oasolve/api/classes.hpp"

#include <mutex>
#include <utility>

#include "api/enumerate/plan.hpp"
#include "api/framework/call.hpp"
#include "oasolve/error.hpp"
#include "search/enumerate/enumeration.hpp"

namespace oasolve {

void visit_classes(const ClassesRequest& request, const std::function<void(const Array&)>& visit,
                   const Control& control) {
  const Call call(control);
  const EnumerationPlan plan = plan_enumeration(
      {.size = request.size, .constraints = request.constraints, .solver = request.solver, .from = request.from}, call);
  const Family& family = plan.search.problem.family();
  if (family.open_ended) refuse("give `columns`, the number of columns of the arrays");

  std::mutex mutex;
  bool thrown = false;
  EnumerationHooks hooks;
  hooks.on_class = [&](int /*thread*/, const Array& array) {
    if (array.columns() != family.columns()) return;
    const std::lock_guard lock(mutex);
    if (std::exchange(thrown, true)) return;
    visit(array);
    thrown = false;
  };
  if (call.wants_progress()) {
    hooks.on_tick = [&](const LiveEnumeration& live) {
      const auto [done, classes] = live.progress();
      call.progress({done, classes, fmt::format("roughly {:.3g}% done", 100 * done)});
    };
  }
  const EnumerationResult result =
      enumerate(plan.search, initial_state(plan.search, plan.starts, {}, call.stop()), call.stop(), hooks);
  if (result.failure) std::rethrow_exception(result.failure);
  if (!result.state.complete()) throw Stopped();
}

}  // namespace oasolve
