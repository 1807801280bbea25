#include "propagators/kernel/shares.hpp"

#include <cmath>
#include <numeric>

#include "oa/shares/cell_shares.hpp"
#include "oa/shares/lane_shares.hpp"
#include "oa/shares/pair_shares.hpp"
#include "oa/shares/products.hpp"
#include "oa/shares/set_shares.hpp"
#include "oa/subsets.hpp"

namespace oasolve {
namespace {

/// All bits or none. A branch on a comparison of shares would be mispredicted half the time.
constexpr Word if_negative(std::int64_t value) { return -(static_cast<Word>(value) >> (word_bits - 1)); }

/// The rivals come one at a time, the strongest first, so that most columns leave the list early.
std::vector<Standing> keep_highest_by_sets(SetShares table, int order, ColumnList& columns) {
  const std::vector<std::int64_t> before = table.in_parent();

  // The highest share is no less than the mean, order·(total + share) / (columns + 1).
  std::int64_t least = *std::max_element(before.begin(), before.end());
  if (const int divisor = static_cast<int>(before.size()) + 1 - order; divisor > 0) {
    least = std::max(least, std::accumulate(before.begin(), before.end(), std::int64_t{0}) / divisor);
  }
  std::vector<std::int64_t> sums;
  table.of_new_columns(columns, sums);
  columns.keep_if(sums, [least](Column, std::int64_t share) { return share >= least; });
  std::vector<Standing> standings(sums.size());
  for (std::size_t i = 0; i < sums.size(); ++i) standings[i].score = sums[i];

  for (Word left = low_bits(static_cast<int>(before.size())); left != 0 && !columns.empty();) {
    int rival = std::countr_zero(left);
    for_each_bit(left, [&](int other) { rival = before[other] > before[rival] ? other : rival; });
    left ^= Word{1} << rival;
    table.added_to(rival, columns, sums);
    const Word bit = Standing::bit_of(rival);
    columns.keep_if(standings, [bit, base = before[rival], sum = sums.data()](Column, Standing& standing) mutable {
      const std::int64_t lead = standing.score - base - *sum++;
      standing.ties |= bit & if_negative(lead - 1);
      return if_negative(lead) == 0;
    });
  }
  return standings;
}

Word columns_with_levels(const Array& array, int levels) {
  Word mask = 0;
  for (int column = 0; column < array.columns(); ++column) mask |= Word{array.levels(column) == levels} << column;
  return mask;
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
  return new_levels == 2 && array.two_level() && array.columns() <= word_bits && array.runs() % 2 == 0 &&
         static_cast<double>(sets_of(array.columns(), order_ - 1)) * array.words() <= 8.0 * array.runs() * array.runs();
}

bool Shares::by_cells(const Array& array, int new_levels) const {
  if (order_ != strength_ + 1 || order_ < 2 || array.columns() < strength_) return false;
  const double levels = *std::max_element(array.levels().begin(), array.levels().end());
  const auto cell_words = [&](int size) {
    return count_subsets(array.columns(), size) * std::pow(levels, size) * array.words();
  };
  // Both for each child and for the table.
  const double pair_terms = 0.5 * array.runs() * array.runs() * (array.columns() + 5);
  return cell_words(strength_) * (new_levels - 1) <= pair_terms / new_levels && cell_words(order_) <= 8 * pair_terms;
}

Shares::Lanes Shares::lanes_for(const Array& parent, int new_levels) const {
  if (by_sets(parent, new_levels)) return LaneShares::serves(parent, order_, 2, false) ? Lanes::sets : Lanes::none;
  return order_ == strength_ + 1 && LaneShares::serves(parent, order_, new_levels, true) ? Lanes::cells : Lanes::none;
}

template <typename Use>
auto Shares::with_table(const Array& parent, int new_levels, Use&& use) const {
  return by_cells(parent, new_levels) ? use(CellShares(parent, order_, new_levels))
                                      : use(PairShares(parent, order_, new_levels));
}

std::vector<std::int64_t> Shares::scores(const Array& array) const {
  return by_sets(array, 2) ? shares_by_sets(array, order_) : shares_by_pairs(array, order_);
}

std::optional<std::int64_t> Shares::total_by_lanes(const Array& array) const {
  if (array.columns() > ShareTask::max_columns) return std::nullopt;
  std::int64_t sum = 0;
  for (Word left = low_bits(array.columns()); left != 0;) {
    const int levels = array.levels(std::countr_zero(left));
    const Lanes lanes = lanes_for(array, levels);
    if (lanes == Lanes::none) return std::nullopt;
    const Word kind = columns_with_levels(array, levels);
    sum += LaneShares(array, order_, lanes == Lanes::cells, {array.runs(), levels}, kind, false).of_rivals();
    left ^= kind;
  }
  return sum / order_;
}

std::int64_t Shares::total(const Array& array) const {
  if (const std::optional<std::int64_t> sum = total_by_lanes(array)) return *sum;
  if (by_sets(array, 2)) return SetShares(array, order_, strength_).total();
  const bool cells = array.columns() > 0 && by_cells(array, array.levels().back());
  std::uint64_t sum = 0;
  for (const std::int64_t share : cells ? shares_by_cells(array, order_) : scores(array)) sum += share;
  return static_cast<std::int64_t>(sum) / order_;
}

std::vector<std::int64_t> Shares::of_new_columns(const Array& parent, const ColumnList& columns) const {
  std::vector<std::int64_t> shares;
  if (lanes_for(parent, columns.levels()) == Lanes::cells) {
    const LaneShares table(parent, order_, true, columns, 0, false);
    return {table.shares(), table.shares() + columns.size()};
  }
  if (by_sets(parent, columns.levels())) {
    SetShares(parent, order_, strength_).of_new_columns(columns, shares);
    return shares;
  }
  with_table(parent, columns.levels(), [&](const auto& table) {
    std::vector<std::int64_t> all;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      table.shares_in_child(columns[i], all);
      shares.push_back(all.back());
    }
  });
  return shares;
}

void Shares::keep_within(const Array& parent, ColumnList& columns,
                         const std::function<std::int64_t(std::int64_t)>& room) const {
  std::int64_t limit = 0;
  std::vector<std::int64_t> shares;
  if (by_sets(parent, columns.levels())) {
    const SetShares table(parent, order_, strength_);
    table.of_new_columns(columns, shares);
    limit = room(table.total());
  } else {
    shares = of_new_columns(parent, columns);
    limit = room(total(parent));
  }
  columns.keep_if([limit, share = shares.begin()](Column) mutable { return *share++ <= limit; });
}

std::vector<Standing> Shares::keep_highest(const Array& parent, ColumnList& columns) const {
  if (columns.empty()) return {};
  if (const Lanes lanes = lanes_for(parent, columns.levels()); lanes != Lanes::none) {
    const Word rivals = columns_with_levels(parent, columns.levels());
    LaneShares table(parent, order_, lanes == Lanes::cells, columns, rivals, true);
    const std::int32_t* const ahead = table.ahead();
    // The places of the columns that are kept are needed only here, so they may overwrite what has been read.
    std::int32_t* const places = table.ahead();
    std::size_t kept = 0;
    columns.keep_if([&, place = 0](Column) mutable {
      const bool highest = ahead[place] == 0;
      places[kept] = place++;
      kept += highest ? 1 : 0;
      return highest;
    });
    std::vector<Standing> standings;
    standings.reserve(kept);
    for (const std::int32_t place : std::span(places, kept)) {
      standings.push_back({table.shares()[place], rivals ^ static_cast<std::uint32_t>(table.behind()[place])});
    }
    return standings;
  }
  if (by_sets(parent, columns.levels())) return keep_highest_by_sets({parent, order_, strength_}, order_, columns);
  return with_table(parent, columns.levels(), [&](const auto& table) {
    return keep_highest_by(parent, columns,
                           [&](Column column, std::vector<std::int64_t>& all) { table.shares_in_child(column, all); });
  });
}

void Shares::break_ties(const Array& parent, ColumnList& columns, std::vector<Standing>& standings) const {
  const auto all_ties = [&] {
    Word ties = 0;
    for (const Standing& standing : standings) ties |= standing.ties;
    return ties;
  };
  if (all_ties() == 0) return;
  if (lanes_for(parent, 2) == Lanes::sets) {
    LaneShares table(parent, order_, false, columns, all_ties(), true);
    columns.keep_if(standings, [ahead = table.ahead(), behind = table.behind()](Column, Standing& standing) mutable {
      const bool beaten = (standing.ties & static_cast<std::uint32_t>(*ahead++)) != 0;
      standing.ties &= ~Word{static_cast<std::uint32_t>(*behind++)};
      return !beaten;
    });
    return;
  }
  constexpr std::int64_t lost = -1;
  SetShares table(parent, order_, strength_);
  std::vector<std::int64_t> own;
  std::vector<std::int64_t> added;
  table.of_new_columns(columns, own);
  Word met = 0;
  for (Word rivals = all_ties(); rivals != 0; rivals = all_ties() & ~met) {
    const int rival = std::countr_zero(rivals);
    const Word bit = Word{1} << rival;
    met |= bit;
    table.added_to(rival, columns, added);
    const std::int64_t before = table.in_parent(rival);
    for (std::size_t i = 0; i < standings.size(); ++i) {
      const std::int64_t lead = own[i] - before - added[i];
      const Word loses = if_negative(lead) & -(standings[i].ties >> rival & 1);
      standings[i].ties &= ~(loses | (bit & if_negative(-lead)));
      own[i] |= static_cast<std::int64_t>(loses);
    }
  }
  columns.keep_if(standings, [share = own.begin()](Column, const Standing&) mutable { return *share++ != lost; });
}

}  // namespace oasolve
