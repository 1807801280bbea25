#include "search/enumerate/estimate.hpp"

#include <algorithm>
#include <cmath>
#include <ctime>
#include <deque>
#include <limits>
#include <map>
#include <random>
#include <utility>

#include "search/enumerate/enumeration.hpp"

namespace oasolve {
namespace {

/// A depth of at most this many arrays is searched in full, if all above it were.
constexpr std::size_t max_exact = 8;

/// A round draws this many arrays at the costliest depth, and more at the others, to spend the same time on each.
constexpr double min_draws = 3;
constexpr double max_draws = 2000;

/// Up to this many arrays at the top are ranked by their patterns.
constexpr std::size_t max_ranked = 20'000;

constexpr int min_rounds = 3;
constexpr double min_seconds = 0.1;
constexpr double share_of_time = 0.07;

double processor_seconds() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

/// A parent with its children, or one array by itself.
struct Node {
  Array array;
  std::optional<Expander::Expansion> expansion;
  double weight = 1;  ///< How many arrays of the whole search each of its own stands for.

  [[nodiscard]] std::size_t size() const { return expansion ? expansion->children.columns.size() : 1; }

  [[nodiscard]] Array member(std::size_t child) const {
    Array copy = array;
    if (expansion) copy.append(expansion->children.columns.levels(), expansion->children.columns[child]);
    return copy;
  }
};

struct Draw {
  const Node* node;
  std::size_t child;
  double weight;
};

/// Some of the arrays with one number of columns.
struct Generation {
  std::deque<Node> nodes;
  std::vector<double> ends;  ///< The weight up to and with each node.
  std::vector<Draw> ranked;  ///< All arrays by rising aberration, or none.
  std::size_t size = 0;
  int columns = 0;

  void add(Node node) {
    ends.push_back((ends.empty() ? 0 : ends.back()) + node.weight * static_cast<double>(node.size()));
    size += node.size();
    nodes.push_back(std::move(node));
  }

  [[nodiscard]] std::vector<Draw> all() const {
    std::vector<Draw> draws;
    for (const Node& node : nodes) {
      for (std::size_t child = 0; child < node.size(); ++child) draws.push_back({&node, child, node.weight});
    }
    return draws;
  }

  void rank(const Stop& stop) {
    std::multimap<ScaledGwp, Draw> by_pattern;
    for (const Draw& draw : all()) {
      stop.throw_if_requested();
      by_pattern.emplace(scaled_gwp(draw.node->member(draw.child)), draw);
    }
    for (const auto& [pattern, draw] : by_pattern) ranked.push_back(draw);
  }

  /// The array for a uniform number from 0 to 1, weighted as if it were the only one drawn.
  [[nodiscard]] Draw at(double uniform) const {
    if (!ranked.empty()) {
      // Low aberration tends to mean a large subtree, so the square favours it; no array falls below half its chance.
      const auto count = static_cast<double>(size);
      const double rank = std::min(std::floor(uniform * uniform * count), count - 1);
      Draw draw = ranked[static_cast<std::size_t>(rank)];
      draw.weight /= std::sqrt((rank + 1) / count) - std::sqrt(rank / count);
      return draw;
    }
    const double point = uniform * ends.back();
    const std::size_t number = std::upper_bound(ends.begin(), ends.end() - 1, point) - ends.begin();
    const Node& node = nodes[number];
    const auto child = static_cast<std::size_t>((point - (number == 0 ? 0 : ends[number - 1])) / node.weight);
    return {&node, std::min(child, node.size() - 1), ends.back()};
  }
};

/// What one round, or the exact top, makes of the whole search.
struct Figures {
  std::vector<double> classes;
  std::vector<double> parents;
  double seconds = 0;
  int columns = 0;  ///< The counts are finished up to here.
};

class Sampler {
 public:
  Sampler(const EnumerationRequest& request, std::uint64_t seed, const Stop& stop)
      : expander_(request), stop_(stop), random_(seed), last_(request.problem.family().columns()), depths_(last_ + 1) {}

  [[nodiscard]] bool ends_at(const Generation& generation) const {
    return generation.size == 0 || generation.columns == last_;
  }

  /// Extends the arrays drawn, and adds what they stand for to the figures.
  Generation descend(const std::vector<Draw>& draws, int columns, Figures& figures) {
    Generation next;
    next.columns = columns + 1;
    Depth& depth = depths_[next.columns];
    double before = processor_seconds();
    for (const Draw& draw : draws) {
      if (Node node = extend(draw, depth.best); node.expansion) {
        figures.classes[next.columns] += draw.weight * static_cast<double>(node.size());
        figures.parents[next.columns] += draw.weight;
        if (next.columns < last_) next.add(std::move(node));
      }
      const double now = processor_seconds();
      const double seconds = now - std::exchange(before, now);
      depth.seconds += seconds;
      ++depth.extended;
      figures.seconds += draw.weight * seconds;
      stop_.throw_if_requested();
    }
    figures.columns = ends_at(next) ? last_ : next.columns;
    return next;
  }

