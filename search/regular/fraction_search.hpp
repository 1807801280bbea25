#pragma once

#include <functional>

#include "oasolve/stop.hpp"
#include "oasolve/types/regular_fraction.hpp"

namespace oasolve {

struct FractionSearchSettings {
  int width = 200;  ///< The fractions that are kept for each number of columns. The time grows in proportion.
  std::uint64_t seed = 1;
  std::function<void(int runs)> on_size = {};  ///< The search goes through the powers of 2 up to its runs.
};

/// Regular two-level fractions of low aberration: one for each number of columns from log2(runs) + 1 to `max_columns`,
/// which is below the runs and at most 1,000. The same arguments give the same fractions. After a stop it returns those
/// that it has, which may be none.
std::vector<RegularFraction> search_fractions(int runs, int max_columns, const FractionSearchSettings& settings,
                                              const Stop& stop);

}  // namespace oasolve
