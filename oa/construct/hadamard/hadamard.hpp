#pragma once

#include <optional>

#include "oasolve/array.hpp"

namespace oasolve {

/// A square matrix of +1 and -1 with orthogonal columns, held as a two-level array with level 0 for +1.
class Hadamard {
 public:
  /// Throws CheckError unless the entries are such a matrix.
  explicit Hadamard(Array entries);

  /// The matrix that an array is, or, if it is a saturated OA(N, N-1, 2, 2), the one that a column of +1 makes of it.
  static std::optional<Hadamard> from(const Array& array);

  [[nodiscard]] int order() const { return entries_.runs(); }
  [[nodiscard]] const Array& entries() const { return entries_; }
  [[nodiscard]] Hadamard transposed() const;

  /// The equivalent matrix with +1 all along its first row and its first column.
  [[nodiscard]] Hadamard normalised() const;

  /// The OA(N, N-1, 2, 2) that is left when every column is multiplied by this one, which is then dropped.
  [[nodiscard]] Array saturated(int column = 0) const;

  friend bool operator==(const Hadamard&, const Hadamard&) = default;

 private:
  Array entries_;
};

/// Whether the array is a Hadamard matrix as it stands.
bool is_hadamard(const Array& array);

/// The matrix with a copy of `b`, or of its negative, in place of each entry of `a`.
Hadamard kronecker(const Hadamard& a, const Hadamard& b);

}  // namespace oasolve