  /// Adds to the figures of the top. After a stop they hold what has been found.
  void round(const Generation& top, Figures& figures) {
    double max_cost = 0;
    for (int columns = top.columns + 1; columns <= last_; ++columns) {
      max_cost = std::max(max_cost, depths_[columns].cost());
    }
    Generation own;
    for (const Generation* from = &top; !ends_at(*from); from = &own) {
      const double cost = depths_[from->columns + 1].cost();
      const double wanted = cost > 0 ? std::min(max_draws, min_draws * max_cost / cost) : min_draws;
      own = descend(sample(*from, static_cast<std::size_t>(std::max(min_draws, wanted))), from->columns, figures);
    }
  }

 private:
  struct Depth {
    Best best;
    double seconds = 0;
    double extended = 0;

    [[nodiscard]] double cost() const { return extended > 0 ? seconds / extended : 0; }
  };

  /// One draw from each of `count` equal stretches.
  std::vector<Draw> sample(const Generation& from, std::size_t count) {
    if (count >= from.size) return from.all();
    std::vector<Draw> draws;
    draws.reserve(count);
    const auto stretches = static_cast<double>(count);
    while (draws.size() < count) {
      const double within = std::uniform_real_distribution<double>()(random_);
      draws.push_back(from.at((static_cast<double>(draws.size()) + within) / stretches));
      draws.back().weight /= stretches;
    }
    return draws;
  }

  /// The array, with its expansion unless it has no children or the stop comes first.
  Node extend(const Draw& draw, Best& best) {
    Node node{draw.node->member(draw.child), std::nullopt, draw.weight};
    const RunGroup* group = nullptr;
    const ColumnList* list = nullptr;
    if (const auto& expansion = draw.node->expansion) {
      if (const auto& known = expansion->children.groups[draw.child]) group = &*known;
      if (expansion->list) list = &*expansion->list;
    }
    try {
      Expander::Expansion expansion = expander_.expand(node.array, group, list, best, scratch_, stop_);
      best.merge(std::move(expansion.tally.best));
      if (!expansion.children.columns.empty()) node.expansion = std::move(expansion);
    } catch (const Stopped&) {
      if (!stop_.requested()) throw;  // Otherwise the time so far is still to be counted.
    }
    return node;
  }

  const Expander expander_;
  const Stop& stop_;
  std::mt19937_64 random_;
  int last_;
  std::vector<Depth> depths_;
  Admissible scratch_;
};

/// The mean and the variance of the rounds' values of one figure (Welford 1962).
struct RunningVariance {
  double rounds = 0;
  double mean = 0;
  double squares = 0;

  void add(double value) {
    const double step = value - mean;
    mean += step / ++rounds;
    squares += step * (value - mean);
  }

  /// The values are skewed, so the range is a factor each way. The multiplier is close to Student's.
  [[nodiscard]] Estimate::Figure figure(bool exact = false) const {
    if (rounds < 2 && !exact) return {mean, 0, std::numeric_limits<double>::infinity()};
    if (rounds < 2 || mean <= 0) return {mean, mean, mean};
    const double error = std::sqrt(squares / (rounds - 1) / rounds);
    const double factor = std::exp((2 + 5 / (rounds - 1)) * error / mean);
    return {mean, mean / factor, mean * factor};
  }
};

}  // namespace

Estimate estimate(const EnumerationRequest& request, const std::vector<Array>& starts, std::uint64_t seed,
                  double max_seconds, const Stop& stop) {
  const double started = processor_seconds();
  const int last = request.problem.family().columns();
  Sampler sampler(request, seed, stop);
  Generation top;
  for (Branch& branch : initial_state(request, starts).pending) {
    top.columns = branch.array.columns();
    top.add({std::move(branch.array), std::nullopt});
  }
  Figures exact{std::vector<double>(last + 1), std::vector<double>(last + 1), 0,
                sampler.ends_at(top) ? last : top.columns};
  std::optional<Figures> latest;

  Estimate result;
  std::vector<RunningVariance> classes(last + 1);
  std::vector<RunningVariance> parents(last + 1);
  RunningVariance seconds;
  const auto add = [&](const Figures& figures) {
    for (int columns = 0; columns <= last; ++columns) {
      classes[columns].add(columns <= figures.columns ? figures.classes[columns] : 0);
      parents[columns].add(columns <= figures.columns ? figures.parents[columns] : 0);
    }
    seconds.add(figures.seconds);
    result.sampled_columns = figures.columns;
  };
  const auto enough = [&] {
    const double budget = std::min(max_seconds, std::max(min_seconds, share_of_time * seconds.mean));
    return result.rounds >= min_rounds && (sampler.ends_at(top) || processor_seconds() - started >= budget);
  };
  try {
    while (!sampler.ends_at(top) && top.size <= max_exact) top = sampler.descend(top.all(), top.columns, exact);
    if (top.size <= max_ranked) top.rank(stop);
    for (; !enough(); ++result.rounds) {
      sampler.round(top, latest.emplace(exact));
      add(*latest);
    }
  } catch (const Stopped&) {
    if (result.rounds == 0) add(latest.value_or(exact));
  }
  result.exact_columns = exact.columns;
  for (int columns = 0; columns <= last; ++columns) {
    result.classes.push_back(classes[columns].figure(columns <= exact.columns));
    result.parents.push_back(parents[columns].figure(columns <= exact.columns));
  }
  result.seconds = seconds.figure();
  result.seconds_spent = processor_seconds() - started;
  return result;
}

}  // namespace oasolve
