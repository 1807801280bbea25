// Branch and bound gives the factors their points one after another. For each j and each point v it keeps the number of
// sets of j factors with the sum v, which is what a factor at v would add to A_(j+1). An interaction is clear as long
// as no word of length 3 or 4 has both its factors.
//
// Three things cost no generality. The blocks are the points below their number, and so are the whole plots. Of all
// points outside the span of the earlier ones, only the next power of 2 is tried. And a point that one factor has tried
// is not tried again by a twin, which is a factor under the same restrictions.
//
// Where the tree is too large, short dives in other orders look for a first fraction, and then a few factors at a time
// are placed anew.

#include "design/fractions/placement.hpp"

#include <array>
#include <bit>
#include <numeric>

#include "oa/random.hpp"

namespace oasolve {
namespace {

class PlacementSearch {
 public:
  PlacementSearch(const DesignSpec& spec, const Restrictions& restrictions, int runs, const Stop& stop)
      : spec_(spec),
        restrictions_(restrictions),
        stop_(stop),
        runs_(runs),
        first_length_(std::max(spec.strength, 2) + 1),
        partners_(spec.factors()),
        hard_(spec.factors()),
        points_(spec.factors()),
        counts_(first_length_ + lengths - 1, std::vector<std::int64_t>(runs)),
        closed_(runs),
        in_coset_(runs),
        order_(spec.factors()) {
    counts_[0][0] = 1;
    for (const auto& [a, b] : restrictions.clear) {
      partners_[a].push_back(b);
      partners_[b].push_back(a);
    }
    for (const int factor : restrictions.hard) hard_[factor] = true;
    std::iota(order_.begin(), order_.end(), 0);
    arrange(0);
  }

  Placement run(double work) {
    constexpr double work_for_any = 6e7;
    const double dive = 40.0 * runs_ * spec_.factors() * lengths;
    bool complete = explore(0, std::max(work_for_any, dive), work / 2);
    for (int round = 0; !complete && best_.empty() && work_ < 3 * std::max(work_for_any, dive) && !stop_.requested();
         ++round) {
      preference_ = std::array{Preference::low_points, Preference::few_words, Preference::chance}[round % 3];
      complete = explore(0, std::max(work_for_any / 200, dive / 2), 0);
    }
    preference_ = Preference::few_words;
    for (const double end = work_ + work / 2; !complete && !best_.empty() && work_ < end && !stop_.requested();) {
      const int kept = std::max(0, spec_.factors() - random_.between(2, 7));
      random_.shuffle(order_);
      arrange(kept);
      explore(kept, dive, dive);
    }
    if (best_.empty()) return {.complete = complete};
    return {
        Fraction{.runs = runs_, .points = best_, .blocks = basis(spec_.blocks), .plots = basis(restrictions_.plots)},
        complete};
  }

 private:
  static constexpr int lengths = 4;
  /// The words of the first lengths, then the effects that are confounded with blocks, then those with whole plots.
  using Cost = std::array<std::int64_t, lengths + 2>;
  enum class Preference { few_words, low_points, chance };

  struct Choice {
    Cost cost;
    std::uint64_t rank;
    int point;
  };

  static Cost sum_of(Cost a, const Cost& b) {
    for (std::size_t place = 0; place < a.size(); ++place) a[place] += b[place];
    return a;
  }

  static std::vector<int> basis(int size) {
    std::vector<int> points;
    for (int point = 1; point < size; point *= 2) points.push_back(point);
    return points;
  }

  [[nodiscard]] bool are_twins(int a, int b) const {
    if (hard_[a] != hard_[b] || partners_[a].size() != partners_[b].size()) return false;
    return std::ranges::all_of(
        partners_[a], [&](int other) { return other == b || std::ranges::binary_search(partners_[b], other); });
  }

