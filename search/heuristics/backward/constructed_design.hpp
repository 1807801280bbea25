#pragma once

#include <optional>
#include <span>
#include <vector>

#include "oa/construct/planner/recipe.hpp"
#include "oasolve/stop.hpp"

namespace oasolve {

/// An array of low aberration from the constructions, with its columns in the order of `levels` and at least this
/// strength; nothing if they give none. It has the highest strength that they reach in these runs, and is checked.
/// It takes some hundredths of a second, and the same request always gives the same array. Throws Stopped.
std::optional<Array> constructed_design(int runs, std::span<const int> levels, int strength,
                                        const Stop* stop = nullptr);

struct ConstructedDesign {
  Array array;
  std::string origin;  ///< As a phrase: "a Hadamard matrix".
};

/// The same, from more ingredients than the stored ones, and with its origin.
std::optional<ConstructedDesign> constructed_design(const IngredientSupply& more, int runs, std::span<const int> levels,
                                                    int strength, const Stop* stop = nullptr);

/// The best columns with these levels that a short backward search finds in the sources. Each source has such columns.
/// Throws Stopped.
Array best_projection(const std::vector<Array>& sources, std::span<const int> levels, const Stop* stop = nullptr);

}  // namespace oasolve
