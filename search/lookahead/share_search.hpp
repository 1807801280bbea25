#pragma once

#include <array>
#include <memory>

#include "oasolve/constraint.hpp"
#include "search/lookahead/pair_limits.hpp"

namespace oasolve {

/// Looks for a way to finish a two-level array within a bound on N²A_j.
///
/// It goes the way of the enumeration: each new column is from the list, has the largest share, and fits into what the
/// bound leaves. But it breaks no ties and rejects no isomorphs, so a step takes a small part of the time. Whatever the
/// enumeration would reach, this reaches too.
class ShareSearch {
 public:
  /// With a longer list, the isomorphs cost more than the enumeration's own steps.
  static constexpr std::size_t max_list_size = 400;

  /// `bound` is the constraint that has the score.
  static bool serves(const Constraint& bound, int columns, int wanted_columns);

  /// `pairs` are those of the parent. They change during a call, and they and the bound outlive this.
  ShareSearch(const Constraint& bound, const Array& parent, int wanted_columns, PairLimits& pairs);

  /// False only if the parent with this column has no descendant with the wanted columns. `list` is the child's.
  bool may_finish(Word column, Mask list);

 private:
  static constexpr int max_columns = ShareTask::max_columns;

  /// The array so far.
  struct State {
    int columns = 0;
    std::int64_t total = 0;
    std::int64_t last_share = 0;
  };

  /// The lists of one array. The first two have a free place before their first column.
  struct Lists {
    std::array<Word, 1 + max_list_size + partner_slack> all;
    std::array<Word, 1 + max_list_size + partner_slack> cheap;
    std::array<std::int64_t, max_list_size> shares;
    std::array<Word, max_list_size> leaders;  ///< The columns that can come next.
    std::array<std::int64_t, max_list_size> leaders_shares;
  };

  bool finishes(const State& state, std::size_t leaders, std::size_t size, Lists* lists);
  bool goes_on(const State& state, Word column, std::size_t size, std::size_t cheap, Lists* lists);
  void write_shares(int columns, Mask list, std::int64_t* shares) const;
  std::size_t find_leaders(const State& state, std::size_t size, Lists& lists);
  std::int64_t room(int columns, std::int64_t before);
  State with_column(const State& state, Word column);
  void put_column(int place, Word column);

  const Constraint& bound_;
  PairLimits& pairs_;
  int runs_;
  int set_size_;
  int wanted_columns_;
  State parent_;
  std::size_t steps_left_ = 0;
  /// For each size up to j-1, the products of the array's sets in colexicographic order, and their number for each
  /// number of columns.
  std::array<std::vector<Word>, ShareTask::max_product_size + 1> products_;
  std::array<std::array<std::uint16_t, max_columns + 1>, ShareTask::max_product_size + 1> sets_{};
  std::unique_ptr<Lists[]> lists_;

  struct Room {
    int columns = 0;
    std::int64_t before = 0;
    std::int64_t share = 0;
  };
  std::array<Room, 64> rooms_{};  ///< The bound's latest answers. A bound only grows tighter, so an old one is safe.
};

}  // namespace oasolve
