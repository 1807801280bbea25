#pragma once

#include <optional>
#include <span>
#include <vector>

#include "oasolve/statistics.hpp"

/// The values that the entries of a pattern, and their parts, can take. Nothing here needs a linear program.
namespace oasolve {

/// Columns with the same number of levels.
struct LevelGroup {
  int levels = 0;
  int columns = 0;
};

/// By rising levels.
std::vector<LevelGroup> level_groups(std::span<const int> levels);

/// The numbers `least`, `least + step`, and so on.
struct Progression {
  BigInt least = 0;
  BigInt step = 1;

  [[nodiscard]] BigInt first_from(const BigInt& from) const;
};

/// What the words with `type[g]` columns of each group g can add to N²A_j together, where j is above the strength.
Progression values_of_type(int runs, std::span<const LevelGroup> groups, int strength, std::span<const int> type);

/// The least value from `from` on that the next entry can take, after a pattern has begun with `before`.
BigInt min_next_entry(int runs, std::span<const int> levels, const ScaledGwp& before, const Rational& from = 0);

/// The same, but where all columns have the same levels, the number of pairs of runs that agree in a set of columns,
/// summed over all sets of the entry's order, must also be a multiple of `pair_step`. Nothing if no value is left.
std::optional<BigInt> min_entry_with_whole_pairs(int runs, std::span<const int> levels, const ScaledGwp& before,
                                                 const Rational& from, int pair_step);

}  // namespace oasolve
