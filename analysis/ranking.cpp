#include "analysis/ranking.hpp"

#include "analysis/figures.hpp"
#include "oasolve/error.hpp"

namespace oasolve {

void Ranking::add(const ArrayFigures& figures, Place place) {
  if (const auto needed = criterion_.needs(); needed && !applies_to(*needed, figures.record.array)) {
    refuse("`sort={}` needs two levels, and {} has more; try `sort=gwp`", criterion_.name(), figures.record.origin());
  }
  SortKey key = criterion_.key(figures);
  if (reversed_) {
    for (Rational& entry : key) entry = -entry;
  }
  tiers_[std::move(key)].places.push_back(place);
  if (--room_ >= 0) return;
  const auto last = std::prev(tiers_.end());
  last->second.places.pop_back();
  ++last->second.dropped;
  if (last->second.places.empty()) tiers_.erase(last);
}

std::vector<Ranking::Place> Ranking::places() const {
  std::vector<Place> all;
  for (const auto& [key, tier] : tiers_) all.insert(all.end(), tier.places.begin(), tier.places.end());
  return all;
}

}  // namespace oasolve
