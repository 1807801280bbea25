#include "optimum/certificate/candidates.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "oa/equal_runs.hpp"
#include "oa/subsets.hpp"
#include "optimum/bounds/word_values.hpp"
#include "optimum/certificate/claim.hpp"

namespace oasolve {
namespace {

constexpr std::int64_t no_cost_limit = std::int64_t{1} << 56;
constexpr std::size_t max_listed_masks = std::size_t{1} << 24;
constexpr std::size_t max_candidate_masks = std::size_t{1} << 22;
constexpr std::uint64_t max_backtracking_nodes = std::uint64_t{1} << 30;

[[noreturn]] void columns_too_long() {
  throw NoCertificate("the columns are too long: there are too many for the checker's plain backtracking");
}

/// Sets the unit and the offsets for the rules' order, and gives the sum of the floors of all words.
BigInt price_words(TreeRules& rules) {
  const Family& family = rules.family;
  const std::vector<LevelGroup> groups = level_groups(family.levels);
  BigInt floors = 0;
  rules.unit = 0;
  for (std::size_t number = 0; number < rules.offsets.size(); ++number) {
    std::vector<int> type;
    std::vector<int> word;
    BigInt words = 1;
    for (std::size_t rest = number; const auto& [levels, columns] : groups) {
      type.push_back(static_cast<int>(rest % (columns + 1)));
      rest /= columns + 1;
      word.insert(word.end(), type.back(), levels);
      words *= binomial(columns, type.back());
    }
    if (std::ssize(word) != rules.order) continue;
    const Progression values = values_of_type(family.runs, groups, family.strength, type);
    floors += values.least;
    rules.unit = std::gcd(rules.unit, values.step.get_si());
    std::int64_t& offset = rules.offsets[number];
    offset = BigInt(values.least / words).get_si();
    if (word.back() == 2) continue;
    // P·Σn² - N² also counts the shorter words inside this one.
    offset += family.runs * family.runs;
    const int combinations = std::accumulate(word.begin(), word.end(), 1, std::multiplies<>());
    for (const int levels : word) {
      const int rest = family.runs % (combinations / levels);
      offset += rest * (combinations / levels - rest);
    }
  }
  return floors;
}

}  // namespace

TreeRules::TreeRules(const Family& size, int strength, const ScaledGwp& pattern)
    : family{size.runs, strength, size.levels}, order(strength + 1), limit(no_cost_limit) {
  std::sort(family.levels.rbegin(), family.levels.rend());
  int types = 1;
  for (const LevelGroup& group : level_groups(family.levels)) {
    type_weights.insert(type_weights.begin(), group.columns, types);
    types *= group.columns + 1;
  }
  offsets.resize(types);
  BigInt floors = price_words(*this);
  if (pattern.empty()) return;
  if (pattern[strength] == floors && order < family.columns()) {
    even_cells = true;
    ++order;
    floors = price_words(*this);
  }
  const BigInt excess = pattern[order - 1] - floors;
  if (excess >= no_cost_limit) throw NoCertificate("the bounded entry of the pattern is too large");
  limit = excess.get_si();
}

/// Gives the runs their levels in order. A level is open to a run unless one of the run's cells has enough of it.
class TreeArray::Backtracking {
 public:
  Backtracking(const TreeArray& array, bool up_to_swaps)
      : array_(array), column_(array.levels_), cells_of_(array.array_.runs()) {
    for (const Quota& quota : array.quotas_) {
      const Room room{quota.runs, quota.min, popcount(quota.runs) % array.levels_};
      for (Word rest = quota.runs; rest != 0; rest &= rest - 1) cells_of_[std::countr_zero(rest)].push_back(room);
    }
    for (const Word runs : array.equal_runs_) repeats_ |= up_to_swaps ? runs & (runs - 1) : 0;
  }

  PricedColumns run() && {
    assign(0, 0, 0);
    return std::move(found_);
  }

 private:
  struct Room {
    Word runs;
    int min;
    int spare;  ///< So many levels occur once more.
  };

  [[nodiscard]] bool is_open(int run, int level) const {
    for (const Room& room : cells_of_[run]) {
      const int count = popcount(room.runs & column_[level]);
      if (count < room.min) continue;
      if (count > room.min || room.spare == 0) return false;
      int above = 0;
      for (const Word runs : column_) above += popcount(room.runs & runs) > room.min ? 1 : 0;
      if (above == room.spare) return false;
    }
    return true;
  }

