#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "oasolve/detail/exact.hpp"
#include "oasolve/family.hpp"

namespace oasolve {

/// The values that N²A_j can take, for j above the strength: `least`, `least + step`, and so on.
///
/// With two levels J is 2^t times an integer, which is odd exactly when the index and C(j-1, j-t-1) both are (Stufken
/// and Tang 2007; Bulutoglu and Kaziska 2009). Odd squares are 1 modulo 8 and even ones 0 modulo 4. With more levels
/// all that is used is that N²A_j is an integer.
struct PossibleValues {
  PossibleValues(const Family& family, int order, int columns);

  /// The greatest number of the form least + m·step, for any integer m, that is not above the value.
  [[nodiscard]] BigInt round_down(const Rational& value) const;

  BigInt least = 0;
  BigInt step = 1;
};

/// A bound on A_j at some number of columns, and what follows from it for fewer.
///
/// The shares of the k columns add up to j·N²A_j, so deleting the largest leaves at most the fraction 1 - j/k.
class BoundLimits {
 public:
  /// From "A4=13.75@10" or "A3=9968/784@15". Throws InputError.
  BoundLimits(const Family& family, std::string_view text);

  [[nodiscard]] int order() const { return order_; }
  [[nodiscard]] int last_columns() const { return static_cast<int>(limits_.size()) - 1; }

  /// The most that N²A_j may be. With fewer than j columns, where A_j does not exist, it is 0.
  [[nodiscard]] std::int64_t limit(int columns) const { return limits_[columns]; }

  /// The same bound, exactly, in one spelling.
  [[nodiscard]] const std::string& text() const { return text_; }

  /// A value of N²A_j that the bound excludes, although it could be printed as the very decimal that was given.
  [[nodiscard]] const std::optional<BigInt>& narrowly_excluded() const { return narrowly_excluded_; }

 private:
  int order_ = 0;
  std::vector<std::int64_t> limits_;
  std::string text_;
  std::optional<BigInt> narrowly_excluded_;
};

}  // namespace oasolve
