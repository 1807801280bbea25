#include "optimum/routes/directive.hpp"

#include <algorithm>
#include <cmath>

#include "oa/io/comma_list.hpp"
#include "oa/subsets.hpp"
#include "oasolve/error.hpp"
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

std::string Directive::text() const {
  std::string text = fmt::format("strength {}", family_.strength);
  if (min_j()) text += bound_ ? ", minimal J" : " and minimal J";
  if (bound_) text += fmt::format(" and A{} at most {}/{}", order(), bound_->get_str(), family_.runs * family_.runs);
  return text;
}

std::string entries_text(const ScaledGwp& entries) {
  std::string text;
  for (const BigInt& entry : entries) text += fmt::format("{}{}", text.empty() ? "" : ",", entry.get_str());
  return text;
}

ScaledGwp parse_entries(std::string_view text) {
  ScaledGwp entries;
  for (const std::string_view entry : io::comma_list(text)) {
    if (entry.empty() || entry.find_first_not_of("0123456789") != std::string::npos) {
      refuse("cannot read the entries '{}'; give the whole numbers N²A1, N²A2, ... as in 0,0,9968", text);
    }
    entries.emplace_back(std::string(entry), 10);
  }
  return entries;
}

}  // namespace oasolve
