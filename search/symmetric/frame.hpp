#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>

#include "oa/random.hpp"
#include "oasolve/array.hpp"
#include "search/symmetric/finite_group.hpp"

namespace oasolve::symmetric {

/// How many columns have each number of levels, the most levels first.
using ColumnCounts = std::map<int, int, std::greater<>>;

struct Goal {
  int runs = 0;
  int strength = 2;
  std::vector<int> levels = {};              ///< Any `strength` of them have a product that divides the runs.
  bool scheme = false;                       ///< A developed difference scheme. All columns have the same levels.
  std::vector<Permutation> generators = {};  ///< Of the group. Without any, groups are drawn.
  int min_order = 1;                         ///< Of the groups that are drawn.
  int max_order = max_group_order;
};

ColumnCounts counts_of(const std::vector<int>& levels);

/// What stays the same while orbits of columns are added: a group, its action on the runs, and some first columns that
/// the group maps to themselves.
struct Frame {
  std::shared_ptr<const FiniteGroup> group;
  Action action;
  Array columns;
  /// A normal subgroup that maps every new column to itself. No element of it but the identity fixes a run.
  const Subgroup* core = nullptr;
  /// The core is the level group, and shifts the levels of each new column, as in a developed difference scheme.
  bool shifts = false;
  /// A hash that is the same for isomorphic frames, and seldom for others.
  std::uint64_t kind = 0;
};

/// The frame of the goal's generators. Throws InputError if their group is too large.
Frame given_frame(const Goal& goal);

/// Groups are drawn in this many classes, from small to large.
inline constexpr int size_classes = 4;

/// A random frame, or nothing if the draw fails. With a `model` it has the same group and core. Adds to `work`.
std::optional<Frame> draw_frame(const Goal& goal, int size_class, const Frame* model, RandomGenerator& random,
                                std::int64_t& work);

/// A random action of a subgroup on so many points, as the stabiliser of a point in each orbit, or nothing if the draw
/// fails. No stabiliser meets `free`. About `long_percent` of the orbits are as long as can be.
std::vector<const Subgroup*> draw_stabilisers(const Subgroup& acting, int points, const Subgroup& free,
                                              int long_percent, RandomGenerator& random);

}  // namespace oasolve::symmetric