  /// From this place on, the most restricted factors come first, and twins stand together.
  void arrange(int first) {
    const auto urgency = [&](int factor) {
      return std::pair<bool, std::size_t>(hard_[factor], partners_[factor].size());
    };
    std::stable_sort(order_.begin() + first, order_.end(), [&](int a, int b) { return urgency(a) > urgency(b); });
    twins_after_.assign(order_.size(), 0);
    for (auto start = order_.begin() + first; start != order_.end();) {
      const int model = *start;
      const auto end =
          std::stable_partition(start + 1, order_.end(), [&](int other) { return are_twins(model, other); });
      for (; start != end; ++start) twins_after_[start - order_.begin()] = static_cast<int>(end - start) - 1;
    }
  }

  [[nodiscard]] std::int64_t confounded_with_blocks(int order, int point) const {
    std::int64_t effects = 0;
    for (int member = 1; member < spec_.blocks; ++member) effects += counts_[order - 1][point ^ member];
    return effects;
  }

  [[nodiscard]] bool allows(int factor, int point) const {
    if (closed_[point] > 0) return false;
    for (int order = 0; order < first_length_ - 1; ++order) {
      if (counts_[order][point] > 0) return false;
    }
    for (int order = 1; spec_.blocks > 1 && order <= spec_.model_order(); ++order) {
      if (confounded_with_blocks(order, point) > 0) return false;
    }
    return std::ranges::all_of(partners_[factor], [&](int other) {
      const int sum = point ^ points_[other];
      return points_[other] == 0 || (sum >= spec_.blocks && counts_[1][sum] == 0 && counts_[2][sum] == 0);
    });
  }

  [[nodiscard]] Cost cost_of(int factor, int point) const {
    Cost cost{};
    for (int place = 0; place < lengths; ++place) cost[place] = counts_[first_length_ + place - 1][point];
    if (spec_.blocks > 1) cost[lengths] = confounded_with_blocks(spec_.model_order() + 1, point);
    if (!hard_[factor]) cost[lengths + 1] = in_coset_[point / restrictions_.plots];
    return cost;
  }

  /// With the sign -1 it takes the last factor out again.
  void place(int factor, int point, int sign) {
    const auto spread = [&](int order) {
      std::int64_t* counts = counts_[order].data();
      const std::int64_t* shorter = counts_[order - 1].data();
      for (int v = 0; v < runs_; ++v) counts[v] += sign * shorter[v ^ point];
    };
    const int top = static_cast<int>(counts_.size()) - 1;
    for (int step = 0; step < top; ++step) spread(sign > 0 ? top - step : step + 1);
    in_coset_[point / restrictions_.plots] += sign;

    // No later factor may equal a clear interaction, or give it as its own interaction with a placed one.
    if (sign > 0) {
      for (const int sum : clear_sums_) ++closed_[sum ^ point];
      placed_.push_back(point);
    }
    for (const int other : partners_[factor]) {
      if (points_[other] == 0) continue;
      const int sum = point ^ points_[other];
      sign > 0 ? clear_sums_.push_back(sum) : clear_sums_.pop_back();
      closed_[sum] += sign;
      for (const int earlier : placed_) closed_[sum ^ earlier] += sign;
    }
    if (sign < 0) {
      placed_.pop_back();
      for (const int sum : clear_sums_) --closed_[sum ^ point];
    }
    points_[factor] = sign > 0 ? point : 0;
    work_ += 1.0 * top * runs_ + static_cast<double>(clear_sums_.size() + partners_[factor].size() * placed_.size());
  }

  /// Keeps the first factors of the order where the best fraction has them. True if the whole tree was searched.
  bool explore(int kept, double work_for_first, double work_for_better) {
    Cost cost{};
    for (const int factor : std::span(order_).first(kept)) {
      cost = sum_of(cost, cost_of(factor, best_[factor]));
      place(factor, best_[factor], 1);
    }
    end_ = work_ + work_for_first;
    work_for_better_ = work_for_better;
    const bool complete = branch(kept, kept > 0 ? runs_ : spec_.blocks, cost, {});
    for (int place_in_order = kept - 1; place_in_order >= 0; --place_in_order) {
      place(order_[place_in_order], points_[order_[place_in_order]], -1);
    }
    return complete;
  }

