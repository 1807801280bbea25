#pragma once

#include <cstdint>

#include "oa/construct/linear/vector_space.hpp"

namespace oasolve {

/// The vectors that are combinations of fewer than `strength` of the chosen ones, and so cannot be chosen.
class Combinations {
 public:
  Combinations(const VectorSpace& space, int strength)
      : space_(&space), terms_(space.size(), unreached), by_terms_(strength) {
    terms_[0] = 0;
    by_terms_[0] = {0};
  }

  [[nodiscard]] bool has(int v) const { return terms_[v] != unreached; }
  [[nodiscard]] std::int64_t additions() const { return additions_; }

  void choose(int v) {
    for (int terms = static_cast<int>(by_terms_.size()) - 1; terms > 0; --terms) {
      for (int scalar = 1; scalar < space_->scalars(); ++scalar) {
        const int multiple = space_->times(scalar, v);
        for (const int shorter : by_terms_[terms - 1]) reach(space_->plus(shorter, multiple), terms);
        additions_ += static_cast<std::int64_t>(by_terms_[terms - 1].size()) + 1;
      }
    }
  }

  void clear() {
    for (std::size_t terms = 1; terms < by_terms_.size(); ++terms) {
      for (const int v : by_terms_[terms]) terms_[v] = unreached;
      by_terms_[terms].clear();
    }
  }

 private:
  static constexpr std::uint8_t unreached = 255;

  void reach(int v, int terms) {
    if (terms_[v] <= terms) return;
    terms_[v] = terms;
    by_terms_[terms].push_back(v);
  }

  const VectorSpace* space_;
  std::vector<std::uint8_t> terms_;
  std::vector<std::vector<int>> by_terms_;
  std::int64_t additions_ = 0;
};

}  // namespace oasolve
