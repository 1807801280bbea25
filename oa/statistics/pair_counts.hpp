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

/// N²A for the words with j_1, j_2, ... columns from the groups of the table, in lexicographic order of those numbers.
/// The first is N², for the empty word.
std::vector<BigInt> words_by_groups(const Array& array, const RunDistances& table, const Stop* stop);

}  // namespace oasolve
