#include "oa/shares/set_shares.hpp"

#include <utility>

#include "oa/kernels/kernels.hpp"
#include "oa/shares/products.hpp"

namespace oasolve {

std::vector<std::int64_t> shares_by_sets(const Array& array, int order) {
  const std::vector<std::int64_t> values = j_characteristics(array, order);
  std::vector<std::uint64_t> terms(values.begin(), values.end());
  for (std::uint64_t& term : terms) term *= term;
  std::vector<std::uint64_t> shares(array.columns());
  add_by_column(terms, order, shares);
  return {shares.begin(), shares.end()};
}

SetShares::SetShares(const Array& parent, int order, int strength)
    : parent_(parent),
      order_(order),
      repeats_vanish_(order > 2 && order - 2 <= strength),
      products_(column_products(parent, parent.columns(), order - 1)) {}

std::int64_t SetShares::sum_for(int column, Mask products) const {
  std::int64_t sum = 0;
  sum_squared_j_of(parent_.column(column), products, parent_.runs(), &sum);
  return sum;
}

Mask SetShares::holding(int column) {
  if (std::exchange(held_, column) != column) products_with(parent_, column, order_ - 1, holding_);
  return holding_;
}

std::int64_t SetShares::total() const {
  std::int64_t sum = 0;
  for (int last = order_ - 1; last < parent_.columns(); ++last) {
    sum += sum_for(last, Mask(products_).first(sets_of(last, order_ - 1) * parent_.words()));
  }
  return sum;
}

std::vector<std::int64_t> SetShares::in_parent() const {
  // Taking each column for a new one meets every set j times, which only the vector kernels make up for.
  if (!repeats_vanish_ || parent_.words() > 1) return shares_by_sets(parent_, order_);
  std::vector<std::int64_t> shares(parent_.columns());
  sum_squared_j_of(parent_.packed(), products_, parent_.runs(), shares.data());
  return shares;
}

std::int64_t SetShares::in_parent(int column) {
  return sum_for(column, products_) - (repeats_vanish_ ? 0 : sum_for(column, holding(column)));
}

void SetShares::of_new_columns(const ColumnList& columns, std::vector<std::int64_t>& shares) const {
  columns.sum_squared_j(products_, shares);
}

void SetShares::added_to(int rival, const ColumnList& columns, std::vector<std::int64_t>& added) {
  columns.sum_squared_j(holding(rival), added);
}

}  // namespace oasolve
