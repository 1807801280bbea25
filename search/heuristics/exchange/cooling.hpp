#pragma once

#include <optional>

#include "oasolve/statistics.hpp"
#include "oasolve/stop.hpp"
#include "search/heuristics/exchange/annealer.hpp"

namespace oasolve {

/// One run of the Annealer, from hot to cold. A thermostat sets the temperature so that the wanted fraction of the
/// chances raises the energy, and so the same figures suit every size.
struct Cooling {
  /// Of N²A_1, N²A_2, ..., N²A_order. The last entry is the one to lower, and has weight 1.
  std::vector<double> weights{};
  /// The entries before the last should come to these. Near the end their weights rise, to force that.
  Annealer::Entries target{};
  double first_rate = 0.015;
  double last_rate = 0.002;
  double work = 0;
  int fixed_columns = 0;  ///< So many of the first columns stay as they are.
};

struct Cooled {
  Array array;     ///< The least on the way, by the entries that have weights.
  bool on_target;  ///< Whether the cold array met the target before the weights rose.
  double work;
};

/// Nothing if the array or the weights are too large for the Annealer. The stop ends it early.
std::optional<Cooled> cool(const Array& start, const Cooling& cooling, RandomGenerator& random, const Stop& stop);

}  // namespace oasolve
