#include "search/heuristics/regimes.hpp"

#include <algorithm>

#include "oa/error.hpp"
#include "propagators/registry.hpp"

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

std::vector<Regime> regimes_for(const Family& family, const Constraints& constraints) {
  const Registry registry = Registry::standard();
  const auto add = [&](Regime& regime, std::string_view name) {
    const auto same = [&](const auto& constraint) { return constraint->name() == name; };
    auto place = std::find_if(regime.constraints.begin(), regime.constraints.end(), same);
    if (place == regime.constraints.end()) place = regime.constraints.emplace(place);
    *place = registry.make(regime.family, name);
  };
  std::vector<Regime> regimes{{family, constraints}};
  for (int strength = family.strength + 1; strength <= family.columns(); ++strength) {
    const int columns = columns_that_divide(family, strength);
    if (columns < strength) break;
    Regime& stronger = regimes.emplace_back(Regime{family, constraints});
    stronger.family.strength = strength;
    stronger.family.levels.resize(columns);
    add(stronger, "orthogonality");
  }
  Regime last = regimes.back();
  const bool has_min_j =
      std::any_of(constraints.begin(), constraints.end(), [](const auto& c) { return c->name() == "min-j"; });
  if (!has_min_j && last.family.two_level() && last.family.index() % 2 == 1 && last.family.index() > 1) {
    add(last, "min-j");
    regimes.push_back(std::move(last));
  }
  std::erase_if(regimes,
                [](const Regime& regime) { return first_broken(regime.constraints, regime.family.root()) != nullptr; });
  return regimes;
}

}  // namespace oasolve
