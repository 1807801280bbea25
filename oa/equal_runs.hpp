#pragma once

#include <span>
#include <vector>

#include "oasolve/array.hpp"
#include "oasolve/detail/exact.hpp"

namespace oasolve {

/// The sets of equal runs of an array, numbered in the order of their first runs.
class EqualRuns {
 public:
  explicit EqualRuns(const Array& array);

  [[nodiscard]] int runs() const { return static_cast<int>(members_.size()); }
  [[nodiscard]] int sets() const { return static_cast<int>(start_.size()) - 1; }

  /// The runs of one set, in rising order.
  [[nodiscard]] std::span<const int> operator[](int set) const {
    return std::span(members_).subspan(start_[set], start_[set + 1] - start_[set]);
  }

  /// The number of permutations that only swap equal runs.
  [[nodiscard]] BigInt swaps() const;

 private:
  std::vector<int> members_;
  std::vector<int> start_;
};

/// The mask of the runs that equal the run before them.
std::vector<Word> repeating_runs(const Array& array);

}  // namespace oasolve
