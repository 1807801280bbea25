#include "oa/kernels/plain.hpp"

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

}  // namespace

const Kernels plain_kernels{"plain", keep_even_splits, keep_even_splits_sliced, sum_squared_j, first_with_partners};

}  // namespace oasolve
