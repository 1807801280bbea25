#pragma once

#include <cstdint>
#include <vector>

#include "oasolve/family.hpp"
#include "oasolve/stop.hpp"
#include "oasolve/types/optimum.hpp"

namespace oasolve {

/// The best two-level arrays near saturation, as projections of all saturated arrays.
///
/// N-7 orthogonal ±1 columns complete to a Hadamard matrix (Verheiden 1978), so with the column of ones every
/// OA(N, k, 2, 2) with k ≥ N-8 is a saturated array less some u ≤ 7 columns. The pattern of those few fixes its own,
/// and its A_3 is least where theirs is greatest.
class BestProjections {
 public:
  /// Whether the size is near saturation, and the number of its Hadamard classes is published and small enough to list.
  static bool serves(const Family& family);

  /// Throws Stopped, and CheckError unless our own list has as many Hadamard classes as are published.
  BestProjections(const Family& family, int threads, const Stop& stop);

  static ProjectionProof proof(int runs);

  [[nodiscard]] Array one() const;

  /// Throws Stopped.
  [[nodiscard]] std::uint64_t count_classes(int threads, const Stop& stop) const;

 private:
  struct Source {
    Array saturated;
    std::vector<Word> left_out;  ///< The sets of its columns without which it is best.
  };

  std::vector<Source> sources_;  ///< Those that have such a set.
};

}  // namespace oasolve
