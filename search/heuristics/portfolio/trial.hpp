#pragma once

#include <memory>
#include <optional>

#include "search/heuristics/portfolio/preference.hpp"
#include "search/heuristics/portfolio/stock.hpp"

namespace oasolve {

/// What an ArraySearch knows at one moment.
struct SearchState {
  /// The best few arrays, the best first. No two have the same pattern.
  std::vector<std::shared_ptr<const Candidate>> elite = {};
  ScaledGwp lower_bound = {};
  int strength = 2;  ///< That of the best array, and at least 2 and that of the goal.
  /// For annealing: the weight of the entries up to the strength against the next, and of that against later ones.
  double short_weight = 3;
  double next_weight = 8;

  [[nodiscard]] const Candidate* best() const { return elite.empty() ? nullptr : elite.front().get(); }

  /// The first order at which the best array is not known to be as low as can be.
  [[nodiscard]] int open_order() const;

  /// Whether the lower bound still allows an array of a higher strength.
  [[nodiscard]] bool may_be_stronger() const;
};

/// One use of one move. It sees the state in which it was planned, and never looks at a clock.
struct Trial {
  const SearchGoal& goal;  ///< Its levels are falling.
  const Preference& preference;
  Stock& stock;
  SearchState state;
  Start start;  ///< Its number counts the trials of this move.
  double work;  ///< What the move should spend, in steps of about a nanosecond.

  double spent = 0;
  std::optional<Candidate> found = {};
  /// Factors by which the weights of the state should change.
  double short_weight_change = 1;
  double next_weight_change = 1;

  [[nodiscard]] bool has_work_left() const { return spent < work && !start.stop.requested(); }

  /// The array with its rating, unless it is too weak for the goal or is sure to lose against `rival`. It has the
  /// columns of the goal, in any order. This and offer() add to `spent`, and throw Stopped.
  std::optional<Candidate> rate(const Array& array, const Candidate* rival);

  /// Keeps the array in `found` if it meets the goal, and is the best of this trial.
  void offer(const Array& array);

  /// One of the elite, most often the best. There must be one.
  const Array& any_elite();
};

}  // namespace oasolve
