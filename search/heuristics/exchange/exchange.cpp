#include "search/heuristics/exchange/exchange.hpp"

#include <algorithm>
#include <limits>

#include "oa/run_bounds.hpp"
#include "oasolve/family.hpp"

namespace oasolve {
namespace {

/// A short word outweighs about this many of the next length.
constexpr std::int64_t short_word_weight = 1 << 20;

/// One column, and the sum of the weights of the pairs of runs in which it agrees.
class TabuSearch {
 public:
  TabuSearch(std::vector<std::int64_t> weights, int levels, std::vector<Level> entries)
      : runs_(static_cast<int>(entries.size())),
        weights_(std::move(weights)),
        entries_(std::move(entries)),
        sums_(levels * runs_),
        free_from_(runs_) {
    for (int run = 0; run < runs_; ++run) spread(run, 1);
  }

  [[nodiscard]] const std::vector<Level>& entries() const { return entries_; }

  /// Makes the best exchange of two runs that have not moved lately, and gives half of what it adds to the sum.
  std::int64_t step(RandomGenerator& random) {
    free_.clear();
    for (int run = 0; run < runs_; ++run) {
      if (free_from_[run] <= steps_) free_.push_back({run, entries_[run], sum(entries_[run])[run]});
    }
    ++steps_;
    if (free_.empty()) return 0;
    std::rotate(free_.begin(), free_.begin() + random.below(free_.size()), free_.end());
    std::int64_t least = std::numeric_limits<std::int64_t>::max();
    std::pair<int, int> best{-1, -1};
    for (auto a = free_.begin(); a != free_.end(); ++a) {
      const std::int64_t* weights = &weights_[a->run * runs_];
      const std::int64_t* with_level_of_a = sum(a->level);
      for (auto b = free_.begin(); b != a; ++b) {
        const std::int64_t change =
            sum(b->level)[a->run] - a->sum + with_level_of_a[b->run] - b->sum - 2 * weights[b->run];
        if (change >= least || a->level == b->level) continue;
        least = change;
        best = {a->run, b->run};
      }
    }
    if (best.first < 0) return 0;
    for (const int run : {best.first, best.second}) spread(run, -1);
    std::swap(entries_[best.first], entries_[best.second]);
    for (const int run : {best.first, best.second}) {
      spread(run, 1);
      free_from_[run] = steps_ + random.between(1, 2 + runs_ / 10);
    }
    return least;
  }

 private:
  struct FreeRun {
    int run;
    int level;
    std::int64_t sum;
  };

  /// For each run, its weights with the runs at this level.
  std::int64_t* sum(int level) { return &sums_[level * runs_]; }

  void spread(int run, int sign) {
    std::int64_t* sums = sum(entries_[run]);
    const std::span<const std::int64_t> weights(&weights_[run * runs_], runs_);
    for (const std::int64_t weight : weights) *sums++ += sign > 0 ? weight : -weight;
  }

  int runs_;
  std::vector<std::int64_t> weights_;
  std::vector<Level> entries_;
  std::vector<std::int64_t> sums_;
  std::vector<int> free_from_;
  std::vector<FreeRun> free_;
  int steps_ = 0;
};

}  // namespace

bool Exchange::can_take(int runs, std::span<const int> levels, int strength) {
  return runs <= most_solver_runs && (model_size(levels, strength + 1) >> 40) == 0 &&
         (model_size(levels, strength - 1) >> 22) == 0;
}

Exchange::Exchange(const Array& array, int strength)
    : array_(array.runs()),
      strength_(strength),
      pattern_(array.runs(), strength + 1),
      update_work_(2.0 * array.runs() * array.runs() * (strength + 1)) {
  for (int column = 0; column < array.columns(); ++column) add(array.levels(column), array.entries(column));
}

Exchange::Score Exchange::score() const {
  Score score{.next_words = next_words_};
  for (int order = 1; order <= strength_; ++order) score.short_words += pattern_.entry(order);
  return score;
}

void Exchange::add(int levels, std::span<const Level> entries) {
  const SplitColumn column(levels, entries);
  next_words_ += pattern_.gain(strength_ + 1, column);
  pattern_.add(column);
  array_.append_entries(levels, entries);
  work_ += update_work_;
}

std::vector<Level> Exchange::remove(int column) {
  const SplitColumn removed(array_.runs(), array_.levels(column), array_.column(column));
  pattern_.set_aside(removed);
  pattern_.drop();
  next_words_ -= pattern_.gain(strength_ + 1, removed);
  array_ = array_.without(column);
  work_ += update_work_;
  return removed.entries();
}

std::vector<Level> Exchange::improved(int levels, std::vector<Level> entries, Aim aim, int steps,
                                      RandomGenerator& random) {
  std::vector<std::int64_t> factors(strength_, aim == Aim::strength ? 1 : short_word_weight);
  // The sum that leaves no short word. With longer words in the weights there is no such end.
  std::int64_t goal = std::numeric_limits<std::int64_t>::min();
  if (aim == Aim::strength) {
    const SplitColumn column(levels, entries);
    std::int64_t words = 0;
    for (int order = 1; order <= strength_; ++order) words += pattern_.gain(order, column);
    goal = -words / (2 * levels);
  } else {
    factors.push_back(1);
  }
  std::vector<std::int64_t> weights = pattern_.pair_table(factors);
  const double step_work = 0.6 * weights.size() + 8.0 * entries.size() + 50;
  work_ += (strength_ + 2) * step_work;
  TabuSearch search(std::move(weights), levels, entries);
  std::int64_t sum = 0;
  std::int64_t least = 0;
  for (int step = 0; step < steps && least > goal; ++step) {
    sum += search.step(random);
    work_ += step_work;
    if (sum > least) continue;
    least = sum;
    entries = search.entries();
  }
  return entries;
}

std::vector<Level> Exchange::any_column(int levels, RandomGenerator& random) const {
  std::vector<Level> entries(array_.runs());
  for (int run = 0; run < array_.runs(); ++run) entries[run] = static_cast<Level>(run % levels);
  random.shuffle(entries);
  return entries;
}

}  // namespace oasolve
