#include "search/heuristics/portfolio/stock.hpp"

#include <algorithm>

#include "oa/construct/composer/composer.hpp"
#include "oa/construct/derived.hpp"

namespace oasolve {
namespace {

constexpr int max_lacking_columns = 2;

}  // namespace

std::vector<int> lacking_levels(const Array& array, const Family& family) {
  std::vector<int> has = array.levels();
  std::sort(has.rbegin(), has.rend());
  std::vector<int> lacking;
  std::set_difference(family.levels.begin(), family.levels.end(), has.begin(), has.end(), std::back_inserter(lacking),
                      std::greater<>());
  return lacking;
}

Stock::Stock(const SearchGoal& goal) : family_(goal.family) {
  std::vector<Array> wider;
  for (const Array& array : goal.given) {
    const auto lacking = std::ssize(lacking_levels(array, family_));
    if (lacking == 0 && array.columns() > family_.columns()) wider.push_back(array);
    if (lacking > 0 && lacking <= max_lacking_columns) narrower_.push_back(&array);
  }
  std::stable_sort(wider.begin(), wider.end(),
                   [](const Array& a, const Array& b) { return a.columns() < b.columns(); });
  if (!wider.empty()) wider_.emplace(std::move(wider));
}

Sources* Stock::constructed(const Stop& stop) {
  const std::lock_guard lock(mutex_);
  if (!tried_constructions_) {
    const Family orthogonal{family_.runs, std::max(family_.strength, 2), family_.levels};
    if (constructed_.emplace(orthogonal, &stop).max_columns(family_.levels) < family_.columns()) constructed_.reset();
    tried_constructions_ = true;
  }
  return constructed_ ? &*constructed_ : nullptr;
}

Array Stock::part(int strength, RandomGenerator& random, const Stop& stop) const {
  std::vector<int> levels = family_.levels;
  if (!narrower_.empty() && random.one_in(2)) {
    const Array& given = *narrower_[random.below(narrower_.size())];
    for (const int lacking : lacking_levels(given, family_))
      levels.erase(std::find(levels.begin(), levels.end(), lacking));
    return drawn(given, levels, random);
  }
  if (!random.one_in(3)) random.shuffle(levels);
  Composer composer(&stop);
  std::vector<int> kept;
  std::vector<int> refused;
  for (const int count : levels) {
    if (std::find(refused.begin(), refused.end(), count) != refused.end()) continue;
    kept.push_back(count);
    if (composer.can_make(family_.runs, kept, strength)) continue;
    kept.pop_back();
    refused.push_back(count);
  }
  if (kept.empty()) return Array(family_.runs);
  return drawn(composer.make_with_spares(family_.runs, kept, strength), kept, random);
}

}  // namespace oasolve
