#pragma once

#include "oa/random.hpp"
#include "oasolve/array.hpp"
#include "oasolve/stop.hpp"

namespace oasolve {

/// Arrays of strength 2 whose runs come in slices, with every column balanced in each slice. Any array with a run for
/// each slice can stand beside one, and two can be stacked. A developed difference scheme is one, with slices of s
/// runs.
struct Slicing {
  int slices;
  int size;  ///< The levels; or 4, with two levels.
  int levels;

  /// How many columns there can be, up to `enough`.
  [[nodiscard]] int columns(int enough) const;

  /// With at least so many columns. Throws Stopped.
  [[nodiscard]] Array array(int columns, RandomGenerator& random, const Stop& stop) const;
};

}  // namespace oasolve
