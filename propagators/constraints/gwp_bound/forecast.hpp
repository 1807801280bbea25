#pragma once

#include <cstdint>
#include <vector>

#include "oasolve/column_score.hpp"
#include "oasolve/family.hpp"

/// What a bound on N²A_j demands of the smaller arrays when the levels are mixed.
///
/// Only the columns with the newest levels compete for deletion, and a largest share among those says little. So they
/// are scored by what they add to a forecast. Say that c of them are in place, and that they will be n when the family
/// next changes its levels or ends. With X_i for the part of N²A_j from the sets with i of them, the forecast is
/// F = Σ X_i·C(n,i)/C(c,i), over i up to c. It is at least N²A_j, and equal to it when c = n. Its mean over the c
/// deletions is at most F, so deleting the column that leaves the least F never raises it. Hence every array on the way
/// to one within the bound has its forecast within the bound. Without mixed levels this is the usual recursion.
namespace oasolve {

/// The forecast and the scores in the children of one parent, as sums over pairs of runs (oa/shares/pair_shares.hpp).
class Forecasts {
 public:
  Forecasts(const Family& family, int order, const Array& parent, int new_levels);

  [[nodiscard]] bool within(Column column, std::int64_t limit) const;

  /// For all columns of the child. Those with other levels get 0.
  void score(Column column, std::vector<std::int64_t>& scores) const;

 private:
  using Numbers = std::vector<std::uint64_t>;  // Sums wrap on the way, and their ends fit.

  void write_terms(const Numbers& weights, Numbers& result);
  [[nodiscard]] Numbers sums(Column column, std::size_t from) const;

  int runs_;
  std::vector<int> competing_;  ///< The columns of a child that have the new levels,
  std::vector<int> others_;     ///< and the rest.
  Numbers of_total_;
  Numbers of_share_;
  Numbers constant_;
  Numbers of_pair_;       ///< What is added if the new column joins the pair.
  Numbers of_competing_;  ///< Room for the two polynomials of one pair.
  Numbers of_others_;
};

class ForecastScore final : public ColumnScore {
 public:
  /// The family outlives the score.
  ForecastScore(const Family& family, int order) : family_(family), order_(order) {}

  [[nodiscard]] std::vector<std::int64_t> scores(const Array& array) const override;
  std::vector<Standing> keep_highest(const Array& parent, ColumnList& columns) const override;

 private:
  const Family& family_;
  int order_;
};

}  // namespace oasolve
