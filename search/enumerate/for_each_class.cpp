#include "oasolve/for_each_class.hpp"

#include <mutex>
#include <utility>

#include "oasolve/error.hpp"
#include "search/enumerate/enumeration.hpp"

namespace oasolve {

void for_each_class(const Family& family, const Constraints& constraints,
                    const std::function<void(const Array&)>& visit, int threads) {
  if (constraints.empty() || !constraints.front()->is_orthogonality()) {
    refuse("the first constraint must be orthogonality; get them all from Registry::make_all()");
  }
  if (threads < 0) refuse("the threads must be a count, or 0 for all cores; not {}", threads);
  const Problem orthogonal(family, {.orthogonality = [&](const Family&) { return constraints.front(); }});
  const EnumerationRequest request{.problem = orthogonal.with_others({constraints.begin() + 1, constraints.end()}),
                                   .threads = threads};
  std::mutex mutex;
  bool thrown = false;
  EnumerationHooks hooks;
  hooks.on_class = [&](int /*thread*/, const Array& array) {
    const std::lock_guard lock(mutex);
    if (std::exchange(thrown, true)) return;
    visit(array);
    thrown = false;
  };
  const EnumerationResult result = enumerate(request, initial_state(request), Stop(), hooks);
  if (result.failure) std::rethrow_exception(result.failure);
  if (!result.state.complete()) throw Stopped();
}

}  // namespace oasolve
