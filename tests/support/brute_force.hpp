#pragma once

#include <vector>

#include "oa/check/checker.hpp"
#include "oasolve/family.hpp"

namespace oasolve::test {

/// The least matrix of the class, found by trying all orders of columns and levels. It uses neither nauty nor Gecode.
check::Rows least_matrix(const check::Rows& rows, const std::vector<int>& levels);

/// For each number of columns above the strength, up to the first with none: the least matrix of every class.
std::vector<std::vector<check::Rows>> classify_by_brute_force(const Family& family);

}  // namespace oasolve::test
