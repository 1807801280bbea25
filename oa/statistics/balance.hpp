#pragma once

#include <cstdint>
#include <vector>

#include "oasolve/array.hpp"

namespace oasolve {

/// Whether all runs have the same level in the column.
bool is_constant(const Array& array, int column);

/// Where an array falls short of strength 2.
struct Imbalances {
  std::vector<int> columns;                ///< Those whose levels do not occur equally often.
  std::vector<std::pair<int, int>> pairs;  ///< Of the other columns, the first pairs that are not orthogonal,
  std::int64_t pair_count = 0;             ///< and how many there are in all.
  std::vector<int> culprits;               ///< Columns that meet all such pairs, chosen greedily.

  [[nodiscard]] bool none() const { return columns.empty() && pair_count == 0; }
};

Imbalances find_imbalances(const Array& array, std::size_t max_pairs);

}  // namespace oasolve
