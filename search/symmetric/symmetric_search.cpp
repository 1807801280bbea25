// Most frames admit few columns, and only a try tells which. So some starts give new frames one short try each, and the
// others go back to the frames that came closest for the work spent on them. The starts of a round are independent,
// and are read in their order.

#include "search/symmetric/symmetric_search.hpp"

#include <algorithm>
#include <bit>
#include <deque>
#include <unordered_map>

#include <tbb/parallel_for.h>

#include "search/symmetric/arrangement.hpp"
#include "search/threads.hpp"

namespace oasolve::symmetric {
namespace {

constexpr std::size_t starts_in_round = 16;
constexpr std::size_t max_pool_size = 128;
constexpr std::size_t max_pool_words = std::size_t{1} << 23;
constexpr std::int64_t min_start_work = 200'000;
constexpr std::int64_t max_start_work = 20'000'000;
constexpr std::int64_t min_phase_work = 10'000'000'000;

/// The frames with groups of one size class.
struct Pool {
  std::vector<GrowingArray> growths;
  std::int64_t work = 0;
  /// The work on new frames less that on old ones. Drawing a frame that is known counts several times.
  std::int64_t balance = 0;
  int lack = 100;  ///< The percent of the goal that its closest array lacks.
};

/// It tries new frames, or goes on with the one that it is given.
struct PlannedStart {
  int pool = 0;
  std::optional<std::size_t> place = {};
  std::vector<GrowingArray> growths = {};
  std::int64_t work = 0;
  bool finished = false;
};

/// 16·log2, roughly, in whole numbers so that all machines agree.
int sixteenths_of_log(std::uint64_t number) {
  const int whole = static_cast<int>(std::bit_width(number));
  return 16 * whole + static_cast<int>((number << (64 - whole)) >> 59 & 15);
}

class Scheduler {
 public:
  Scheduler(const Goal& goal, const Settings& settings) : goal_(goal), settings_(settings), stop_(settings.stop) {
    if (!goal.generators.empty()) given_ = given_frame(goal);
    pools_.resize(given_ ? 1 : size_classes);
    for (const int levels : goal.levels) degrees_of_freedom_ += levels - 1;
  }

  Outcome run() {
    while (!found() && starts_ < settings_.max_starts && work_ < settings_.max_work && !stop_.requested()) {
      if (work_ - phase_began_ >= min_phase_work << std::countr_zero(phase_) / 2) begin_phase();
      const std::int64_t quota = std::clamp((work_ - phase_began_) / 128, min_start_work, max_start_work);
      std::vector<PlannedStart> round = plan_round(quota);
      run_round(round, quota);
      for (PlannedStart& start : round) {
        if (!found()) take(start);
      }
      if (settings_.on_progress && closest_) settings_.on_progress(starts_, closest_->array().levels());
    }
    Outcome outcome = closest_ ? arranged(*closest_, goal_) : Outcome{Array(goal_.runs)};
    outcome.start = closest_start_;
    outcome.work = work_;
    outcome.starts = starts_;
    return outcome;
  }

 private:
  [[nodiscard]] bool found() const { return closest_ && closest_->shortfall() == 0; }

  /// A good frame whose first tries were unlucky is soon buried, so the search forgets its frames now and then.
  void begin_phase() {
    ++phase_;
    phase_began_ = work_;
    pools_.assign(pools_.size(), {});
    seen_.clear();
  }

  /// Lower is more promising. The unit is 1/1600 of the goal, and twice the work counts as a lack of some percent.
  [[nodiscard]] int rank_of(const GrowingArray& growth) const {
    return 1600 * growth.shortfall() / degrees_of_freedom_ + 4 * sixteenths_of_log(growth.work() + min_start_work);
  }

  std::vector<PlannedStart> plan_round(std::int64_t quota) {
    struct Share {
      std::int64_t work;
      std::int64_t balance;
      std::size_t taken;
    };
    std::vector<Share> shares;
    for (Pool& pool : pools_) {
      std::vector<GrowingArray>& growths = pool.growths;
      std::stable_sort(growths.begin(), growths.end(), [&](auto& a, auto& b) { return rank_of(a) < rank_of(b); });
      std::size_t words = 0;
      for (const GrowingArray& growth : growths) words += growth.words();
      while (growths.size() > max_pool_size || (words > max_pool_words && growths.size() > 1)) {
        words -= growths.back().words();
        growths.pop_back();
      }
      shares.push_back({pool.work, pool.balance, 0});
    }
    std::vector<PlannedStart> round(std::min<std::uint64_t>(starts_in_round, settings_.max_starts - starts_));
    for (PlannedStart& start : round) {
      // A pool that stays far from the goal gets less of the work.
      const auto load = [&](int pool) { return shares[pool].work * (30 + pools_[pool].lack); };
      for (int pool = 1; pool < std::ssize(pools_); ++pool)
        start.pool = load(pool) < load(start.pool) ? pool : start.pool;
      Share& share = shares[start.pool];
      if (share.balance > 0 && share.taken < pools_[start.pool].growths.size()) start.place = share.taken++;
      share.work += quota;
      share.balance += start.place ? -quota : quota;
    }
    return round;
  }

