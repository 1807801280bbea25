#include "optimum/design/proofs.hpp"

#include <algorithm>
#include <ctime>

#include "optimum/delsarte.hpp"
#include "propagators/registry.hpp"
#include "search/enumeration.hpp"
#include "search/ticker.hpp"

namespace oasolve {
namespace {

/// A stop that comes after some CPU time, so that a busy machine proves as much as an idle one.
class Allowance {
 public:
  Allowance(double seconds, const Stop& outer)
      : stop_(&outer), ticker_(0.004, [this, seconds, start = std::clock()] {
          if (seconds > 0 && std::clock() - start > seconds * CLOCKS_PER_SEC) stop_.request();
        }) {}

  Stop& stop() { return stop_; }

 private:
  Stop stop_;
  Ticker ticker_;
};

}  // namespace

ScaledGwp quick_lower_bound(int runs, std::span<const int> levels, double seconds, const Stop& stop) {
  return delsarte_bound(runs, levels, Allowance(seconds, stop).stop());
}

bool is_worth_enumerating(int runs, std::span<const int> levels, int strength) {
  return strength >= 2 && strength < std::ssize(levels) && runs <= most_solver_runs && runs <= 8 << strength;
}

Enumerated enumerate_quickly(int runs, std::span<const int> levels, int strength, double most_steps, double seconds,
                             const Stop& stop) {
  const Family asked{runs, strength, {levels.begin(), levels.end()}};
  Family family = asked;
  std::sort(family.levels.rbegin(), family.levels.rend());
  const EnumerationRequest request{family, Registry::standard().make_all(family, {}), {}, false, 1};

  Allowance allowance(seconds, stop);
  EnumerationHooks hooks;
  hooks.on_brood = [&](int, const Array&, const Expander::Brood& brood, const Best&) {
    most_steps -= static_cast<double>(brood.tally.classes + brood.tally.work.solver.nodes);
    if (most_steps < 0) allowance.stop().request();
  };
  const EnumerationResult result = enumerate(request, initial_state(request), allowance.stop(), hooks);
  if (result.failure) std::rethrow_exception(result.failure);
  const Tally& tally = result.state.tally;
  const bool found = tally.size() > levels.size() && tally[levels.size()].classes > 0;
  return {result.state.complete(), found ? asked.arrange(tally[levels.size()].best.array) : std::nullopt};
}

}  // namespace oasolve
