#pragma once

#include <numeric>
#include <vector>

#include "oa/kernels/kernels.hpp"
#include "oasolve/statistics.hpp"

namespace oasolve {

/// What two new columns of a growing two-level array must satisfy together. The constraints fix |J| of all sets up to
/// some size, so there is a limit for the two with each small set of the array's columns.
class PairLimits {
 public:
  /// The parent has one word for each column, and at least `settled_order` columns, which is 2 or more.
  PairLimits(const Array& parent, int settled_order) : runs_(parent.runs()) {
    // Any columns of an admissible array are one too, and j of them have A_j = J²/N². So the first ones speak for all.
    for (int size = 2; size <= settled_order; ++size) {
      std::vector<int> first(size);
      std::iota(first.begin(), first.end(), 0);
      fixed_j_.push_back(std::abs(j_characteristic(parent, first)));
    }
    limits_.push_back(JLimit::of(0, runs_, fixed_j_[0]));
    sizes_.push_back(0);
    for (const Word column : parent.packed()) add(column);
  }

  [[nodiscard]] std::span<const JLimit> all() const { return limits_; }

  void add(Word column) {
    for (std::size_t i = 0, before = limits_.size(); i < before; ++i) {
      const std::size_t size = sizes_[i] + 1;
      if (size == fixed_j_.size()) continue;
      limits_.push_back(JLimit::of(limits_[i].mask ^ column, runs_, fixed_j_[size]));
      sizes_.push_back(size);
    }
  }

  /// Goes back to the time when there were so many limits.
  void truncate(std::size_t count) {
    limits_.resize(count);
    sizes_.resize(count);
  }

 private:
  int runs_;
  std::vector<int> fixed_j_;  ///< For 0, 1, ... columns besides the pair.
  std::vector<JLimit> limits_;
  std::vector<std::size_t> sizes_;  ///< How many columns each limit has besides the pair.
};

}  // namespace oasolve