  void run_round(std::vector<PlannedStart>& round, std::int64_t quota) const {
    std::deque<Stop> stops;
    for (std::size_t i = 0; i < round.size(); ++i) stops.emplace_back(&stop_);
    const auto run_start = [&](std::size_t i) {
      PlannedStart& start = round[i];
      Effort effort{RandomGenerator(settings_.seed, starts_ + i), stops[i]};
      const auto complete = [&] { return !start.growths.empty() && start.growths.back().shortfall() == 0; };
      if (start.place) start.growths.push_back(pools_[start.pool].growths[*start.place]);
      try {
        while (effort.work < quota && !complete()) {
          effort.stop.throw_if_requested();
          effort.work += 1000;
          if (start.place || add_new_frame(start, effort)) start.growths.back().regrow(settings_.method, effort);
        }
        start.finished = true;
      } catch (const Stopped&) {
        start.finished = false;
      }
      start.work = effort.work;
      for (std::size_t later = i + 1; complete() && later < stops.size(); ++later) stops[later].request();
    };
    if (settings_.threads == 1) {
      for (std::size_t i = 0; i < round.size(); ++i) run_start(i);
    } else {
      tbb::parallel_for(std::size_t{0}, round.size(), run_start, tbb::simple_partitioner());
    }
  }

  /// Many new frames take the group of a good one. The more often a kind of frame has been tried, the less likely it
  /// is to be tried again.
  bool add_new_frame(PlannedStart& start, Effort& effort) const {
    const std::vector<GrowingArray>& known = pools_[start.pool].growths;
    RandomGenerator& random = effort.random;
    const Frame* model = nullptr;
    if (!known.empty() && random.below(100) < 60) model = &known[random.below(1 + random.below(known.size()))].frame();
    std::optional<Frame> frame = given_ ? given_ : draw_frame(goal_, start.pool, model, random, effort.work);
    if (!frame) return false;
    if (const auto tries = seen_.find(frame->kind); !given_ && tries != seen_.end()) {
      if (!random.one_in(1 << std::min(2 * tries->second, 20))) return false;
    }
    start.growths.emplace_back(goal_, std::move(*frame));
    return true;
  }

  void take(PlannedStart& start) {
    Pool& pool = pools_[start.pool];
    work_ += start.work;
    pool.work += start.work;
    pool.balance += start.place ? -start.work : 3 * start.work;
    for (GrowingArray& growth : start.growths) {
      pool.lack = std::min(pool.lack, 100 * growth.shortfall() / degrees_of_freedom_);
      if (!closest_ || growth.shortfall() < closest_->shortfall()) {
        closest_ = growth;
        closest_start_ = starts_;
      }
      if (start.place) {
        pool.growths[*start.place] = std::move(growth);
        continue;
      }
      if (seen_[growth.frame().kind]++ == 0) pool.balance -= 2 * growth.work();
      pool.growths.push_back(std::move(growth));
    }
    starts_ += start.finished ? 1 : 0;
  }

  const Goal& goal_;
  const Settings& settings_;
  Stop stop_;
  std::optional<Frame> given_;
  int degrees_of_freedom_ = 0;
  std::vector<Pool> pools_;
  std::unordered_map<std::uint64_t, int> seen_;
  std::optional<GrowingArray> closest_;
  std::uint64_t closest_start_ = 0;
  std::uint64_t starts_ = 0;
  std::int64_t work_ = 0;
  std::uint64_t phase_ = 1;
  std::int64_t phase_began_ = 0;
};

}  // namespace

Outcome find_array(const Goal& goal, const Settings& settings) {
  Scheduler scheduler(goal, settings);
  if (settings.threads == 1) return scheduler.run();
  Outcome outcome;
  with_threads(thread_count(settings.threads), [&] { outcome = scheduler.run(); });
  return outcome;
}

}  // namespace oasolve::symmetric
