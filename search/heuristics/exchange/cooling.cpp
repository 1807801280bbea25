#include "search/heuristics/exchange/cooling.hpp"

#include <algorithm>
#include <cmath>

namespace oasolve {
namespace {

/// The array counts as cold from this part of the work on, and the weights rise from that one on, by this factor.
constexpr double cold_from = 0.5;
constexpr double forcing_from = 0.85;
constexpr double max_forcing = 3;

/// Rounds the weights, in halves.
void set_weights(const Cooling& cooling, double forcing, Annealer::Entries& weights) {
  weights.assign(cooling.weights.size(), 2);
  for (std::size_t i = 0; i + 1 < weights.size(); ++i) weights[i] = std::llround(2 * forcing * cooling.weights[i]);
}

}  // namespace

std::optional<Cooled> cool(const Array& start, const Cooling& cooling, RandomGenerator& random, const Stop& stop) {
  Annealer::Entries weights;
  set_weights(cooling, max_forcing, weights);
  if (!Annealer::can_take(start.runs(), start.levels(), weights)) return std::nullopt;
  const std::unique_ptr<Annealer> annealer = Annealer::make(start, weights);
  const double set_up = annealer->work();
  const Annealer::Entries& entries = annealer->entries();
  const int free_columns = start.columns() - cooling.fixed_columns;

  double temperature = 20 * cooling.weights[weights.size() - 2];
  bool on_target = false;
  for (double done = 0; done < 1 && !stop.requested();) {
    set_weights(cooling, 1 + (max_forcing - 1) * std::max(0.0, done - forcing_from) / (1 - forcing_from), weights);
    double rate = 0;
    for (int column = cooling.fixed_columns; column < start.columns(); ++column) {
      rate += annealer->visit(column, weights, temperature, random) / free_columns;
      on_target = on_target || (done >= cold_from && done < forcing_from &&
                                !std::lexicographical_compare(cooling.target.begin(), cooling.target.end(),
                                                              entries.begin(), entries.end() - 1));
    }
    const double step = (annealer->work() - set_up) / cooling.work - done;
    done += step;
    const double wanted = cooling.first_rate * std::pow(cooling.last_rate / cooling.first_rate, done);
    temperature *= 1 + std::clamp(30 * step, 0.003, 0.3) * std::max(1 - rate / wanted, -2.0);
    temperature = std::clamp(temperature, 1.0, 1e9);
  }
  return Cooled{annealer->least_array(), on_target, annealer->work()};
}

}  // namespace oasolve
