#include "search/heuristics/portfolio/array_search.hpp"

#include <algorithm>
#include <cmath>

#include <tbb/task_group.h>

#include "oa/statistics/pair_counts.hpp"
#include "search/heuristics/backward/constructed_design.hpp"
#include "search/heuristics/portfolio/moves.hpp"
#include "search/threads.hpp"

namespace oasolve {
namespace {

constexpr std::size_t elite_size = 5;

/// The trials that are planned and not yet absorbed. A search that only the stop can end has more, for more threads.
constexpr int repeatable_window = 8;

/// The usual trial takes this part of all work so far, within these limits.
constexpr double trial_fraction = 0.012;
constexpr double min_trial_work = 4e5;
constexpr double max_trial_work = 2e9;

/// A better array adds this many times its share to a move, and each trial of that move leaves this part of it.
constexpr double gain_for_better = 2;
constexpr double max_gain = 5;
constexpr double gain_kept = 0.85;

/// An array with a lower N²k has few rivals, and gets less work on ties.
constexpr double min_size_for_all_ties = 3000;

SearchGoal with_falling_levels(SearchGoal goal) {
  std::sort(goal.family.levels.rbegin(), goal.family.levels.rend());
  std::erase_if(goal.given, [&](const Array& array) { return array.runs() != goal.family.runs; });
  return goal;
}

}  // namespace

ArraySearch::ArraySearch(SearchGoal goal, OnBetter on_better)
    : asked_(goal.family),
      goal_(with_falling_levels(std::move(goal))),
      on_better_(std::move(on_better)),
      preference_(goal_.criterion),
      stock_(goal_),
      state_{.lower_bound = goal_.lower_bound, .strength = std::max(asked_.strength, 2)},
      accounts_(all_moves().size()) {}

void ArraySearch::offer(const Array& array, const Stop& stop) {
  if (array.columns() != asked_.columns() || !lacking_levels(array, goal_.family).empty()) return;
  const Stop never;
  Trial trial{
      goal_, preference_, stock_, state_, {0, RandomGenerator(0, 0), preference_.pattern_first() ? never : stop}, 0};
  trial.offer(array);
  if (trial.found) take(std::move(*trial.found));
}

void ArraySearch::raise_lower_bound(const ScaledGwp& lower_bound) {
  state_.lower_bound = std::max(state_.lower_bound, lower_bound);
}

/// An array replaces one that is just as good, so that the search moves on among equals.
void ArraySearch::take(Candidate candidate) {
  auto& elite = state_.elite;
  const bool better = elite.empty() || preference_.compare(candidate, *elite.front()) < 0;
  const auto twin =
      std::find_if(elite.begin(), elite.end(), [&](const auto& e) { return e->pattern == candidate.pattern; });
  if (twin != elite.end()) {
    if (preference_.compare(candidate, **twin) > 0) return;
    elite.erase(twin);
  }
  const auto place =
      std::find_if(elite.begin(), elite.end(), [&](const auto& e) { return preference_.compare(candidate, *e) < 0; });
  elite.insert(place, std::make_shared<const Candidate>(std::move(candidate)));
  const Candidate& best = *elite.front();
  state_.strength = std::max({strength(best.pattern), asked_.strength, 2});
  std::erase_if(elite, [least = strength(best.pattern)](const auto& e) { return strength(e->pattern) < least; });
  elite.resize(std::min(elite.size(), elite_size));
  if (!better) return;
  work_at_last_gain_ = work_;
  best_ = {asked_.arrange(best.array).value(), best.pattern, trials_};
  if (on_better_) on_better_(*best_);
}

void ArraySearch::offer_given(const Stop& stop) {
  const Family& family = goal_.family;
  for (const Array& array : goal_.given) offer(array, stop);
  if (!only_ties_left()) {
    if (const auto array = constructed_design(family.runs, family.levels, std::max(family.strength, 2), &stop))
      offer(*array, stop);
  }
  has_begun_ = true;
}

bool ArraySearch::only_ties_left() const {
  return best_ && preference_.pattern_first() && best_->pattern == state_.lower_bound;
}

bool ArraySearch::is_over(const SearchEffort& effort, double work_before) const {
  const double work = work_ - work_before;
  if (work >= effort.work || trials_ >= effort.trials) return true;
  if (!best_) return false;
  if (effort.any_array || strength(best_->pattern) == asked_.columns()) return true;
  if (only_ties_left()) {
    const double size = static_cast<double>(asked_.runs) * asked_.runs * asked_.columns();
    return work_on_ties_ >= effort.work_on_ties * std::min(1.0, size / min_size_for_all_ties) ||
           !Preference::can_break_ties(*state_.best());
  }
  return work >= effort.patience && work_ >= 4 * work_at_last_gain_;
}

/// The move whose trial would end first, by the time of its account. A costly move so waits until it has saved up.
std::optional<ArraySearch::Planned> ArraySearch::plan(double max_work, const Stop& stop) {
  const double usual =
      std::clamp(trial_fraction * (only_ties_left() ? work_on_ties_ : work_), min_trial_work, max_trial_work);
  const std::span<const Move> moves = all_moves();
  std::vector<Move::Claim> claims;
  std::optional<std::size_t> next;
  const auto end_of = [&](std::size_t move) {
    return accounts_[move].time + claims[move].min_work / claims[move].share;
  };
  for (std::size_t move = 0; move < moves.size(); ++move) {
    Move::Claim& claim = claims.emplace_back(moves[move].claim(goal_, state_));
    if (claim.min_work > max_work) claim.share = 0;
    claim.share *= 1 + accounts_[move].gain;
    claim.min_work = std::max(claim.min_work, std::min(claim.length * usual, max_work));
    if (claim.share > 0 && (!next || end_of(move) < end_of(*next))) next = move;
  }
  if (!next) return std::nullopt;
  Account& account = accounts_[*next];
  for (std::size_t move = 0; move < moves.size(); ++move) {
    if (claims[move].share == 0) accounts_[move].time = std::max(accounts_[move].time, account.time);
  }
  account.time = end_of(*next);
  const std::uint64_t number = account.trials++;
  const Start start{number, RandomGenerator(goal_.seed, number * moves.size() + *next), stop};
  return Planned{*next, claims[*next].share, {goal_, preference_, stock_, state_, start, claims[*next].min_work}};
}

void ArraySearch::absorb(Planned& planned) {
  Trial& trial = planned.trial;
  Account& account = accounts_[planned.move];
  account.time += (trial.spent - trial.work) / planned.share;
  account.gain *= gain_kept;
  work_ += trial.spent;
  if (only_ties_left()) work_on_ties_ += trial.spent;
  state_.short_weight = std::clamp(state_.short_weight * trial.short_weight_change, 1.0, 40.0);
  state_.next_weight = std::clamp(state_.next_weight * trial.next_weight_change, 1.0, 40.0);
  if (trial.found) {
    if (!best_ || preference_.compare(*trial.found, *state_.best()) < 0) {
      account.gain = std::min(account.gain + gain_for_better, max_gain);
    }
    take(std::move(*trial.found));
  }
  if (!trial.start.stop.requested()) ++trials_;
}

void ArraySearch::run(const SearchEffort& effort) {
  Stop stop(effort.stop);
  try {
    if (!has_begun_) offer_given(stop);
  } catch (const Stopped&) {
    return;
  }
  const double work_before = work_;
  const int threads = thread_count(effort.threads);
  const bool repeatable = std::isfinite(effort.work) || effort.trials != SearchEffort().trials;
  const auto window = static_cast<std::size_t>(std::max(repeatable_window, repeatable ? 0 : 6 * threads));
  bool over = is_over(effort, work_before);
  std::deque<Planned> queue;
  std::mutex mutex;

  with_threads(threads, [&] {
    tbb::task_group group;
    std::function<void()> run_next;
    const auto fill_queue = [&] {
      while (!over && !stop.requested() && queue.size() < window && trials_ + queue.size() < effort.trials) {
        double planned_work = work_ - work_before;
        for (const Planned& planned : queue) planned_work += planned.trial.work;
        if (planned_work >= effort.work) return;
        const double max_work = only_ties_left() ? std::min(effort.work, 8 * effort.work_on_ties) : effort.work;
        std::optional<Planned> planned = plan(max_work / 3, stop);
        if (!planned) return;
        queue.push_back(std::move(*planned));
        group.run(run_next);
      }
    };
    run_next = [&] {
      std::unique_lock lock(mutex);
      Planned& planned = *std::find_if(queue.begin(), queue.end(), [](const Planned& p) { return !p.started; });
      planned.started = true;
      if (over) return;
      lock.unlock();
      try {
        if (!stop.requested()) all_moves()[planned.move].run(planned.trial);
      } catch (const Stopped&) {
        stop.request();
      } catch (...) {
        stop.request();
        throw;
      }
      lock.lock();
      planned.finished = true;
      while (!over && !queue.empty() && queue.front().finished) {
        absorb(queue.front());
        queue.pop_front();
        if (effort.after_trial && !stop.requested()) effort.after_trial();
        over = is_over(effort, work_before);
        fill_queue();
      }
    };
    group.run_and_wait([&] {
      const std::lock_guard lock(mutex);
      fill_queue();
    });
  });
}

}  // namespace oasolve
