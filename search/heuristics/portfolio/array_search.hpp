#pragma once

#include <deque>
#include <limits>

#include "search/heuristics/portfolio/trial.hpp"

namespace oasolve {

/// How long ArraySearch::run() goes on. Set at least one limit. Work counts in steps of about a nanosecond.
struct SearchEffort {
  double work = std::numeric_limits<double>::infinity();
  /// It also ends after this much work, once three quarters of all its work have brought no better array.
  double patience = std::numeric_limits<double>::infinity();
  /// It ends after this much work on an array whose whole pattern meets the lower bound.
  double work_on_ties = 3e7;
  std::uint64_t trials = std::numeric_limits<std::uint64_t>::max();
  bool any_array = false;  ///< It ends as soon as it has an array.
  int threads = 0;         ///< 0 for all cores.
  const Stop* stop = nullptr;
  std::function<void()> after_trial = {};  ///< Called as OnBetter is.
};

/// The search for a good array of one size. It shares its work among several moves (moves.hpp) in trials that grow
/// longer, and gives more to a move that has lately found a better array.
///
/// Trials run side by side, but each is planned from the results of those that came a fixed number before it. So unless
/// the stop ends the search, its result does not depend on the threads or on the machine.
class ArraySearch {
 public:
  /// Hears of each better array, from any thread but from one at a time. It may call raise_lower_bound().
  using OnBetter = std::function<void(const FoundArray&)>;

  /// The family has at most `most_solver_runs`.
  explicit ArraySearch(SearchGoal goal, OnBetter on_better = {});

  /// Takes an array of the size, with its columns in any order, if it is good enough. Only a costly criterion heeds the
  /// stop, and throws Stopped.
  void offer(const Array& array, const Stop& stop = Stop());
  void raise_lower_bound(const ScaledGwp& lower_bound);

  /// Goes on from where the last call ended.
  void run(const SearchEffort& effort);

  /// With its columns in the order of the goal. Its `start` is the trial that found it.
  [[nodiscard]] const std::optional<FoundArray>& best() const { return best_; }

  /// Whether the given arrays and the constructions have been offered.
  [[nodiscard]] bool has_begun() const { return has_begun_; }

 private:
  struct Account {
    double time = 0;  ///< Its work, divided by its share at the time. The move that is furthest behind goes next.
    double gain = 0;  ///< Rises with each better array, and fades.
    std::uint64_t trials = 0;
  };

  struct Planned {
    std::size_t move;
    double share;
    Trial trial;
    bool started = false;
    bool finished = false;
  };

  void take(Candidate candidate);
  void offer_given(const Stop& stop);
  [[nodiscard]] bool only_ties_left() const;
  [[nodiscard]] bool is_over(const SearchEffort& effort, double work_before) const;
  std::optional<Planned> plan(double max_work, const Stop& stop);
  void absorb(Planned& planned);

  Family asked_;
  SearchGoal goal_;  ///< With falling levels, so that their order changes nothing.
  OnBetter on_better_;
  Preference preference_;
  Stock stock_;
  SearchState state_;
  std::optional<FoundArray> best_;
  std::vector<Account> accounts_;
  bool has_begun_ = false;
  std::uint64_t trials_ = 0;
  double work_ = 0;
  double work_at_last_gain_ = 0;
  double work_on_ties_ = 0;
};

}  // namespace oasolve
