#include "design/proofs.hpp"

#include <algorithm>

#include "optimum/bounds/delsarte.hpp"
#include "search/enumerate/enumeration.hpp"

namespace oasolve {
namespace {

/// In processor time, so that a busy machine proves as much as an idle one.
Stop stop_after(double seconds, const Stop& outer) {
  return Stop(&outer, seconds > 0 ? std::optional(seconds) : std::nullopt, Stop::Clock::thread);
}

}  // namespace

ScaledGwp quick_lower_bound(int runs, std::span<const int> levels, double seconds, const Stop& stop) {
  return delsarte_bound(runs, levels, stop_after(seconds, stop));
}

bool is_worth_enumerating(int runs, std::span<const int> levels, int strength) {
  return strength >= 2 && strength < std::ssize(levels) && runs <= most_solver_runs && runs <= 8 << strength;
}

Enumerated enumerate_quickly(int runs, std::span<const int> levels, int strength, double max_steps, double seconds,
                             const Stop& stop) {
  const Family asked{runs, strength, {levels.begin(), levels.end()}};
  Family family = asked;
  std::sort(family.levels.rbegin(), family.levels.rend());
  const EnumerationRequest request{Problem(family), false, 1};

  Stop limit = stop_after(seconds, stop);
  EnumerationHooks hooks;
  hooks.on_expansion = [&](int, const Array&, const Expander::Expansion& expansion, const Best&) {
    max_steps -= static_cast<double>(expansion.tally.classes + expansion.tally.work.solver.nodes);
    if (max_steps < 0) limit.request();
  };
  const EnumerationResult result = enumerate(request, initial_state(request), limit, hooks);
  if (result.failure) std::rethrow_exception(result.failure);
  const Tally& tally = result.state.tally;
  const bool found = tally.size() > levels.size() && tally[levels.size()].classes > 0;
  return {result.state.complete(), found ? asked.arrange(tally[levels.size()].best.array) : std::nullopt};
}

}  // namespace oasolve
