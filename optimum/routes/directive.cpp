#include "optimum/routes/directive.hpp"

#include <algorithm>
#include <cmath>

#include "oa/subsets.hpp"
#include "optimum/bounds/delsarte.hpp"

namespace oasolve {

Directive::Directive(const Family& family, const ScaledGwp& at_most) : family_(family) {
  family_.strength = std::clamp(strength(at_most), family.strength, family.columns());
  require_divisible(family.runs, family_.strength, family.levels);
  settled_.resize(family_.strength);
  if (const std::optional<BigInt> next = bound_from(at_most); next && family.two_level() && family_.index() % 2 == 1) {
    if (*next == least_next_entry(family.runs, family.levels, settled_)) settled_.push_back(*next);
  }
  if (can_be_bounded()) bound_ = bound_from(at_most);
  if (bound_ && *bound_ >= BigInt(1) << 61) bound_.reset();
}

bool Directive::can_be_bounded() const {
  // A set of columns adds less than N²·Π(s-1), and with mixed levels it is weighted by up to k^j.
  const double weight = (family_.levels.front() - 1.0) * (family_.mixed() ? family_.columns() : 1);
  const double most =
      count_subsets(family_.columns(), order()) * std::pow(weight, order()) * family_.runs * family_.runs;
  return order() <= family_.columns() && most * order() < 0x1p61;
}

ScaledGwp Directive::at_most() const {
  ScaledGwp entries = settled_;
  if (bound_) entries.push_back(*bound_);
  return entries;
}

std::optional<BigInt> Directive::bound_from(const ScaledGwp& pattern) const {
  const auto entries = std::min<std::size_t>(pattern.size(), family_.columns());
  if (entries <= settled_.size() || !std::equal(settled_.begin(), settled_.end(), pattern.begin())) return std::nullopt;
  return pattern[settled_.size()];
}

ScaledGwp Directive::beyond() const {
  ScaledGwp entries = at_most();
  const BigInt last = entries.back();
  entries.pop_back();
  entries.push_back(least_next_entry(family_.runs, family_.levels, entries, last + 1));
  return entries;
}

EnumerationProof Directive::proof(bool found_none) const {
  return {family_.runs, at_most(), family_.strength, min_j(), found_none};
}

Problem Directive::problem(const SolverSetup& setup) const {
  const Problem plain(family_, setup);
  return min_j() ? plain.with_minimal_j() : plain;
}

bool proves_gma(const Manifest& manifest, const Best& best) {
  if (best.classes == 0 || manifest.from || !manifest.part.whole()) return false;
  const Family size{manifest.family.runs, manifest.family.strength, best.array.levels()};
  const Constraints implied = Directive(size, best.pattern).problem({}).others();
  return std::all_of(manifest.constraints.begin() + 1, manifest.constraints.end(),
                     [&](const std::string& name) {
    return std::any_of(implied.begin(), implied.end(), [&](const auto& one) { return one->name() == name; });
  });
}

}  // namespace oasolve
