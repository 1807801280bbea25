#pragma once

#include <vector>

#include "oasolve/constraint.hpp"
#include "oasolve/family.hpp"

namespace oasolve {

/// The rules by which arrays are grown.
struct Subproblem {
  Family family;
  Constraints constraints;
};

/// The request itself, and then narrower ones: each higher strength that the runs allow, and minimal J at the last.
/// Wherever a narrower one has arrays at all, the best arrays are among them, and are far easier to find there.
/// A regime whose root breaks a constraint is left out.
std::vector<Subproblem> subproblems_of(const Family& family, const Constraints& constraints);

}  // namespace oasolve
