#pragma once

#include <cstdint>
#include <vector>

#include "oa/statistics/distances.hpp"
#include "oasolve/statistics.hpp"
#include "oasolve/stop.hpp"

/// Figures that follow from the distances between all runs. They throw Stopped on request.
namespace oasolve {

/// How many ordered pairs of runs have these distances, one for each group of columns.
struct PairKind {
  std::vector<int> distances;
  std::int64_t pairs = 0;
};

/// The kinds that occur, in lexicographic order of their distances. `table` is that of the array.
std::vector<PairKind> count_pairs(const Array& array, const RunDistances& table, const Stop* stop);

struct PairStatistics {
  ScaledGwp pattern;
  std::vector<std::int64_t> pairs_at_distance;
};

/// What scaled_gwp() and pairs_at_distance() give, from one count.
PairStatistics pair_statistics(const Array& array, const Stop* stop = nullptr);

}  // namespace oasolve
