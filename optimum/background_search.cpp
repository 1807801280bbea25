#include "optimum/background_search.hpp"

#include <algorithm>
#include <limits>

#include "optimum/bounds/delsarte.hpp"
#include "search/threads.hpp"

namespace oasolve {
namespace {

constexpr double never = std::numeric_limits<double>::infinity();
constexpr double idle_seconds = 0.005;
constexpr double first_turn = 0.1;
constexpr double turn_growth = 1.4;

/// The work counts as fruitful for this long, and then until this many times the time of its last better array.
constexpr double eager_seconds = 4;
constexpr double patience = 3;

/// After that it rests this many times as long as it has worked.
constexpr double long_rest = 4;

}  // namespace

BackgroundSearch::BackgroundSearch(OptimumTracker& tracker, ArraySupply& arrays, const EnumerationOptions& options,
                                   const Stop& stop)
    : tracker_(tracker),
      arrays_(arrays),
      options_(options),
      own_thread_(thread_count(options.threads) >= std::max(2, thread_count(0))),
      stop_(&stop),
      step_seconds_(first_turn),
      due_at_(first_turn),
      overdue_at_(own_thread_ ? never : 2 * first_turn) {
  options_.threads = 1;
  if (!own_thread_) return;
  thread_.emplace(idle_seconds, [this] {
    try {
      take_turn_if_due();
    } catch (...) {
      failure_ = std::current_exception();
      failed_ = true;
      stop_.request();
    }
  });
}

void BackgroundSearch::offer_turn() {
  if (failed_) std::rethrow_exception(failure_);
  if (!own_thread_) take_turn_if_due();
}

void BackgroundSearch::take_turn_if_due() {
  const double begun = stopwatch_.seconds();
  if (begun < due_at_ || stop_.requested()) return;
  const std::unique_lock turn(turn_, std::try_to_lock);
  if (!turn || begun < due_at_) return;
  due_at_ = overdue_at_ = never;
  const ScaledGwp before = tracker_.answer().pattern;
  raise_lower_bound();
  const Stop limit(&stop_, 3 * step_seconds_);
  arrays_.search({.threads = 1, .stop = &limit});
  if (tracker_.settled()) return;
  step_seconds_ *= turn_growth;
  const double now = stopwatch_.seconds();
  if (tracker_.answer().pattern != before) last_better_ = now;
  const bool fruitful = now < eager_seconds + patience * last_better_;
  const double rest = (now - begun) * (fruitful ? (own_thread_ ? 0 : 1) : long_rest);
  if (fruitful && !own_thread_) overdue_at_ = now + rest + first_turn;
  due_at_ = now + rest;
}

void BackgroundSearch::raise_lower_bound() {
  const Stop limit(&stop_, step_seconds_);
  while (const std::optional<ScaledGwp> trial = next_trial()) {
    BoundedEnumeration search(SearchScope(tracker_.family(), *trial), options_, tracker_);
    if (!search.run(limit, search.hooks())) {
      gap_divisor_ = std::min(2 * gap_divisor_, 64);
      return;
    }
  }
}

/// First whether there are arrays of the highest strength, or with the minimal J, that the lower bound still allows.
/// Once the best array is as strong as any can be, a step from the lower bound towards it.
std::optional<ScaledGwp> BackgroundSearch::next_trial() const {
  const Family& family = tracker_.family();
  const Optimum known = tracker_.answer();
  if (known.status != Optimum::Status::best_known) return std::nullopt;
  ScaledGwp lowest = known.lower_bound;
  while (std::ssize(lowest) < family.columns() && strength(lowest) + 2 > std::ssize(lowest)) {
    lowest.push_back(min_next_entry(family.runs, family.levels, lowest));
  }
  const SearchScope narrowest(family, lowest);
  const SearchScope widest(family, known.pattern);
  if (narrowest.fixed_entries() != widest.fixed_entries()) return narrowest.fixed_entries();

  const std::optional<BigInt>& low = narrowest.bound();
  const std::optional<BigInt>& high = widest.bound();
  if (!low || !high || *low >= *high) return std::nullopt;
  ScaledGwp trial = narrowest.fixed_entries();
  trial.push_back(*low + (*high - *low) / gap_divisor_);
  return trial;
}

}  // namespace oasolve
