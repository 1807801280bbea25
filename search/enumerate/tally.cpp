#include "search/enumerate/tally.hpp"

namespace oasolve {

void Best::add(const Array& candidate, const Criterion& by) {
  Rated own(candidate);
  if (classes == 0 || by.compare(own, *this) <= 0) merge({1, std::move(own.pattern), candidate, by});
}

void Best::merge(Best other) {
  if (other.classes == 0) return;
  const std::weak_ordering order = classes == 0 ? std::weak_ordering::less : other.criterion.compare(other, *this);
  if (order == 0) {
    classes += other.classes;
    if (other.array < array) array = std::move(other.array);
  } else if (order < 0) {
    *this = std::move(other);
  }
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
