#pragma once

#include <cstddef>
#include <deque>
#include <optional>
#include <set>
#include <span>
#include <vector>

#include "oa/construct/hadamard/hadamard.hpp"
#include "oasolve/stop.hpp"
#include "symmetry/hadamard/hadamard_switching.hpp"

namespace oasolve {

/// Past this order, telling classes apart takes too long.
inline constexpr int max_classified_hadamard_order = 64;

struct HadamardClass {
  Hadamard matrix;
  std::vector<int> columns;  ///< One from each orbit of the automorphisms.

  /// One from each class. Those of inequivalent matrices are never isomorphic either.
  [[nodiscard]] std::vector<Array> saturated_arrays() const;
};

/// The classes that switching and transposition reach from some matrices, one by one, breadth first.
/// Their order does not depend on nauty's version.
class HadamardClassSearch {
 public:
  /// Throws InputError past the largest order.
  explicit HadamardClassSearch(std::span<const Hadamard> starts);

  /// Nothing once there is no other. Throws Stopped, after which the search may go on.
  std::optional<HadamardClass> next(const Stop* stop = nullptr);

 private:
  /// Stands for the matrix switched at each of the quadruples, and then for its transpose.
  struct Waiting {
    Hadamard matrix;
    std::vector<Quadruple> quadruples;
  };

  std::deque<Waiting> waiting_;
  std::set<std::vector<Word>> forms_;
};

struct HadamardClasses {
  std::vector<HadamardClass> classes;
  /// No switch or transposition leads out of the list. Other classes may exist all the same: switching does not
  /// connect them all, so only a count that is known from elsewhere shows that a list is complete.
  bool closed = false;

  [[nodiscard]] std::vector<Array> saturated_arrays() const;
};

/// All that the search above gives. Ends early with `most` classes or on a request to stop.
HadamardClasses hadamard_classes(std::span<const Hadamard> starts, std::size_t most, const Stop* stop = nullptr);

/// The same, from the matrices of all constructions of that order. This gives every class up to order 28.
HadamardClasses hadamard_classes(int order, std::size_t most, const Stop* stop = nullptr);

/// Every saturated array of the matrix: one from each class, or past the largest order one for each column.
std::vector<Array> saturated_arrays(const Hadamard& matrix, const Stop* stop = nullptr);

}  // namespace oasolve
