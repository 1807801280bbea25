#pragma once

#include <optional>

#include "oasolve/array.hpp"
#include "oasolve/stop.hpp"
#include "oasolve/types/aliases.hpp"

namespace oasolve {

/// Each column of a regular two-level array, as a product of its first independent columns.
struct RegularColumns {
  std::vector<int> basic;
  std::vector<int> points;  ///< Bit i stands for basic[i].
  std::vector<bool> negative;
};

/// Nothing if the array is not regular.
std::optional<RegularColumns> regular_columns(const Array& array);

/// For any array of this strength, in a few tenths of a second at most. Throws Stopped.
Aliases aliases_of(const Array& array, int strength, const Stop& stop);

}  // namespace oasolve
