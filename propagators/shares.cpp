#include "propagators/shares.hpp"

#include <numeric>

#include "oa/pair_shares.hpp"
#include "oa/products.hpp"
#include "oa/subsets.hpp"

namespace oasolve {
namespace {

std::vector<std::int64_t> shares_by_sets(const Array& array, int order) {
  std::vector<std::int64_t> terms = j_characteristics(array, order);
  for (std::int64_t& term : terms) term *= term;
  return sum_by_column(std::move(terms), array.columns(), order);
}

/// A rival's share in the child is its share in the parent, plus J² of the sets that hold both it and the new column.
/// The rivals come one at a time, the strongest first, so that most columns leave the list early.
std::vector<Standing> keep_highest_by_sets(const Array& parent, int order, ColumnList& columns) {
  const std::vector<Word> products = column_products(parent, parent.columns(), order - 1);
  const std::vector<std::int64_t> before = shares_by_sets(parent, order);

  // The highest share is no less than the mean, order·(total + share) / (columns + 1).
  std::int64_t least = *std::max_element(before.begin(), before.end());
  if (const int divisor = parent.columns() + 1 - order; divisor > 0) {
    least = std::max(least, std::accumulate(before.begin(), before.end(), std::int64_t{0}) / divisor);
  }
  std::vector<std::int64_t> sums;
  columns.sum_squared_j(products, sums);
  columns.keep_if(sums, [least](Column, std::int64_t share) { return share >= least; });
  std::vector<Standing> standings(sums.size());
  for (std::size_t i = 0; i < sums.size(); ++i) standings[i].score = sums[i];
  if (columns.empty()) return standings;

  std::vector<int> rivals(parent.columns());
  std::iota(rivals.begin(), rivals.end(), 0);
  std::sort(rivals.begin(), rivals.end(), [&](int a, int b) { return before[a] > before[b]; });
  const std::vector<Word> members = subset_masks(parent.columns(), order - 1);
  const std::size_t words = parent.words();
  std::vector<Word> with_rival(products.size() + words);
  for (const int rival : rivals) {
    // Copies every product, and moves on only past those of the sets that hold the rival.
    std::size_t used = 0;
    for (std::size_t set = 0; set < members.size(); ++set) {
      with_rival[used] = products[set * words];
      for (std::size_t word = 1; word < words; ++word) with_rival[used + word] = products[set * words + word];
      used += words * ((members[set] >> rival) & 1);
    }
    columns.sum_squared_j(Mask(with_rival).first(used), sums);
    columns.keep_if(standings, [rival, base = before[rival], sum = sums.data()](Column, Standing& standing) mutable {
      const std::int64_t share = base + *sum++;
      standing.ties |= share == standing.score ? Standing::bit_of(rival) : 0;
      return share <= standing.score;
    });
    if (columns.empty()) break;
  }
  return standings;
}

}  // namespace

bool Shares::fits(int order, int runs, std::span<const int> levels) {
  // The contrasts of a set are orthonormal on its level combinations, so it adds less than N² times their number.
  std::vector<int> largest(levels.begin(), levels.end());
  std::sort(largest.rbegin(), largest.rend());
  double size = count_subsets(static_cast<int>(levels.size()), order) * order * runs * runs;
  for (int i = 0; i < order && i < static_cast<int>(largest.size()); ++i) size *= largest[i] - 1;
  return size < 0x1p62;
}

bool Shares::by_sets(const Array& array, int new_levels) const {
  return new_levels == 2 && array.two_level() && array.columns() <= word_bits &&
         count_subsets(array.columns(), order_ - 1) * array.words() <= 8.0 * array.runs() * array.runs();
}

std::vector<std::int64_t> Shares::scores(const Array& array) const {
  return by_sets(array, 2) ? shares_by_sets(array, order_) : shares_by_pairs(array, order_);
}

std::int64_t Shares::total(const Array& array) const {
  std::uint64_t sum = 0;
  if (by_sets(array, 2)) {
    for (const std::int64_t j : j_characteristics(array, order_)) sum += j * j;
    return static_cast<std::int64_t>(sum);
  }
  for (const std::int64_t share : scores(array)) sum += share;
  return static_cast<std::int64_t>(sum) / order_;
}

std::vector<std::int64_t> Shares::of_new_columns(const Array& parent, const ColumnList& columns) const {
  std::vector<std::int64_t> shares;
  if (by_sets(parent, columns.levels())) {
    columns.sum_squared_j(column_products(parent, parent.columns(), order_ - 1), shares);
    return shares;
  }
  const PairShares table(parent, order_, columns.levels());
  std::vector<std::int64_t> all;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    table.shares_in_child(columns[i], all);
    shares.push_back(all.back());
  }
  return shares;
}

std::vector<Standing> Shares::keep_highest(const Array& parent, ColumnList& columns) const {
  if (columns.empty()) return {};
  if (by_sets(parent, columns.levels())) return keep_highest_by_sets(parent, order_, columns);
  const PairShares table(parent, order_, columns.levels());
  return keep_highest_by(parent, columns,
                         [&](Column column, std::vector<std::int64_t>& all) { table.shares_in_child(column, all); });
}

}  // namespace oasolve
