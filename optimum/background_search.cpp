#include "optimum/background_search.hpp"

#include <algorithm>
#include <chrono>

#include "optimum/bounds/delsarte.hpp"
#include "search/threads.hpp"

namespace oasolve {
namespace {

using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

constexpr double first_turn = 0.1;
constexpr double turn_growth = 1.4;

/// The work counts as fruitful for this long, and then until this many times the time of its last better array.
constexpr double eager_seconds = 4;
constexpr double patience = 3;

/// After that it rests this many times as long as it has worked.
constexpr double long_rest = 4;

void rest(double seconds, const Stop& stop) {
  const auto end = Clock::now() + Seconds(seconds);
  while (!stop.requested() && Clock::now() < end) std::this_thread::sleep_for(std::chrono::milliseconds(5));
}

}  // namespace

BackgroundSearch::BackgroundSearch(Knowledge& knowledge, GoodArrays& arrays, const Solver& solver, std::uint64_t seed,
                                   const Stop& stop)
    : knowledge_(knowledge),
      arrays_(arrays),
      solver_{solver.setup, 1},
      alone_(thread_count(solver.threads) == 1),
      stop_(&stop),
      thread_([this, seed] {
        try {
          work(seed);
        } catch (...) {
          failure_ = std::current_exception();
          failed_ = true;
        }
      }) {}

BackgroundSearch::~BackgroundSearch() {
  stop_.request();
  thread_.join();
}

void BackgroundSearch::await_rest() { const std::lock_guard wait(turn_); }

void BackgroundSearch::check() const {
  if (failed_) std::rethrow_exception(failure_);
}

void BackgroundSearch::work(std::uint64_t seed) {
  const auto started = Clock::now();
  const auto elapsed = [&] { return Seconds(Clock::now() - started).count(); };
  double last_better = 0;
  double pause = first_turn;
  for (double seconds = first_turn; rest(pause, stop_), !stop_.requested(); seconds *= turn_growth) {
    const std::lock_guard turn(turn_);
    const double begun = elapsed();
    const ScaledGwp before = knowledge_.answer().pattern;
    raise_lower_bound(seconds);
    for (const auto search : {&GoodArrays::search_backward, &GoodArrays::search_forward}) {
      if (knowledge_.settled()) return;
      const Stop limit(&stop_, seconds);
      (arrays_.*search)({.seed = ++seed, .threads = 1, .stop = &limit});
    }
    if (knowledge_.answer().pattern != before) last_better = elapsed();
    const bool fruitful = elapsed() < eager_seconds + patience * last_better;
    pause = (elapsed() - begun) * (fruitful ? (alone_ ? 1 : 0) : long_rest);
  }
}

void BackgroundSearch::raise_lower_bound(double seconds) {
  const Stop limit(&stop_, seconds);
  while (const std::optional<ScaledGwp> trial = next_trial()) {
    const DirectedSearch search(Directive(knowledge_.family(), *trial), solver_, knowledge_);
    if (!search.run(limit, search.hooks())) {
      gap_divisor_ = std::min(2 * gap_divisor_, 64);
      return;
    }
  }
}

/// First whether there are arrays of the highest strength, or with the minimal J, that the lower bound still allows.
/// Once the best array is as strong as any can be, a step from the lower bound towards it.
std::optional<ScaledGwp> BackgroundSearch::next_trial() const {
  const Family& family = knowledge_.family();
  const GmaAnswer known = knowledge_.answer();
  if (known.status != GmaAnswer::Status::best_known) return std::nullopt;
  ScaledGwp lowest = known.lower_bound;
  while (std::ssize(lowest) < family.columns() && strength(lowest) + 2 > std::ssize(lowest)) {
    lowest.push_back(least_next_entry(family.runs, family.levels, lowest));
  }
  const Directive narrowest(family, lowest);
  const Directive widest(family, known.pattern);
  if (narrowest.settled() != widest.settled()) return narrowest.settled();

  const std::optional<BigInt>& low = narrowest.bound();
  const std::optional<BigInt>& high = widest.bound();
  if (!low || !high || *low >= *high) return std::nullopt;
  ScaledGwp trial = narrowest.settled();
  trial.push_back(*low + (*high - *low) / gap_divisor_);
  return trial;
}

}  // namespace oasolve
