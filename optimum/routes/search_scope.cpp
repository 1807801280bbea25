#include "optimum/routes/search_scope.hpp"

#include <algorithm>
#include <cmath>

#include "oa/subsets.hpp"
#include "optimum/bounds/delsarte.hpp"

namespace oasolve {

SearchScope::SearchScope(const Family& family, const ScaledGwp& at_most, bool any_levels) : family_(family) {
  family_.strength = std::clamp(strength(at_most), family.strength, family.columns());
  require_divisible(family.runs, family_.strength, family.levels);
  fixed_.resize(family_.strength);
  if (const std::optional<BigInt> next = bound_from(at_most); next && (any_levels || family.two_level())) {
    if (*next == entry_with_even_cells(family_)) fixed_.push_back(*next);
  }
  if (can_be_bounded()) bound_ = bound_from(at_most);
  if (bound_ && *bound_ >= BigInt(1) << 61) bound_.reset();
}

bool SearchScope::can_be_bounded() const {
  // A set of columns adds less than N²·Π(s-1), and with mixed levels it is weighted by up to k^j.
  const double weight = (family_.levels.front() - 1.0) * (family_.mixed() ? family_.columns() : 1);
  const double most =
      count_subsets(family_.columns(), order()) * std::pow(weight, order()) * family_.runs * family_.runs;
  return order() <= family_.columns() && most * order() < 0x1p61;
}

ScaledGwp SearchScope::at_most() const {
  ScaledGwp entries = fixed_;
  if (bound_) entries.push_back(*bound_);
  return entries;
}

std::optional<BigInt> SearchScope::bound_from(const ScaledGwp& pattern) const {
  const auto entries = std::min<std::size_t>(pattern.size(), family_.columns());
  if (entries <= fixed_.size() || !std::equal(fixed_.begin(), fixed_.end(), pattern.begin())) return std::nullopt;
  return pattern[fixed_.size()];
}

ScaledGwp SearchScope::bound_if_empty() const {
  ScaledGwp entries = at_most();
  const BigInt last = entries.back();
  entries.pop_back();
  entries.push_back(min_next_entry(family_.runs, family_.levels, entries, last + 1));
  return entries;
}

EnumerationProof SearchScope::proof(bool found_none, const Tally& tally) const {
  EnumerationProof made{family_.runs, at_most(), family_.strength, even_cells(), found_none, family_.two_level()};
  for (const ColumnCountTally& row : tally) made.classes.push_back(row.classes);
  return made;
}

Problem SearchScope::problem(const SolverSetup& setup, const Constraints& further) const {
  Problem made = Problem(family_, setup).with_others(further);
  if (!even_cells()) return made;
  return family_.two_level() ? made.with_minimal_j() : made.with(setup.even_cells(family_));
}

bool proves_gma(const Manifest& manifest, const Best& best) {
  if (best.classes == 0 || manifest.from || !manifest.part.whole() || !manifest.criterion.gwp_first()) return false;
  const Family size{manifest.family.runs, manifest.family.strength, best.array.levels()};
  const Constraints implied = SearchScope(size, best.pattern).problem({}).others();
  return std::all_of(manifest.constraints.begin() + 1, manifest.constraints.end(), [&](const std::string& name) {
    if (name == even_cells_name) return true;  // Any array without them is worse than all that have them.
    return std::any_of(implied.begin(), implied.end(), [&](const auto& one) { return one->name() == name; });
  });
}

}  // namespace oasolve
