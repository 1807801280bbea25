#include "search/heuristics/forward/elite_set.hpp"

#include <algorithm>
#include <numeric>

namespace oasolve {
namespace {

constexpr std::size_t members_of_a_size = 4;

/// The columns that can go so that the rest still have the family's first level counts.
std::vector<int> removable(const Array& array) {
  std::vector<int> columns;
  for (int column = 0; column < array.columns(); ++column) {
    if (array.levels(column) == array.levels().back()) columns.push_back(column);
  }
  return columns;
}

/// The last column takes the place of this one.
Array with_last_for(const Array& array, int column) {
  std::vector<int> kept(array.columns());
  std::iota(kept.begin(), kept.end(), 0);
  kept[column] = kept.back();
  kept.pop_back();
  return array.project(kept);
}

bool allowed(const Constraints& constraints, const Array& part) {
  return std::all_of(constraints.begin(), constraints.end(),
                     [&](const auto& c) { return c->hereditary() || c->holds(part); });
}

}  // namespace

EliteSet::EliteSet(const Family& family, const Constraints& constraints, Start& start, BestArrays& best_arrays,
                   int min_columns)
    : constraints_(constraints),
      start_(start),
      best_arrays_(best_arrays),
      min_columns_(std::max(min_columns, family.strength + 1)) {}

bool EliteSet::keep(const Array& array) {
  if (array.columns() < min_columns_) return false;
  by_columns_.resize(std::max<std::size_t>(by_columns_.size(), array.columns() + 1));
  std::vector<FoundArray>& members = by_columns_[array.columns()];
  FoundArray found{array, scaled_gwp(array), start_.number};
  const auto place =
      std::find_if(members.begin(), members.end(), [&](const FoundArray& r) { return r.pattern >= found.pattern; });
  if (place != members.end() && place->pattern == found.pattern) {
    *place = std::move(found);  // So the search moves on among equally good arrays.
    return false;
  }
  const bool best = place == members.begin();
  if (best) best_arrays_.offer(found);
  improvements_ += best ? 1 : 0;
  members.insert(place, std::move(found));
  if (members.size() > members_of_a_size) members.pop_back();
  return best;
}

void EliteSet::offer(const Array& array) {
  bool better = keep(array);
  for (int columns = array.columns(); better; --columns) {
    const Array& whole = by_columns_[columns].front().array;
    better = false;
    for (const int column : removable(whole)) {
      start_.stop.throw_if_requested();
      const Array part = with_last_for(whole, column);
      if (allowed(constraints_, part) && keep(part)) better = true;
    }
  }
}

Array EliteSet::draw_part(int columns, const Problem& subproblem) {
  const auto fits = [&](const Array& array) {
    return array.columns() <= subproblem.family().columns() && subproblem.first_broken(array) == nullptr;
  };
  // Large members and good ones are favoured, each by the better of two draws.
  std::vector<const std::vector<FoundArray>*> sizes;
  for (std::size_t size = columns + 1; size < by_columns_.size(); ++size) {
    if (!by_columns_[size].empty() && fits(by_columns_[size].front().array)) sizes.push_back(&by_columns_[size]);
  }
  if (sizes.empty()) return subproblem.family().root();
  RandomGenerator& random = start_.random;
  const std::vector<FoundArray>& members = *sizes[std::max({random.below(sizes.size()), random.below(sizes.size())})];
  Array part = members[std::min({random.below(members.size()), random.below(members.size())})].array;
  while (part.columns() > columns || !fits(part)) {
    if (part.columns() <= subproblem.family().strength + 1) return subproblem.family().root();
    const std::vector<int> choices = removable(part);
    part = with_last_for(part, choices[random.below(choices.size())]);
  }
  return part;
}

}  // namespace oasolve
