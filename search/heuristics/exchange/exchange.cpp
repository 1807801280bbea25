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
class Walk {
 public:
  Walk(std::vector<std::int64_t> weights, int levels, std::vector<Level> entries)
      : runs_(static_cast<int>(entries.size())),
        weights_(std::move(weights)),
        entries_(std::move(entries)),
        sums_(levels * runs_),
        free_from_(runs_) {
    for (int run = 0; run < runs_; ++run) weights_[run * runs_ + run] = 0;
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

/// The sum over the ordered pairs of runs of their weight, times s-1 where the column agrees and -1 elsewhere.
std::int64_t words_added(const std::vector<std::int64_t>& weights, int levels, std::span<const Level> entries) {
  std::int64_t agreeing = 0;
  std::int64_t all = 0;
  const std::int64_t* weight = weights.data();
  for (const Level a : entries) {
    for (const Level b : entries) {
      agreeing += *weight & -std::int64_t{a == b};
      all += *weight++;
    }
  }
  return levels * agreeing - all;
}

}  // namespace

bool Exchange::can_take(int runs, std::span<const int> levels, int strength) {
  return runs <= most_solver_runs && model_size(levels, strength + 1) >> 40 == 0 &&
         model_size(levels, strength - 1) >> 22 == 0;
}

Exchange::Exchange(const Array& array, int strength)
    : array_(array.runs()), strength_(strength), coefficients_(strength + 1) {
  for (int order = 0; order <= strength; ++order) coefficients_[order].assign(array.runs() * array.runs(), order == 0);
  for (int column = 0; column < array.columns(); ++column) add(array.levels(column), array.entries(column));
}

/// Adds or takes back what the column contributes to the words of this order, which rests on the order below.
void Exchange::multiply(int levels, std::span<const Level> entries, int order, int sign) {
  const std::vector<std::int64_t>& lower = coefficients_[order - 1];
  work_ += 2.0 * lower.size();
  (order <= strength_ ? score_.short_words : score_.next_words) += sign * words_added(lower, levels, entries);
  if (order > strength_) return;
  const std::int64_t* from = lower.data();
  std::int64_t* to = coefficients_[order].data();
  for (const Level a : entries) {
    for (const Level b : entries) *to++ += sign * (levels * static_cast<int>(a == b) - 1) * *from++;
  }
}

void Exchange::add(int levels, std::span<const Level> entries) {
  for (int order = strength_ + 1; order > 0; --order) multiply(levels, entries, order, 1);
  array_.append_entries(levels, entries);
}

std::vector<Level> Exchange::remove(int column) {
  std::vector<Level> entries = array_.entries(column);
  for (int order = 1; order <= strength_ + 1; ++order) multiply(array_.levels(column), entries, order, -1);
  array_ = array_.without(column);
  return entries;
}

std::vector<Level> Exchange::improved(int levels, std::vector<Level> entries, Aim aim, int steps,
                                      RandomGenerator& random) {
  std::vector<std::int64_t> weights = coefficients_[0];
  for (int order = 1; order < strength_; ++order) {
    std::transform(weights.begin(), weights.end(), coefficients_[order].begin(), weights.begin(), std::plus<>());
  }
  // The sum that leaves no short word. With longer words in the weights there is no such end.
  std::int64_t goal = std::numeric_limits<std::int64_t>::min();
  if (aim == Aim::strength) {
    goal = -words_added(weights, levels, entries) / (2 * levels);
  } else {
    std::transform(weights.begin(), weights.end(), coefficients_[strength_].begin(), weights.begin(),
                   [](std::int64_t shorter, std::int64_t next) { return shorter * short_word_weight + next; });
  }
  const double step_work = 0.6 * weights.size() + 8.0 * entries.size() + 50;
  work_ += (strength_ + 2) * step_work;
  Walk walk(std::move(weights), levels, entries);
  std::int64_t sum = 0;
  std::int64_t least = 0;
  for (int step = 0; step < steps && least > goal; ++step) {
    sum += walk.step(random);
    work_ += step_work;
    if (sum > least) continue;
    least = sum;
    entries = walk.entries();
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