  void assign(int run, int previous, int used) {
    if (run == std::ssize(cells_of_)) return array_.admit(column_.data(), 0, 0, found_);
    if (++nodes_ % 65'536 == 0) {
      array_.stop_.throw_if_requested();
      if (nodes_ > max_backtracking_nodes) columns_too_long();
    }
    for (int level = has_bit(&repeats_, run) ? previous : 0; level <= std::min(used, array_.levels_ - 1); ++level) {
      if (!is_open(run, level)) continue;
      column_[level] |= Word{1} << run;
      assign(run + 1, level, std::max(used, level + 1));
      column_[level] &= low_bits(run);
    }
  }

  const TreeArray& array_;
  LevelMasks column_;
  std::vector<std::vector<Room>> cells_of_;
  Word repeats_ = 0;  ///< The runs that may not be at a lower level than the run before.
  std::uint64_t nodes_ = 0;
  PricedColumns found_;
};

TreeArray::TreeArray(const TreeRules& rules, const Array& array, std::vector<std::int64_t> shares, const Stop& stop)
    : rules_(rules),
      array_(array),
      stop_(stop),
      levels_(rules.family.levels[array.columns()]),
      shares_(std::move(shares)),
      room_(rules.limit - std::accumulate(shares_.begin(), shares_.end(), std::int64_t{0}) / rules.order) {
  const EqualRuns equal(array);
  for (int set = 0; set < equal.sets(); ++set) {
    if (equal[set].size() > 1) equal_runs_.push_back(low_bits(static_cast<int>(equal[set].size())) << equal[set][0]);
  }
  const int last = array.columns() - 1;
  const int t = rules.family.strength;
  for (int size = t - 1; size <= (rules.even_cells ? t : t - 1); ++size) {
    for_each_subset(array.columns(), size, [&](std::span<const int> columns) {
      append_cells(columns, cells_);
      for (const Word runs : cells_)
        quotas_.push_back({runs, popcount(runs) / levels_, size > 0 && columns.back() == last});
      cells_.clear();
    });
  }
  for_each_subset(array.columns(), rules.order - 1, [&](std::span<const int> columns) {
    Stem stem{0, 0, 0, levels_, cells_.size(), 0};
    int type = rules.type_weights[array.columns()];
    for (const int column : columns) {
      stem.columns |= Word{1} << column;
      stem.signs ^= array.column(column)[0];
      stem.combinations *= array.levels(column);
      type += rules.type_weights[column];
    }
    stem.offset = rules.offsets[type];
    if (stem.combinations == std::int64_t{1} << rules.order) stem.combinations = 0;
    if (stem.combinations > 0) append_cells(columns, cells_);
    stem.end_cell = cells_.size();
    stems_.push_back(stem);
  });
  const auto is_old = [&](const Stem& stem) { return stem.columns <= low_bits(last); };
  old_stems_ = std::partition(stems_.begin(), stems_.end(), is_old) - stems_.begin();
}

/// The cells that are not empty.
void TreeArray::append_cells(std::span<const int> columns, std::vector<Word>& cells) const {
  const auto first = std::ssize(cells);
  cells.push_back(low_bits(array_.runs()));
  for (const int column : columns) {
    for (auto cell = std::ssize(cells) - 1; cell >= first; --cell) {
      for (const Word level : array_.column(column)) {
        const Word part = cells[cell] & level;
        if (part == 0 || part == cells[cell]) continue;
        cells[cell] ^= part;
        cells.push_back(part);
      }
    }
  }
}

std::int64_t TreeArray::cost(const Stem& stem, const Word* column) const {
  if (stem.combinations == 0) {
    const int j = array_.runs() - 2 * popcount(stem.signs ^ column[1]);
    return j * j - stem.offset;
  }
  int squares = 0;
  for (std::size_t cell = stem.first_cell; cell < stem.end_cell; ++cell) {
    for (int level = 0; level < levels_; ++level) {
      const int count = popcount(cells_[cell] & column[level]);
      squares += count * count;
    }
  }
  return stem.combinations * squares - stem.offset;
}

void TreeArray::admit(const Word* column, std::int64_t share, std::size_t first_stem, PricedColumns& into) const {
  for (std::size_t stem = first_stem; stem < stems_.size() && share <= room_; ++stem)
    share += cost(stems_[stem], column);
  if (share > room_) return;
  into.masks.insert(into.masks.end(), column, column + levels_);
  into.shares.push_back(share);
  if (into.masks.size() > max_listed_masks) columns_too_long();
}

PricedColumns TreeArray::search(bool up_to_swaps) const { return Backtracking(*this, up_to_swaps).run(); }

PricedColumns TreeArray::filter(const PricedColumns& inherited) const {
  std::vector<Quota> newest;
  std::copy_if(quotas_.begin(), quotas_.end(), std::back_inserter(newest), [](const Quota& one) { return one.newest; });
  PricedColumns kept;
  for (std::size_t i = 0; i < inherited.shares.size(); ++i) {
    const Word* column = &inherited.masks[i * levels_];
    const auto is_met = [&](const Quota& quota) {
      for (int level = 0; level < levels_; ++level) {
        if (static_cast<unsigned>(popcount(quota.runs & column[level]) - quota.min) > 1) return false;
      }
      return true;
    };
    if (std::all_of(newest.begin(), newest.end(), is_met)) admit(column, inherited.shares[i], old_stems_, kept);
  }
  return kept;
}

double TreeArray::count_with_swaps(const PricedColumns& columns) const {
  double count = 0;
  for (std::size_t first = 0; first < columns.masks.size(); first += levels_) {
    double ways = 1;
    for (Word runs : equal_runs_) {
      for (int level = 1; level < levels_; ++level) {
        ways *= count_subsets(popcount(runs), popcount(runs & columns.masks[first + level]));
        runs &= ~columns.masks[first + level];
      }
    }
    count += ways;
  }
  return count;
}

std::vector<std::int64_t> TreeArray::shares_with(const Word* column) const {
  std::vector<std::int64_t> shares(shares_.size() + 1);
  std::copy(shares_.begin(), shares_.end(), shares.begin());
  for (const Stem& stem : stems_) {
    const std::int64_t added = cost(stem, column);
    shares.back() += added;
    for (Word rest = added == 0 ? 0 : stem.columns; rest != 0; rest &= rest - 1)
      shares[std::countr_zero(rest)] += added;
  }
  return shares;
}

LevelMasks TreeArray::normal_form(LevelMasks column) const {
  const auto lay_out = [&](bool rising) {
    for (const Word runs : equal_runs_) {
      int start = std::countr_zero(runs);
      for (Word& level : column) {
        const int count = popcount(level & runs);
        level &= ~runs;
        if (count > 0) level |= low_bits(count) << start;
        if (rising) start += count;
      }
    }
  };
  lay_out(false);
  std::sort(column.begin(), column.end());
  lay_out(true);
  return column;
}

std::set<LevelMasks> TreeArray::candidates(const PricedColumns& columns, bool complete) const {
  const std::vector<int>& levels = rules_.family.levels;
  const auto others = std::count_if(levels.begin(), levels.end(), [&](int count) { return count > levels_; });
  const auto of_kind = std::count(levels.begin(), levels.end(), levels_);
  const auto placed = array_.columns() - others + 1;  // Of the new column's kind, with it.
  const auto per_word = std::max<std::int64_t>(1, rules_.order - others);

  std::vector<std::int64_t> cheapest(of_kind - placed + 1);
  if (complete && rules_.family.strength >= 2) {
    if (columns.shares.size() < cheapest.size()) return {};
    std::partial_sort_copy(columns.shares.begin(), columns.shares.end(), cheapest.begin(), cheapest.end());
  }
  const auto leaves_room = [&](std::int64_t share, std::int64_t sum) {
    std::int64_t room = room_ - share;
    for (auto count = placed + 1; count <= of_kind && room >= 0; ++count) {
      share = std::max(share, cheapest[count - placed]);
      const std::int64_t divisor = (count - per_word) * rules_.unit;
      if (divisor > 0) share = std::max(share, (sum + divisor - 1) / divisor * rules_.unit);
      room -= share;
      sum += per_word * share;
    }
    return room >= 0;
  };
  const auto sum_and_max = [&](const std::vector<std::int64_t>& shares) {
    std::pair<std::int64_t, std::int64_t> both;
    for (const std::int64_t share : std::span(shares).subspan(others))
      both = {both.first + share, std::max(both.second, share)};
    return both;
  };

  const auto [sum_before, max_before] = sum_and_max(shares_);
  std::set<LevelMasks> found;
  for (std::size_t i = 0; i < columns.shares.size(); ++i) {
    const std::int64_t share = columns.shares[i];
    if (share < max_before || !leaves_room(share, sum_before + per_word * share)) continue;
    const Word* column = &columns.masks[i * levels_];
    const auto [sum, max] = sum_and_max(shares_with(column));
    if (share < max || !leaves_room(share, sum)) continue;
    found.insert(normal_form(LevelMasks(column, column + levels_)));
    if (found.size() * levels_ > max_candidate_masks) columns_too_long();
    stop_.throw_if_requested();
  }
  return found;
}

}  // namespace oasolve
