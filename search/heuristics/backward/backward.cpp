#include "search/heuristics/backward/backward.hpp"

#include <algorithm>
#include <numeric>

#include "search/heuristics/running_pattern.hpp"

namespace oasolve {
namespace {

/// Swaps are judged by this many entries from the first that is not zero. The best arrays are judged by all.
constexpr int guiding_orders = 8;

/// A source, unpacked.
struct Unpacked {
  std::vector<SplitColumn> columns;
  int first_order = 0;  ///< No projection has a word that is shorter.
};

/// Some columns of a source.
class Selection {
 public:
  Selection(const Unpacked& unpacked, RunningPattern empty, bool keep_levels, Start& start)
      : source_(&unpacked),
        start_(&start),
        keep_levels_(keep_levels),
        pattern_(std::move(empty)),
        others_(unpacked.columns.size()) {
    std::iota(others_.begin(), others_.end(), 0);
    start.random.shuffle(others_);
  }

  [[nodiscard]] const std::vector<int>& chosen() const { return chosen_; }

  void add_any(int levels) { take(candidates(levels).front()); }

  void add_best(int levels) {
    std::vector<int>& tied = candidates(levels);
    keep_least(tied);
    take(tied[start_->random.below(tied.size())]);
  }

  /// Goes round the columns and swaps each for its best replacement, until a whole round has changed nothing.
  /// That ends where the best of all swaps would end too, at a fraction of the cost for each swap.
  void descend() {
    const int count = static_cast<int>(chosen_.size());
    int place = start_->random.below(count);
    for (int unchanged = 0; unchanged < count && !start_->stop.requested(); place = (place + 1) % count) {
      unchanged = improve(chosen_[place]) ? 1 : unchanged + 1;
    }
  }

 private:
  std::vector<int>& candidates(int levels) {
    tied_.clear();
    for (const int column : others_) {
      if (!keep_levels_ || source_->columns[column].levels() == levels) tied_.push_back(column);
    }
    return tied_;
  }

  /// Keeps the columns that add the least to the pattern, in their order.
  void keep_least(std::vector<int>& columns) {
    for (int order = source_->first_order; order <= pattern_.orders() && columns.size() > 1; ++order) {
      std::size_t kept = 0;
      std::int64_t least = 0;
      for (const int column : columns) {
        const std::int64_t gain = pattern_.gain(order, source_->columns[column]);
        if (kept > 0 && gain > least) continue;
        if (gain < least) kept = 0;
        least = gain;
        columns[kept++] = column;
      }
      columns.resize(kept);
    }
  }

  void take(int column) {
    pattern_.add(source_->columns[column]);
    chosen_.push_back(column);
    std::erase(others_, column);
  }

  bool improve(int& column) {
    std::vector<int>& tied = candidates(source_->columns[column].levels());
    tied.push_back(column);
    pattern_.set_aside(source_->columns[column]);
    keep_least(tied);
    if (tied.back() == column) {
      pattern_.put_back();
      return false;
    }
    const int better = tied[start_->random.below(tied.size())];
    pattern_.add(source_->columns[better]);
    *std::find(others_.begin(), others_.end(), better) = std::exchange(column, better);
    return true;
  }

  const Unpacked* source_;
  Start* start_;
  bool keep_levels_;
  RunningPattern pattern_;
  std::vector<int> chosen_;
  std::vector<int> others_;
  std::vector<int> tied_;
};

}  // namespace

void search_source(const Array& source, const Projections& wanted, Start& start, BestArrays& best_arrays) {
  const bool keep_levels = !wanted.levels.empty();
  const int max_columns = std::min(wanted.max_columns, columns_supplied(source, wanted.levels));
  if (max_columns < wanted.min_columns) return;
  const auto levels_at = [&](int place) { return keep_levels ? wanted.levels[place] : 0; };
  const auto offer = [&](const Selection& selection) {
    if (static_cast<int>(selection.chosen().size()) >= wanted.min_columns) {
      FoundArray found{source.project(selection.chosen()), {}, start.number};
      found.pattern = scaled_gwp(found.array);
      if (strength(found.pattern) >= wanted.strength) best_arrays.offer(found);
    }
    start.stop.throw_if_requested();
  };

  Unpacked unpacked{{}, strength(source) + 1};
  for (int c = 0; c < source.columns(); ++c) {
    unpacked.columns.emplace_back(source.runs(), source.levels(c), source.column(c));
  }
  const int orders = std::min(max_columns, unpacked.first_order + guiding_orders - 1);
  const RunningPattern empty(source.runs(), RunningPattern::orders_that_fit(source.runs(), source.levels(), orders));

  // The best next column each time gives a fair array of every size at once, which matters for a large source.
  Selection greedy(unpacked, empty, keep_levels, start);
  for (int place = 0; place < max_columns; ++place) {
    greedy.add_best(levels_at(place));
    offer(greedy);
  }

  // Each size begins either from random columns, or from where the size before it ended.
  const bool chained = start.random.one_in(2);
  Selection beginning(unpacked, empty, keep_levels, start);
  Selection selection = beginning;
  for (int place = 0; place < max_columns; ++place) {
    start.stop.throw_if_requested();
    beginning.add_any(levels_at(place));
    if (place + 1 < wanted.min_columns) continue;
    selection = beginning;
    selection.descend();
    offer(selection);
    if (chained) beginning = selection;
  }
}

Projections Projections::of(const Family& family) {
  return {family.strength, std::min(family.strength + 1, family.columns()), family.columns(), family.levels};
}

void search_backward(Sources& sources, const Projections& wanted, const SearchSettings& settings,
                     BestArrays& best_arrays) {
  run_starts(settings, best_arrays,
             [&](Start& start) { search_source(sources.pick(start), wanted, start, best_arrays); });
}

}  // namespace oasolve
