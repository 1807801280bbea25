#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "oasolve/array.hpp"

namespace oasolve {

/// Limits of the solver. Arrays that are only read, written or analysed may be larger.
inline constexpr int most_solver_runs = 512;
inline constexpr int most_solver_columns = 1000;

/// The orthogonal arrays that a request is about: their runs and strength, and the levels of each column.
/// An array with k columns belongs to it when its levels are the first k of `levels`.
struct Family {
  int runs = 0;
  int strength = 0;
  std::vector<int> levels;
  /// The user gave no last column count. `levels` then goes one column past Rao's bound, where no array is left.
  bool open_ended = false;

  /// Checks the request, and throws InputError with the cause and the way out.
  /// `levels` is one number for all columns or one for each; `columns` is the last column count, or 0 for none.
  static Family make(int runs, int strength, std::vector<int> levels, int columns = 0);

  [[nodiscard]] int columns() const { return static_cast<int>(levels.size()); }
  [[nodiscard]] bool mixed() const;
  [[nodiscard]] bool two_level() const { return !mixed() && levels.front() == 2; }

  /// λ = N / s^t, for arrays that are not mixed.
  [[nodiscard]] int index() const;

  /// The one array with as many columns as the strength.
  [[nodiscard]] Array root() const;

  /// The array with its columns in an order that gives it the family's first levels, if there is one.
  /// Columns with the same levels keep their order.
  [[nodiscard]] std::optional<Array> arrange(const Array& array) const;

  friend bool operator==(const Family&, const Family&) = default;
};

/// Refuses `runs` unless the product of any `strength` of the level counts divides it, and names columns that clash.
void require_divisible(int runs, int strength, std::span<const int> levels);

/// The levels that a text such as "3" or "3,2^4" stands for, in column order. Throws InputError.
std::vector<int> parse_levels(std::string_view text);

/// The shortest such text.
std::string levels_text(std::span<const int> levels);

}  // namespace oasolve
