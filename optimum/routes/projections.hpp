#pragma once

#include <cstdint>
#include <functional>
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
///
/// An array of strength 3 with more than N/3 columns is the fold-over of k orthogonal columns of N/2 runs. So with
/// k ≥ N/2-7 it is a folded Hadamard matrix less some u ≤ 7 columns, and its A_4 is least where theirs is.
class BestProjections {
 public:
  /// Whether the size is near saturation, and the number of its Hadamard classes is published and small enough to list.
  static bool serves(const Family& family);

  /// Whether it serves, and should go before an enumeration. That lists small fold-overs quickly, and assumes nothing.
  static bool preferred(const Family& family);

  /// Whether it should count the classes that have this GMA pattern. Otherwise an enumeration does.
  static bool count_classes_of(const Family& family, const ScaledGwp& pattern) {
    return preferred(family) && strength(pattern) == strength_for(family);
  }

  /// 3 if it serves the size by fold-overs, and otherwise 2. The best array has at least this strength.
  static int strength_for(const Family& family);

  /// Throws Stopped, and CheckError unless our own list has as many Hadamard classes as are published.
  BestProjections(const Family& family, int threads, const Stop& stop);

  static ProjectionProof proof(const Family& family);

  [[nodiscard]] Array one() const;

  /// `on_class` gets one array of each, from one thread at a time. Throws Stopped.
  [[nodiscard]] std::uint64_t count_classes(int threads, const Stop& stop,
                                            const std::function<void(const Array&)>& on_class = {}) const;

 private:
  struct Source {
    Array saturated;
    std::vector<Word> left_out;  ///< The sets of its columns without which it is best.
  };

  std::vector<Source> sources_;  ///< Those that have such a set.
};

}  // namespace oasolve