  /// The points below `span` are spanned already. `tried` are those that earlier twins have been through.
  bool branch(int depth, int span, const Cost& cost, std::vector<bool> tried) {
    if (depth == std::ssize(order_)) {
      if (best_.empty()) end_ = work_ + work_for_better_;
      best_ = points_;
      least_ = cost;
      return true;
    }
    const int factor = order_[depth];
    const int first = hard_[factor] ? 1 : restrictions_.plots;
    const int end = hard_[factor] ? restrictions_.plots : runs_;
    span = std::max(span, first);
    tried.resize(runs_ + 1);  // The last entry stands for all points outside the span.
    const bool can_widen = span < end && !tried[runs_];
    std::vector<Choice> choices;
    for (int point = first; point < std::min(end, can_widen ? span + 1 : span); ++point) {
      if (tried[point] || !allows(factor, point)) continue;
      choices.push_back(
          {cost_of(factor, point), preference_ == Preference::low_points ? point : random_.word(), point});
    }
    const bool by_cost = preference_ == Preference::few_words;
    std::sort(choices.begin(), choices.end(), [&](const Choice& a, const Choice& b) {
      if (by_cost && a.cost != b.cost) return a.cost < b.cost;
      return by_cost && (a.point == span || b.point == span) ? a.point > b.point : a.rank < b.rank;
    });
    work_ += 300 + 80.0 * static_cast<double>(choices.size()) + std::min(span, end) * (4.0 + spec_.blocks);

    const int twins = twins_after_[depth];
    for (auto choice = choices.begin(); choice != choices.end(); ++choice) {
      const Cost next = sum_of(cost, choice->cost);
      Cost bound = next;
      if (span >= end || tried[runs_]) {  // The twins must then take some of the later choices.
        if (choices.end() - choice <= twins) break;
        for (int twin = 1; by_cost && twin <= twins; ++twin) bound = sum_of(bound, choice[twin].cost);
      }
      if (best_.empty() || bound < least_) {
        if (work_ > end_ || stop_.requested()) return false;
        place(factor, choice->point, 1);
        const bool complete =
            branch(depth + 1, choice->point == span ? 2 * span : span, next, twins > 0 ? tried : std::vector<bool>());
        place(factor, choice->point, -1);
        if (!complete) return false;
      }
      tried[choice->point == span ? runs_ : choice->point] = true;
    }
    return true;
  }

  const DesignSpec& spec_;
  const Restrictions& restrictions_;
  const Stop& stop_;
  int runs_;
  int first_length_;                        ///< Of the shortest words that are allowed.
  std::vector<std::vector<int>> partners_;  ///< For each factor, those with which its interaction is clear; rising.
  std::vector<bool> hard_;

  std::vector<int> points_;  ///< 0 for a factor that has none yet.
  std::vector<int> placed_;
  std::vector<int> clear_sums_;
  std::vector<std::vector<std::int64_t>> counts_;
  std::vector<int> closed_;    ///< For each point, how many clear interactions a factor there would spoil.
  std::vector<int> in_coset_;  ///< The factors in each coset of the whole plots.

  std::vector<int> order_;
  std::vector<int> twins_after_;
  Preference preference_ = Preference::few_words;
  RandomGenerator random_{1, 0};
  double work_ = 0;
  double end_ = 0;
  double work_for_better_ = 0;
  std::vector<int> best_;
  Cost least_{};
};

}  // namespace

Placement place_factors(const DesignSpec& spec, const Restrictions& restrictions, int runs, double work,
                        const Stop& stop) {
  return PlacementSearch(spec, restrictions, runs, stop).run(work);
}

}  // namespace oasolve
