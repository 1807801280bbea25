#include "oa/shares/cell_shares.hpp"

#include "oa/shares/products.hpp"
#include "oa/subsets.hpp"

namespace oasolve {
namespace {

int count_cells(const Array& array, std::span<const int> set) {
  int count = 1;
  for (const int column : set) count *= array.levels(column);
  return count;
}

}  // namespace

std::vector<std::int64_t> shares_by_cells(const Array& array, int order) {
  std::vector<std::int64_t> shares(array.columns());
  const std::vector<Word> cells = column_cells(array, array.columns(), order);
  Mask rest = cells;
  for_each_subset(array.columns(), order, [&](std::span<const int> set) {
    const int count = count_cells(array, set);
    std::int64_t squares = 0;
    for (int cell = 0; cell < count; ++cell, rest = rest.subspan(array.words())) {
      const std::int64_t size = popcount(rest.first(array.words()));
      squares += size * size;
    }
    for (const int column : set) shares[column] += count * squares - array.runs() * array.runs();
  });
  return shares;
}

CellShares::CellShares(const Array& parent, int order, int new_levels)
    : runs_(parent.runs()),
      levels_(new_levels),
      set_size_(order - 1),
      in_parent_(shares_by_cells(parent, order)),
      cells_(column_cells(parent, parent.columns(), set_size_)) {
  in_parent_.push_back(0);
  for_each_subset(parent.columns(), set_size_, [&](std::span<const int> set) {
    members_.insert(members_.end(), set.begin(), set.end());
    cell_counts_.push_back(count_cells(parent, set));
  });
}

inline std::int64_t CellShares::sum_squared_counts(Column column, const Word* cell, int count, int size) const {
  int sum = 0;
  if (column.size() == 1) {
    for (const Word runs : Mask(cell, count)) {
      const int ones = popcount(column[0] & runs);
      sum += ones * ones;
    }
    return 2 * sum;  // Both levels have half of the runs, so the zeros give the same sum.
  }
  const std::size_t words = words_for(runs_);
  for (; count > 0; --count, cell += words) {
    int at_level_zero = size;
    for (std::size_t level = 0; level < column.size(); level += words) {
      int runs = popcount(column[level] & cell[0]);
      for (std::size_t word = 1; word < words; ++word) runs += popcount(column[level + word] & cell[word]);
      at_level_zero -= runs;
      sum += runs * runs;
    }
    sum += at_level_zero * at_level_zero;
  }
  return sum;
}

void CellShares::shares_in_child(Column column, std::vector<std::int64_t>& shares) const {
  shares = in_parent_;
  const Word* cell = cells_.data();
  const int* member = members_.data();
  for (const int count : cell_counts_) {
    const std::int64_t term = sum_squared_counts(column, cell, count, runs_ / count) * count * levels_ - runs_ * runs_;
    cell += count * words_for(runs_);
    for (int i = 0; i < set_size_; ++i) shares[*member++] += term;
    shares.back() += term;
  }
}

}  // namespace oasolve
