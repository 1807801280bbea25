#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "oa/random.hpp"
#include "oasolve/array.hpp"

namespace oasolve {

/// An array under simulated annealing. A move swaps two entries of a column, and the energy is a weighted sum of
/// N²A_2, N²A_3, ..., so the array may stop being orthogonal and become so again. It uses only integers, and takes
/// the same steps on every processor.
class Annealer {
 public:
  /// N²A_1, N²A_2, ..., or a weight for each of them. No move changes the first.
  using Entries = std::vector<std::int64_t>;

  /// Whether the sums stay in range for these weights, and for all lower ones.
  static bool can_take(int runs, std::span<const int> levels, const Entries& max_weights);

  /// It follows as many entries as there are weights. can_take() holds.
  static std::unique_ptr<Annealer> make(const Array& start, const Entries& max_weights);

  virtual ~Annealer() = default;

  /// Gives each run a chance for each other level to swap its entry in this column with that of any other run. Returns
  /// the fraction of the chances that raised the energy.
  virtual double visit(int column, const Entries& weights, double temperature, RandomGenerator& random) = 0;

  [[nodiscard]] virtual const Entries& entries() const = 0;
  [[nodiscard]] virtual Array array() const = 0;

  /// Of all arrays on the way, the last whose entries were lexicographically least.
  [[nodiscard]] virtual const Entries& least_entries() const = 0;
  [[nodiscard]] virtual Array least_array() const = 0;

  /// An estimate of all work so far, in steps of about a nanosecond.
  [[nodiscard]] virtual double work() const = 0;
};

}  // namespace oasolve
