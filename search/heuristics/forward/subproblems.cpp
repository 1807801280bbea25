#include "search/heuristics/forward/subproblems.hpp"

#include <algorithm>

#include "oasolve/error.hpp"
#include "oasolve/registry.hpp"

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

std::vector<Subproblem> subproblems_of(const Family& family, const Constraints& constraints) {
  const Registry registry = Registry::standard();
  const auto add = [&](Subproblem& subproblem, std::string_view name) {
    const auto same = [&](const auto& constraint) { return constraint->name() == name; };
    auto place = std::find_if(subproblem.constraints.begin(), subproblem.constraints.end(), same);
    if (place == subproblem.constraints.end()) place = subproblem.constraints.emplace(place);
    *place = registry.make(subproblem.family, name);
  };
  std::vector<Subproblem> subproblems{{family, constraints}};
  for (int strength = family.strength + 1; strength <= family.columns(); ++strength) {
    const int columns = columns_that_divide(family, strength);
    if (columns < strength) break;
    Subproblem& stronger = subproblems.emplace_back(Subproblem{family, constraints});
    stronger.family.strength = strength;
    stronger.family.levels.resize(columns);
    add(stronger, "orthogonality");
  }
  Subproblem last = subproblems.back();
  const bool has_min_j =
      std::any_of(constraints.begin(), constraints.end(), [](const auto& c) { return c->name() == "min-j"; });
  if (!has_min_j && last.family.two_level() && last.family.index() % 2 == 1 && last.family.index() > 1) {
    add(last, "min-j");
    subproblems.push_back(std::move(last));
  }
  std::erase_if(subproblems, [](const Subproblem& subproblem) {
    return first_broken(subproblem.constraints, subproblem.family.root()) != nullptr;
  });
  return subproblems;
}

}  // namespace oasolve
