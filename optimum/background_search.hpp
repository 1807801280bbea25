#pragma once

#include <atomic>
#include <exception>
#include <mutex>

#include "oa/stopwatch.hpp"
#include "optimum/array_supply.hpp"
#include "optimum/routes/bounded_enumeration.hpp"
#include "search/ticker.hpp"

namespace oasolve {

/// Work beside a long enumeration: the heuristics look for a better array, and enumerations under tighter bounds raise
/// the lower bound, or with luck prove GMA first. It goes in ever longer turns, and rests for most of the time once its
/// arrays have stopped getting better.
///
/// It has a thread of its own only if the call may use all of several cores. Otherwise the threads of the enumeration
/// take the turns, between two parents.
class BackgroundSearch {
 public:
  BackgroundSearch(OptimumTracker& tracker, ArraySupply& arrays, const EnumerationOptions& options, const Stop& stop);
  ~BackgroundSearch() { stop_.request(); }

  /// Takes a turn on the calling thread, if one is due and there is no thread for it. Rethrows what ended that thread.
  void offer_turn();

  /// Whether a long parent keeps a turn waiting while turns still pay. The enumeration should then be interrupted.
  [[nodiscard]] bool overdue() const { return stopwatch_.seconds() > overdue_at_; }

 private:
  void take_turn_if_due();
  void raise_lower_bound();
  [[nodiscard]] std::optional<ScaledGwp> next_trial() const;

  OptimumTracker& tracker_;
  ArraySupply& arrays_;
  EnumerationOptions options_;
  const bool own_thread_;
  Stop stop_;
  const Stopwatch stopwatch_;
  double step_seconds_;     ///< For the lower bound in a turn. The arrays get three times as long.
  double last_better_ = 0;  ///< This and the next two count from the start.
  std::atomic<double> due_at_;
  std::atomic<double> overdue_at_;
  int gap_divisor_ = 8;  ///< A trial goes this part of the way from the lower bound to the best array.
  std::mutex turn_;
  std::atomic<bool> failed_ = false;
  std::exception_ptr failure_;
  std::optional<Ticker> thread_;
};

}  // namespace oasolve
