#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "oa/bits.hpp"

namespace oasolve {

/// The two hot loops, for two-level columns of one word, in one instruction set. All variants give the same results.
/// Both look at J(c, m) = runs - 2·popcount(c xor m) for columns c and masks m; `runs` is even.
struct Kernels {
  const char* name;

  /// Copies, in order, the columns whose every |J| is at most `most`, and returns their number.
  /// `kept` has room for all columns, and may be the same memory.
  std::size_t (*keep_small_j)(std::span<const Word> columns, std::span<const Word> masks, int runs, int most,
                              Word* kept);

  /// Writes, for each column, the sum of J² over the masks.
  void (*sum_squared_j)(std::span<const Word> columns, std::span<const Word> masks, int runs, std::int64_t* sums);
};

extern const Kernels plain_kernels;
extern const Kernels avx2_kernels;
extern const Kernels avx512_kernels;

/// Those that this processor can run, from the plain one to the fastest.
std::vector<const Kernels*> available_kernels();

/// The fastest, unless the environment variable OASOLVE_KERNELS names another that is available.
const Kernels& kernels();

}  // namespace oasolve
