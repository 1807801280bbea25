#include "oa/kernels/plain.hpp"

#include "oa/kernels/share_lanes.hpp"
#include "oa/kernels/sliced.hpp"

namespace oasolve {
namespace {

std::size_t keep_even_splits(std::span<const Word> columns, Mask cells, Word* kept) {
  return plain::keep_even_splits(columns, cells, kept, popcount);
}

std::size_t keep_even_splits_sliced(std::span<const Word> columns, const Word* slices, int runs, Mask cells,
                                    Word* kept) {
  using Vector = Word __attribute__((vector_size(16)));
  return sliced::keep_even_splits<Vector>(columns, slices, runs, cells, kept);
}

void sum_squared_j(std::span<const Word> columns, Mask masks, int runs, std::int64_t* sums) {
  plain::sum_squared_j(columns, masks, runs, sums, popcount);
}

Partners first_with_partners(std::span<const Word> columns, std::size_t firsts, std::span<const JLimit> limits,
                             std::size_t least, Word* partners) {
  return plain::first_with_partners(columns, firsts, limits, least, partners, popcount);
}

using FourLanes = std::int32_t __attribute__((vector_size(16)));

void count_lane_bits(FourLanes& lanes) {
  using Bits = std::uint32_t __attribute__((vector_size(16)));
  Bits bits = __builtin_convertvector(lanes, Bits);
  bits -= bits >> 1 & 0x55555555;
  bits = (bits & 0x33333333) + (bits >> 2 & 0x33333333);
  bits = (bits + (bits >> 4)) & 0x0F0F0F0F;
  bits += bits >> 8;
  lanes = __builtin_convertvector((bits + (bits >> 16)) & 63, FourLanes);
}

void compare_shares(const ShareTask& task, Mask columns, const ShareResults& results) {
  share_lanes::compare_shares<FourLanes, count_lane_bits>(task, columns, results);
}

std::size_t keep_even_thirds(Mask columns, Mask cells, Word* kept) {
  return plain::keep_even_thirds(columns, cells, kept, popcount);
}

void sum_by_distance(const DistanceTask& task, Word* sums) { plain::sum_by_distance(task, sums, popcount); }

}  // namespace

const Kernels plain_kernels{"plain",          keep_even_splits,    keep_even_splits_sliced,
                            sum_squared_j,    first_with_partners, compare_shares,
                            keep_even_thirds, sum_by_distance};

}  // namespace oasolve
