// The share is a sum of squares. Each rule below bounds every term from below by the runs fixed so far, and fails when
// those bounds alone pass the room.

#include "propagators/constraints/gwp_bound/share_limit.hpp"

#include <cmath>

#include "oa/shares/products.hpp"
#include "oa/subsets.hpp"
#include "oasolve/rule.hpp"
#include "propagators/constraints/gwp_bound/bound_limits.hpp"
#include "propagators/kernel/one_counts.hpp"
#include "propagators/kernel/shares.hpp"

namespace oasolve {
namespace {

/// Two levels, j = t+1.
class OneCountRule {
 public:
  OneCountRule(const Family& family, const Array& parent, std::int64_t room)
      : counts_(parent, family.strength), room_(room < 0 ? -1 : room >> (2 * family.strength)) {}

  bool prune(PartialColumn& column) const {
    const int sets = counts_.sets();
    Gecode::Region region;
    auto* ranges = region.alloc<OneCounts::Range>(sets);

    std::int64_t spare = room_;
    for (int set = 0; set < sets; ++set) {
      ranges[set] = counts_.range_of(column, set);
      spare -= min_square(ranges[set]);
      if (ranges[set].min > ranges[set].max || spare < 0) return false;
    }
    for (int set = 0; set < sets; ++set) {
      OneCounts::Range range = ranges[set];
      const std::int64_t allowed = spare + min_square(range);
      while (counts_.square(range.min) > allowed) ++range.min;
      while (counts_.square(range.max) > allowed) --range.max;
      if (!counts_.enforce(column, set, range)) return false;
    }
    return true;
  }

 private:
  [[nodiscard]] std::int64_t min_square(OneCounts::Range range) const {
    return counts_.square(std::max(range.min, std::min(counts_.index() / 2, range.max)));
  }

  OneCounts counts_;
  std::int64_t room_;  ///< In units of 4^t.
};

/// Two levels, any j. Each open run can move a J by one, and no |J| is below its least possible value.
class IntervalRule {
 public:
  IntervalRule(const Family& family, const Array& parent, int order, std::int64_t room)
      : room_(room),
        min_square_(PossibleValues(family, order, order).least.get_si()),
        products_(column_products(parent, parent.columns(), order - 1)) {}

  bool prune(PartialColumn& column) const {
    const int open = column.count_open();
    const int fixed = column.runs() - open;
    if (open >= fixed) return room_ >= 0;
    std::int64_t spare = room_;
    for (std::size_t at = 0; at < products_.size() && spare >= 0; at += column.words()) {
      int negative = 0;
      for (int word = 0; word < column.words(); ++word) {
        negative +=
            popcount((column.has(0, word) & products_[at + word]) | (column.has(1, word) & ~products_[at + word]));
      }
      const std::int64_t least = std::max(0, std::abs(fixed - 2 * negative) - open);
      spare -= std::max(least * least, min_square_);
    }
    return spare >= 0;
  }

 private:
  std::int64_t room_;
  std::int64_t min_square_;
  std::vector<Word> products_;
};

/// More levels. For a set of j-1 parent columns, a combination v of their levels and a new level l, give each run the
/// product over the j columns of s-1 where it shows (v, l) and -1 where not. The share is the sum of the squared
/// totals, divided by s^j. A total is linear in the runs at level l, and so lies in an interval.
class ContrastRule {
 public:
  ContrastRule(const Array& parent, int order, std::int64_t room)
      : order_(order), levels_(parent.levels(0)), room_(room * static_cast<std::int64_t>(std::pow(levels_, order))) {
    for (int matches = 0; matches < order; ++matches) {
      weights_.push_back(std::llround(std::pow(levels_ - 1, matches) * std::pow(-1, order - 1 - matches)));
    }
    const auto rows = parent.rows();
    const int combinations = static_cast<int>(std::pow(levels_, order - 1));
    for_each_subset(parent.columns(), order - 1, [&](std::span<const int> set) {
      for (int combination = 0; combination < combinations; ++combination) {
        const std::size_t start = by_matches_.size();
        by_matches_.resize(start + order * parent.words());
        std::int64_t& offset = offsets_.emplace_back();
        for (int run = 0; run < parent.runs(); ++run) {
          int matches = 0;
          for (int rest = combination; const int c : set) {
            matches += rows[run][c] == std::exchange(rest, rest / levels_) % levels_;
          }
          set_bit(&by_matches_[start + matches * parent.words()], run);
          offset -= weights_[matches];
        }
      }
    });
  }

  bool prune(PartialColumn& column) const {
    std::int64_t spare = room_;
    for (std::size_t contrast = 0; contrast < offsets_.size() && spare >= 0; ++contrast) {
      for (int level = 0; level < levels_; ++level) {
        std::int64_t low = offsets_[contrast];
        std::int64_t high = low;
        for (int matches = 0; matches < order_; ++matches) {
          const Word* runs = &by_matches_[(contrast * order_ + matches) * column.words()];
          const std::int64_t sure = levels_ * weights_[matches] * column.count_has(level, runs);
          const std::int64_t possible = levels_ * weights_[matches] * column.count_may(level, runs);
          low += std::min(sure, possible);
          high += std::max(sure, possible);
        }
        const std::int64_t least = std::max({std::int64_t{0}, low, -high});
        spare -= least * least;
      }
    }
    return spare >= 0;
  }

 private:
  int order_;
  int levels_;
  std::int64_t room_;
  std::vector<std::int64_t> weights_;  ///< By the number of columns in which a run shows v.
  std::vector<Word> by_matches_;       ///< For each (set, v), the runs with 0, ..., j-1 such columns.
  std::vector<std::int64_t> offsets_;
};

struct FinishedColumnRule {
  ColumnTest passes;
  bool possible;

  bool prune(PartialColumn& column) const {
    if (column.count_open() > 0) return possible;
    ColumnList one(column.runs(), column.levels());
    Word* packed = one.extend(1).data();
    for (int level = 1; level < column.levels(); ++level) {
      for (int word = 0; word < column.words(); ++word) *packed++ = column.has(level, word);
    }
    return passes(one);
  }
};

}  // namespace

std::unique_ptr<const Prepared> prepare_share_limit(const Family& family, const Array& parent, int order,
                                                    std::int64_t room) {
  constexpr double max_terms = 1e5;
  const double sets = count_subsets(parent.columns(), order - 1);
  const double terms = sets * std::pow(family.levels[0], order);
  if (family.two_level()) {
    if (order == family.strength + 1) return prepare_rule(OneCountRule(family, parent, room));
    if (sets <= max_terms) return prepare_rule(IntervalRule(family, parent, order, room));
  } else if (!family.mixed() && sets > 0 && terms <= max_terms && std::abs(room) < std::int64_t{1} << 45) {
    // Then s^j < 2^17 and a total is below 2^26, so nothing overflows.
    return prepare_rule(ContrastRule(parent, order, room));
  }
  // The terms are too many to hold, or of several kinds.
  const auto fits = [&parent, shares = Shares(order), room](const ColumnList& one) {
    return shares.of_new_columns(parent, one).front() <= room;
  };
  return prepare_column_test(fits, room >= 0);
}

std::unique_ptr<const Prepared> prepare_column_test(ColumnTest passes, bool possible) {
  return prepare_rule(FinishedColumnRule{std::move(passes), possible});
}

}  // namespace oasolve
