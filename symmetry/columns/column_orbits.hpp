#pragma once

#include <optional>
#include <vector>

#include "symmetry/columns/column_forms.hpp"
#include "symmetry/group.hpp"

namespace oasolve {

/// The orbits of some new columns under H, as lists of normal forms. Two children of one parent are isomorphic, with
/// the new column kept last, exactly when their columns lie in one such orbit.
struct ColumnOrbits {
  ColumnList members;               ///< Orbit after orbit.
  std::vector<std::size_t> sizes;   ///< Of each orbit.
  std::vector<std::size_t> firsts;  ///< For each orbit, the place of its first member among the columns given.
};

/// `columns` are normal forms. Gives nothing if the orbits have more than `max_members` members in all, or are
/// very likely to.
std::optional<ColumnOrbits> orbits_of(const ColumnList& columns, const ColumnForms& forms, const Group& h,
                                      std::size_t max_members, const Stop& stop);

/// Only their `firsts`. An orbit is listed only if another column has the same invariant as its first, which saves
/// most of the work if the orbits are long and few of their members are given.
std::optional<std::vector<std::size_t>> firsts_of_orbits(const ColumnList& columns, const Array& parent,
                                                         const ColumnForms& forms, const Group& h,
                                                         std::size_t max_members, const Stop& stop);

/// The same orbits without their members, for large groups, at one call to nauty for each column.
struct LargeOrbits {
  std::vector<std::size_t> firsts;
  std::vector<BigInt> stabiliser_orders;  ///< Of each orbit's child, counting automorphisms that keep its column last.
};

LargeOrbits large_orbits_of(const ColumnList& columns, const Array& parent, const Stop& stop);

}  // namespace oasolve
