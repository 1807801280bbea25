#include "oa/kernels/plain.hpp"

namespace oasolve {
namespace {

std::size_t keep_small_j(std::span<const Word> columns, Mask masks, int runs, int most, Word* kept) {
  return plain::keep_small_j(columns, masks, runs, most, kept, popcount);
}

void sum_squared_j(std::span<const Word> columns, Mask masks, int runs, std::int64_t* sums) {
  plain::sum_squared_j(columns, masks, runs, sums, popcount);
}

}  // namespace

const Kernels plain_kernels{"plain", keep_small_j, sum_squared_j};

}  // namespace oasolve
