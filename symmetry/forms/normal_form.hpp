#pragma once

#include "oasolve/isomorphism.hpp"

/// Canonical forms as people like to read them, and OD-equivalence (Bulutoglu and Ryan 2018). Two ±1 arrays are
/// OD-equivalent if, with a column of ones before each, permuting and negating runs and columns makes them equal.
/// The functions that take a stop throw Stopped on request.
namespace oasolve {

/// A function of the array alone, which is isomorphic to it: with a first run of zeros, and the runs in rising order.
Array with_sorted_runs(const Array& array);

/// The two-level array with all other columns multiplied by this one. These arrays and the array itself are, up to
/// isomorphism, all that are OD-equivalent to it.
Array multiplied_by_column(const Array& array, int column);

/// A member of the array's OD-class that depends only on that class. No column has more than two levels.
Array od_canonical_form(const Array& array, const Stop* stop = nullptr);

}  // namespace oasolve
