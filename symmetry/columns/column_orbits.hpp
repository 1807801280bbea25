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

/// Only their `firsts`, for long orbits. Most are told apart by an invariant. Where that fails, it takes canonical
/// forms, or lists the orbit if so many of its members are given that this is cheaper. `order` is at least that of H.
std::vector<std::size_t> firsts_of_orbits(const ColumnList& columns, const Array& parent, const ColumnForms& forms,
                                          const Group& h, double order, std::size_t max_members,
                                          std::uint64_t& nauty_calls, const Stop& stop);

/// For each orbit, how many automorphisms of its child keep the column last. It calls nauty once for each column.
std::vector<BigInt> stabiliser_orders(const ColumnList& columns, const Array& parent, const Stop& stop);

}  // namespace oasolve
