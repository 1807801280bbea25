#pragma once

#include <cstdint>
#include <vector>

#include "oasolve/array.hpp"

/// Shares of N²A_j for any levels, as sums over pairs of runs, modulo 2^64.
///
/// Give a pair the weight s-1 in a column where it agrees and -1 in one where it differs. It adds to N²A_j the sum,
/// over the j-sets, of the product of their weights; a column's share takes the sets that hold the column.
namespace oasolve {

std::vector<std::int64_t> shares_by_pairs(const Array& array, int order);

/// The shares in the children of one parent. Each is a constant plus a term for each pair that the new column joins.
class PairShares {
 public:
  PairShares(const Array& parent, int order, int new_levels);

  /// For the parent's columns and then the new one.
  void shares_in_child(Column column, std::vector<std::int64_t>& shares) const;

 private:
  int runs_;
  int levels_;
  std::size_t width_;
  std::vector<std::uint64_t> constant_;
  std::vector<std::uint64_t> of_pair_;  ///< `width_` terms for each pair a > b, at a(a-1)/2 + b.
};

}  // namespace oasolve
