#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <stdexcept>
#include <vector>

#include "propagators/lattice/basis/lanes.hpp"

namespace oasolve::lattice {

/// The numbers outgrew their type, or rounding errors their margin. No result was changed by it.
class OutOfRange : public std::range_error {
 public:
  OutOfRange() : std::range_error("the lattice is out of the range of machine numbers") {}
};

/// A padded vector of integers whose arithmetic is exact or throws OutOfRange.
class IntegerVector {
 public:
  explicit IntegerVector(int length) : entries_(padded(length)) {}

  [[nodiscard]] int size() const { return static_cast<int>(entries_.size()); }
  [[nodiscard]] const std::int32_t* data() const { return entries_.data(); }
  std::int32_t operator[](int index) const { return entries_[index]; }

  /// No entry is larger in size.
  [[nodiscard]] std::int32_t bound() const { return bound_; }

  void set(int index, std::int64_t value) {
    if (std::abs(value) > limit) throw OutOfRange();
    entries_[index] = static_cast<std::int32_t>(value);
    bound_ = std::max(bound_, std::abs(entries_[index]));
  }

  /// Subtracts `times` another vector. `times` is a whole number.
  void subtract(double times, const IntegerVector& other) {
    if (!(bound_ + std::abs(times) * std::max(other.bound_, 1) <= limit)) throw OutOfRange();
    using Integers [[gnu::vector_size(32), gnu::aligned(4), gnu::may_alias]] = std::int32_t;
    const auto factor = static_cast<std::int32_t>(times);
    Integers* mine = reinterpret_cast<Integers*>(entries_.data());
    const Integers* theirs = reinterpret_cast<const Integers*>(other.data());
    Integers bits{};
    for (int block = 0, blocks = size() / 8; block < blocks; ++block) {
      const Integers entries = mine[block] - factor * theirs[block];
      mine[block] = entries;
      bits |= entries < 0 ? -entries : entries;
    }
    bound_ = bits[0] | bits[1] | bits[2] | bits[3] | bits[4] | bits[5] | bits[6] | bits[7];
  }

 private:
  static constexpr std::int32_t limit = INT32_MAX;

  std::vector<std::int32_t> entries_;
  std::int32_t bound_ = 0;
};

/// Points of the form origin + Σ z_i basis[i], for whole numbers z_i: one such set for each origin.
struct Lattice {
  std::vector<IntegerVector> basis;
  std::vector<IntegerVector> origins;

  [[nodiscard]] int dimension() const { return static_cast<int>(basis.size()); }
};

}  // namespace oasolve::lattice
