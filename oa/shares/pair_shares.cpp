#include "oa/shares/pair_shares.hpp"

#include <algorithm>

namespace oasolve {
namespace {

using Number = std::uint64_t;

/// The weights of one pair of runs, and their elementary symmetric sums up to an order.
class PairWeights {
 public:
  PairWeights(const Array& array, int order) : array_(array), weights_(array.columns()), sums_(order + 1) {
    entries_.reserve(array.columns());
    for (int column = 0; column < array.columns(); ++column) entries_.push_back(array.entries(column));
  }

  void take(int a, int b) {
    std::fill(sums_.begin(), sums_.end(), 0);
    sums_[0] = 1;
    for (int column = 0; column < array_.columns(); ++column) {
      weights_[column] = entries_[column][a] == entries_[column][b] ? array_.levels(column) - 1 : -1;
      for (std::size_t size = sums_.size() - 1; size > 0; --size) sums_[size] += sums_[size - 1] * weights_[column];
    }
  }

  [[nodiscard]] Number of_all_sets(int size) const { return sums_[size]; }

  [[nodiscard]] Number of_sets_with(int column, int size) const {
    Number with = 0;
    for (int smaller = 0; smaller < size; ++smaller) with = weights_[column] * (sums_[smaller] - with);
    return with;
  }

 private:
  const Array& array_;
  std::vector<std::vector<Level>> entries_;
  std::vector<Number> weights_;
  std::vector<Number> sums_;
};

}  // namespace

std::vector<std::int64_t> shares_by_pairs(const Array& array, int order) {
  std::vector<Number> shares(array.columns());
  PairWeights pair(array, order);
  for (int a = 0; a < array.runs(); ++a) {
    for (int b = 0; b <= a; ++b) {
      pair.take(a, b);
      for (int column = 0; column < array.columns(); ++column) {
        shares[column] += (a == b ? 1 : 2) * pair.of_sets_with(column, order);
      }
    }
  }
  return {shares.begin(), shares.end()};
}

PairShares::PairShares(const Array& parent, int order, int new_levels)
    : runs_(parent.runs()), levels_(new_levels), width_(parent.columns() + 1), constant_(width_) {
  of_pair_.reserve(width_ * runs_ * (runs_ - 1) / 2);
  PairWeights pair(parent, order);
  for (int a = 0; a < runs_; ++a) {
    for (int b = 0; b <= a; ++b) {
      pair.take(a, b);
      for (int column = 0; column <= parent.columns(); ++column) {
        // The sets with the new column are multiplied by its weight, s·[the pair agrees] - 1.
        const bool is_new = column == parent.columns();
        const Number without_new = is_new ? 0 : pair.of_sets_with(column, order);
        const Number with_new = is_new ? pair.of_all_sets(order - 1) : pair.of_sets_with(column, order - 1);
        if (a == b) {
          constant_[column] += without_new + (levels_ - 1) * with_new;
        } else {
          constant_[column] += 2 * (without_new - with_new);
          of_pair_.push_back(2 * levels_ * with_new);
        }
      }
    }
  }
}

void PairShares::shares_in_child(Column column, std::vector<std::int64_t>& shares) const {
  // The runs of each level are chained, latest first.
  std::vector<Level> entries(runs_);
  std::vector<int> earlier(runs_ + levels_, -1);
  int* const latest = &earlier[runs_];
  unpack(column, entries);
  std::vector<Number> sums = constant_;
  for (int a = 0; a < runs_; ++a) {
    earlier[a] = latest[entries[a]];
    latest[entries[a]] = a;
    const Number* pairs = of_pair_.data() + width_ * a * (a - 1) / 2;
    for (int b = earlier[a]; b >= 0; b = earlier[b]) {
      for (std::size_t i = 0; i < width_; ++i) sums[i] += pairs[b * width_ + i];
    }
  }
  shares.assign(sums.begin(), sums.end());
}

}  // namespace oasolve
