#pragma once

#include <optional>

#include "oa/construct/planner/planner.hpp"

/// A column with h levels can be replaced by an array of h runs, and the strength stays. So the columns of an array are
/// hosts, among which the wanted columns are shared out.
namespace oasolve {

struct Host {
  int levels;
  LevelList tied = {};  ///< Columns that its array must have besides the wanted ones.
};

/// The wanted columns that each host gets.
using Packing = std::vector<LevelList>;

std::vector<Host> hosts_of(std::span<const int> levels);

/// A way to share out all columns of the size, if there is one.
std::optional<Packing> packed_into(Planner& planner, const ArraySize& size, const std::vector<Host>& hosts);

/// The array with each column replaced by what it gets in the packing. One that gets nothing stays as a spare.
Array unpacked(Planner& planner, const Array& hosts, std::span<const LevelList> packing, int strength,
               RandomGenerator& random);

/// Adds a recipe if the columns of the ingredient can host those of the size.
void add_if_it_hosts(Planner& planner, const ArraySize& size, const Ingredient& ingredient, Recipes& found);

/// For hosts that all have the same levels, and may be many and large: each is filled in turn, without a search.
struct GreedyPacking {
  Packing packed;
  LevelList left;

  GreedyPacking(Planner& planner, const LevelList& levels, int host_levels, int hosts);

  /// Appends the packed columns to `array`. Hosts that hold nothing stay as spares, in the form of one that does.
  Array append_to(Array array, Planner& planner, const Array& hosts, RandomGenerator& random) const;
};

}  // namespace oasolve
