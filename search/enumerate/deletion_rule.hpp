#pragma once

#include <optional>
#include <vector>

#include "propagators/kernel/shares.hpp"
#include "search/column_source.hpp"

namespace oasolve {

/// The children that one parent keeps: one array of each class that has this parent as its canonical one.
struct Children {
  ColumnList columns;
  std::vector<std::int64_t> scores;             ///< Of each new column.
  std::vector<std::optional<RunGroup>> groups;  ///< Where H became known on the way. Empty for the last column.
};

/// Canonical augmentation (McKay 1998). A label-free rule picks, in every array, one orbit of columns to delete. A
/// child is kept only if its new column lies in that orbit, so each class is reached from one class of parents. Among
/// the columns with the new column's levels, the rule takes, for as long as several are tied:
///
/// 1. the highest score, which is the largest share of the first A_j that can differ unless a constraint has its own;
/// 2. with two levels, the largest shares of the next two orders;
/// 3. the greatest colour, from the label-free colours of the runs;
/// 4. the first in nauty's canonical order.
class DeletionRule {
 public:
  /// Changes whenever the rule would pick another column, which makes stored searches incompatible.
  static constexpr int version = 2;

  /// Throws InputError if several constraints bring a score.
  explicit DeletionRule(const Problem& problem);

  /// The shares that are the score, if their total is the first entry of the pattern that can differ; otherwise null.
  [[nodiscard]] const Shares* leading_shares() const { return leading_ ? &shares_ : nullptr; }

  /// `candidates` are as in Admissible, and are used up.
  Children select(Parent& parent, ColumnList& candidates) const;

  [[nodiscard]] const ColumnScore& score() const { return own_score_ != nullptr ? *own_score_ : shares_; }

 private:
  void narrow_by_shares(const Array& parent, ColumnList& columns, std::vector<Standing>& standings) const;
  void write_tied_columns(const Array& child, const Standing& standing, std::vector<int>& tied) const;

  Shares shares_;
  int max_columns_;
  const ColumnScore* own_score_ = nullptr;
  bool leading_ = false;
  std::vector<Shares> further_shares_;
};

}  // namespace oasolve
