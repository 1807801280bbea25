#include "search/enumerate/tally.hpp"

namespace oasolve {

void Best::add(const Array& candidate) {
  ScaledGwp own = scaled_gwp(candidate);
  if (classes == 0 || !(pattern < own)) merge({1, std::move(own), candidate});
}

void Best::merge(Best other) {
  if (other.classes == 0) return;
  if (classes > 0 && pattern == other.pattern) {
    classes += other.classes;
    if (other.array < array) array = std::move(other.array);
  } else if (classes == 0 || other.pattern < pattern) {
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
