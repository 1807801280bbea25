#include "search/enumerate/tally.hpp"

namespace oasolve {

void Best::add(const Array& candidate, const Criterion& by, const Stop* stop) {
  ScaledGwp its_pattern = scaled_gwp(candidate);
  if (classes > 0 && by.gwp_first() && its_pattern > pattern) return;
  Best own{1, std::move(its_pattern), candidate, by};
  if (!by.is_gwp()) {
    const Stop never;
    own.figures = std::make_shared<const ArrayFigures>(by.figures_of(candidate, stop != nullptr ? *stop : never));
    own.key = by.key(*own.figures);
  }
  merge(std::move(own));
}

void Best::merge(Best other) {
  if (other.classes == 0) return;
  const std::weak_ordering order = classes == 0 ? std::weak_ordering::less : other.compare(*this);
  if (order == 0) classes = other.classes += classes;
  if (order < 0 || (order == 0 && other.array < array)) *this = std::move(other);
}

std::weak_ordering Best::compare(const Best& other) const {
  const std::weak_ordering by_key = key <=> other.key;
  return by_key != 0 ? by_key : pattern <=> other.pattern;
}

bool Best::ties_with(const Array& other) const {
  return scaled_gwp(other) == pattern && (criterion.is_gwp() || criterion.key_of(other, Stop()) == key);
}

void ColumnCountTally::merge(ColumnCountTally other) {
  classes += other.classes;
  best.merge(std::move(other.best));
  labelled_by_classes += other.labelled_by_classes;
  labelled_by_parents += other.labelled_by_parents;
  work += other.work;
}

void merge(Tally& sum, Tally other) {
  sum.resize(std::max(sum.size(), other.size()));
  for (std::size_t columns = 0; columns < other.size(); ++columns) sum[columns].merge(std::move(other[columns]));
}

}  // namespace oasolve
