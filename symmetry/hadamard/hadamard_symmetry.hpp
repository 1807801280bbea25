#pragma once

#include <vector>

#include "oa/construct/hadamard/hadamard.hpp"
#include "symmetry/nauty.hpp"

namespace oasolve {

/// What nauty finds on McKay's (1979) graph of a Hadamard matrix, which has two vertices for each row and each
/// column, one for either sign. Matrices are equivalent when permuting and negating rows and columns makes them equal.
class HadamardSymmetry {
 public:
  explicit HadamardSymmetry(const Hadamard& matrix, const Stop* stop = nullptr);

  /// Two matrices are equivalent exactly when these are equal. Forms change with nauty's version.
  [[nodiscard]] const Hadamard& canonical_form() const { return form_; }

  /// The number of automorphisms, the one that negates everything included.
  [[nodiscard]] BigInt order() const { return graph_.order(); }

  /// What the generators of the automorphism group do to the columns.
  [[nodiscard]] std::vector<Permutation> column_generators() const;

  /// The first column of each orbit.
  [[nodiscard]] std::vector<int> column_representatives() const;

 private:
  GraphSymmetry graph_;
  Hadamard form_;
};

}  // namespace oasolve
