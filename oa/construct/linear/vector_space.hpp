#pragma once

#include <vector>

#include "oa/construct/field.hpp"
#include "oasolve/array.hpp"

namespace oasolve {

/// GF(q)^n. A vector is the number whose digits in base q are its coordinates.
class VectorSpace {
 public:
  /// `size` is a power of `field_size`.
  VectorSpace(int field_size, int size) : field_(field_size), size_(size) {}

  [[nodiscard]] int scalars() const { return field_.size(); }
  [[nodiscard]] int size() const { return size_; }

  [[nodiscard]] int plus(int u, int v) const { return scalars() % 2 == 0 ? u ^ v : plus_by_digits(u, v); }
  [[nodiscard]] int times(int scalar, int v) const;

  /// u + v for each v.
  void translate(int u, std::vector<int>& sums) const;

  /// The members of a subspace, 0 first, and then those that one more vector adds.
  void widen(std::vector<int>& subspace, int v) const;

  /// The array with a run for each linear form, and a column for each subspace: the form's values on a basis of it.
  /// Columns are orthogonal exactly if their subspaces are independent. The members are in the order of widen().
  [[nodiscard]] Array array_of(const std::vector<std::vector<int>>& subspaces) const;

 private:
  [[nodiscard]] int plus_by_digits(int u, int v) const;

  Field field_;
  int size_;
};

}  // namespace oasolve
