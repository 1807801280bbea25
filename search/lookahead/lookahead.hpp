#pragma once

#include <vector>

#include "oasolve/column_score.hpp"
#include "search/column_source.hpp"
#include "search/lookahead/share_search.hpp"

namespace oasolve {

/// Tells the children of one parent that cannot grow to a given number of columns.
///
/// All columns still to come are in the child's list, and they have to suit each other. With two levels, the
/// constraints fix |J| of all sets up to some size. Looking for enough columns that agree on that takes a few
/// instructions for each pair, which is far less than visiting the child's descendants. The next column must also be a
/// leader, one that the deletion rule could take back, and that leaves few pairs to look at. Under a bound,
/// a ShareSearch takes the place of this, and adds up what the columns cost.
class Lookahead {
 public:
  /// With a longer list nearly every child can grow, and finding that out only repeats its filtering.
  static constexpr std::size_t max_list_size = 8192;

  /// `list` is the parent's, and all columns up to `wanted_columns` have its levels. The strength is at least 2, so no
  /// column can repeat. The arguments outlive the lookahead.
  Lookahead(const ColumnSource& source, const ColumnScore& score, const Array& parent, const ColumnList& list,
            int wanted_columns, Work& work);

  Lookahead(const Lookahead&) = delete;
  Lookahead& operator=(const Lookahead&) = delete;

  /// False only if the child has no descendant with the wanted columns. True may depend on the labels.
  bool may_grow(Column column);

 private:
  void put_leaders_first();
  bool has_partners(std::span<const Word> columns, std::size_t firsts, int count, Word* spare);

  const ColumnSource& source_;
  const ColumnScore& score_;
  const ColumnList& list_;
  Work& work_;
  Array child_;
  ColumnList childs_list_;
  ColumnList leaders_;
  std::vector<Word> ordered_;  ///< The child's list, with the leaders first.
  int to_come_;

  std::optional<PairLimits> pairs_;  ///< Empty if pairs are not looked at.
  std::optional<ShareSearch> share_search_;
  std::vector<Word> spare_;
  std::size_t pairs_left_ = 0;
};

}  // namespace oasolve
