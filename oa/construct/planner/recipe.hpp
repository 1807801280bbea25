#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "oa/random.hpp"
#include "oasolve/array.hpp"

namespace oasolve {

/// The number of levels of each of some columns.
using LevelList = std::vector<int>;

inline LevelList joined(LevelList levels, std::span<const int> more) {
  levels.insert(levels.end(), more.begin(), more.end());
  return levels;
}

inline LevelList with_columns(LevelList levels, int count, int columns = 1) {
  levels.insert(levels.end(), columns, count);
  return levels;
}

/// The size of an array that is wanted.
struct ArraySize {
  int runs = 0;
  int strength = 0;  ///< At most the number of columns.
  LevelList levels;  ///< Falling.

  static ArraySize of(int runs, std::span<const int> levels, int strength) {
    ArraySize size{runs, std::min(strength, static_cast<int>(levels.size())), {levels.begin(), levels.end()}};
    std::sort(size.levels.begin(), size.levels.end(), std::greater<>());
    return size;
  }

  [[nodiscard]] int columns() const { return static_cast<int>(levels.size()); }
  [[nodiscard]] int columns_with(int count) const {
    return static_cast<int>(std::count(levels.begin(), levels.end(), count));
  }
  [[nodiscard]] bool two_level() const { return levels.front() == 2; }

  /// Each of the level counts once, rising.
  [[nodiscard]] LevelList distinct_levels() const {
    LevelList distinct(levels.rbegin(), levels.rend());
    distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
    return distinct;
  }

  friend auto operator<=>(const ArraySize&, const ArraySize&) = default;
};

/// One way to make an array of some size. The array has the columns in any order, and may have spare ones.
struct Recipe {
  std::string origin;  ///< A phrase for the user: "a Hadamard matrix".
  std::function<Array(RandomGenerator&)> make;
};
using Recipes = std::vector<Recipe>;

/// An array that is given rather than derived.
struct Ingredient {
  ArraySize size;
  std::string origin;
  std::function<Array()> make;  ///< With its columns in the order of the size.
};

/// The ingredients that have so many runs.
using IngredientSupply = std::function<std::vector<Ingredient>(int runs)>;

/// Larger arrays get no more columns than were asked for, since nobody has the time to choose among them.
inline constexpr int max_runs_with_spares = 256;

/// Larger arrays are made by the quickest way, and not copied for the sake of variety: one can take 500 MB.
inline constexpr int max_runs_with_variety = 4096;

}  // namespace oasolve
