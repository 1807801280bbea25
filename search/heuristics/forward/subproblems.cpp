#include "search/heuristics/forward/subproblems.hpp"

#include "oasolve/error.hpp"

namespace oasolve {
namespace {

/// The most columns that can have this strength, as far as the products of their levels go.
int columns_that_divide(const Family& family, int strength) {
  int columns = strength;
  try {
    for (; columns <= family.columns(); ++columns) {
      require_divisible(family.runs, strength, std::span(family.levels).first(columns));
    }
  } catch (const InputError&) {
    return columns - 1;
  }
  return family.columns();
}

}  // namespace

std::vector<Problem> subproblems_of(const Problem& problem) {
  std::vector<Problem> subproblems{problem};
  for (Family stronger = problem.family(); ++stronger.strength <= problem.family().columns();) {
    const int columns = columns_that_divide(problem.family(), stronger.strength);
    if (columns < stronger.strength) break;
    stronger.levels.assign(problem.family().levels.begin(), problem.family().levels.begin() + columns);
    subproblems.push_back(problem.for_family(stronger));
  }
  if (const Family& last = subproblems.back().family(); last.two_level() && last.index() % 2 == 1 && last.index() > 1) {
    Problem minimal = subproblems.back().with_minimal_j();
    if (minimal.others().size() > problem.others().size()) subproblems.push_back(std::move(minimal));
  }
  std::erase_if(subproblems, [](const Problem& one) { return one.first_broken(one.family().root()) != nullptr; });
  return subproblems;
}

}  // namespace oasolve
