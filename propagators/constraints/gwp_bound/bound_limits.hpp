#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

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

/// N²A_j is at most `scaled` at `columns` columns.
struct ScaledBound {
  int order = 0;
  std::int64_t scaled = 0;
  int columns = 0;
  std::optional<std::int64_t> narrowly_excluded = {};  ///< As in GwpLimits.
};

/// From "A4=13.75@10" or "A3=9968/784@15". Throws InputError.
ScaledBound parse_bound(const Family& family, std::string_view text);

/// Throws InputError unless a bound on A_j at that many columns can direct a search in the family.
void require_boundable(const Family& family, int order, int columns);

/// The most that N²A_j may be, for each number of columns up to the bound's. Where A_j does not exist, it is 0.
///
/// The shares of the k columns add up to j·N²A_j, so deleting the largest leaves at most the fraction 1 - j/k. With
/// mixed levels that column may be of a kind that cannot be deleted, and the limit does not fall.
std::vector<std::int64_t> limits_by_columns(const Family& family, const ScaledBound& bound);

}  // namespace oasolve
