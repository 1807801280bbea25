#pragma once

#include <atomic>
#include <exception>
#include <mutex>
#include <thread>

#include "optimum/good_arrays.hpp"
#include "optimum/routes/directed_search.hpp"

namespace oasolve {

/// Work on one thread beside a long enumeration, for as long as it lives: the heuristics look for a better array, and
/// enumerations under tighter bounds raise the lower bound, or with luck prove GMA first. It goes in ever longer turns,
/// and rests for most of the time once its arrays have stopped getting better.
class BackgroundSearch {
 public:
  BackgroundSearch(Knowledge& knowledge, GoodArrays& arrays, const Solver& solver, std::uint64_t seed,
                   const Stop& stop);
  BackgroundSearch(const BackgroundSearch&) = delete;
  BackgroundSearch& operator=(const BackgroundSearch&) = delete;
  ~BackgroundSearch();

  /// Waits while a turn is being taken.
  void await_rest();

  /// Rethrows what ended the work, if anything has.
  void check() const;

 private:
  void work(std::uint64_t seed);
  void raise_lower_bound(double seconds);
  [[nodiscard]] std::optional<ScaledGwp> next_trial() const;

  Knowledge& knowledge_;
  GoodArrays& arrays_;
  Solver solver_;
  bool alone_;  ///< The enumeration has just one thread, which makes way.
  Stop stop_;
  int gap_divisor_ = 8;  ///< A trial goes this part of the way from the lower bound to the best array.
  std::mutex turn_;
  std::atomic<bool> failed_ = false;
  std::exception_ptr failure_;
  std::thread thread_;
};

}  // namespace oasolve
