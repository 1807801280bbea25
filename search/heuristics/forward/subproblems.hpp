#pragma once

#include <vector>

#include "cp/problem.hpp"

namespace oasolve {

/// The problem itself, and then narrower ones: each higher strength that the runs allow, and minimal J at the last.
/// Wherever a narrower one has arrays at all, the best arrays are among them, and are far easier to find there.
/// One whose root breaks a constraint is left out.
std::vector<Problem> subproblems_of(const Problem& problem);

}  // namespace oasolve
