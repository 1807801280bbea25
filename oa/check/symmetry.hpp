#pragma once

#include "oa/check/checker.hpp"

namespace oasolve::check {

/// Whether the permutation of the runs takes the given columns to each other, up to the names of their levels.
bool maps_to_themselves(const Rows& rows, const std::vector<int>& columns, const std::vector<int>& images);

/// The rows of a difference scheme, each plus every level in turn. A level has one digit for each cyclic factor.
Rows developed(const Rows& scheme, const std::vector<int>& factors);

}  // namespace oasolve::check
