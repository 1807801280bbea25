#pragma once

#include <cstdint>

#include "oasolve/statistics.hpp"

namespace oasolve {

/// An array that a heuristic search has found.
struct FoundArray {
  Array array;
  ScaledGwp pattern;
  std::uint64_t start = 0;  ///< The start that found it, from 0.
};

/// How forward search adds columns.
enum class Growth {
  beam,   ///< Keep some good arrays, drop some of their columns, and regrow them by beam search.
  plain,  ///< One random column at a time, always from the root, as Bulutoglu and Ryan (2015) do.
};

}  // namespace oasolve
