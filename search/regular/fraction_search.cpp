// A beam holds the best fractions of one number of columns, no two with the same word counts. Each member offers its
// best neighbours to the beams with one column more and one less, until no beam has a new member. Deletion matters as
// much as addition: many of the best fractions are part of an exceptional wider one, and no greedy path leads up to
// them. Those wider ones come from the best fractions of half the runs, and from unions of orbits.

#include "search/regular/fraction_search.hpp"

#include <algorithm>
#include <limits>
#include <map>

#include "oa/random.hpp"
#include "oa/regular_fraction.hpp"
#include "search/regular/orbit_unions.hpp"
#include "search/regular/word_counter.hpp"

namespace oasolve {
namespace {

/// Keeps the `width` items with the least word counts, and of equal ones the first.
template <typename Item>
class LeastWords {
 public:
  explicit LeastWords(int width) : width_(width) {}

  /// What an item must be below to get in.
  [[nodiscard]] WordCounts limit() const {
    return std::ssize(items) < width_ ? WordCounts{std::numeric_limits<std::uint64_t>::max()} : items.rbegin()->first;
  }

  void offer(const WordCounts& words, Item item) {
    if (words >= limit()) return;
    items.try_emplace(words, std::move(item));
    if (std::ssize(items) > width_) items.erase(std::prev(items.end()));
  }

  std::map<WordCounts, Item> items;

 private:
  int width_;
};

/// The beams for one number of runs.
class FractionBeams {
 public:
  FractionBeams(int runs, int max_columns, const FractionSearchSettings& settings)
      : runs_(runs),
        min_columns_(RegularFraction{runs}.basic_columns()),
        max_columns_(max_columns),
        width_(settings.width),
        counter_(runs, max_columns),
        random_(settings.seed, runs),
        beams_(max_columns + 1, LeastWords<Member>(width_)) {
    offer(points_of({runs}));
  }

  /// Doubling keeps resolution IV with twice the columns. A fold-over leaves only even words.
  void seed_from_half(const FractionBeams& half) {
    const int top = runs_ / 2;
    for (const LeastWords<Member>& beam : half.beams_) {
      for (int left = 1 + width_ / 10; const auto& [words, member] : beam.items) {
        if (left-- == 0) break;
        std::vector<int> doubled = member.points;
        std::vector<int> folded{top};
        for (const int point : member.points) {
          doubled.push_back(top + point);
          folded.push_back(top + point);
        }
        offer(doubled);
        offer(folded);
      }
    }
  }

  /// Past a fifth of the runs, the best fractions are parts of doubled ones.
  void seed_from_orbits(const Stop& stop) {
    constexpr int symmetries_per_member = 20;
    for (int round = 0; round < symmetries_per_member * width_; ++round) {
      stop.throw_if_requested();
      visit_orbit_unions(runs_, std::min(max_columns_, runs_ / 5), random_,
                         [&](std::span<const int> points) { offer(points); });
    }
  }

  /// Down first, so that the beams are full of good fractions before the poor ones at the bottom have grown.
  void sweep(const Stop& stop) {
    for (bool busy = true; busy;) {
      busy = false;
      for (int columns = max_columns_; columns >= min_columns_; --columns) busy |= expand(columns, stop);
      for (int columns = min_columns_; columns <= max_columns_; ++columns) busy |= expand(columns, stop);
    }
  }

  /// The points of the best member; none if there is no member.
  [[nodiscard]] std::vector<int> best(int columns) const {
    if (columns < min_columns_) {
      std::vector<int> basis = points_of({runs_});
      basis.resize(columns);
      return basis;
    }
    const auto& members = beams_[columns].items;
    return members.empty() ? std::vector<int>() : members.begin()->second.points;
  }

 private:
  struct Member {
    std::vector<int> points;
    bool expanded = false;
  };

  void offer(std::span<const int> points) {
    if (std::ssize(points) < min_columns_ || std::ssize(points) > max_columns_) return;
    beams_[points.size()].offer(counter_.count(points), {{points.begin(), points.end()}});
  }

  /// Says whether the beam had a new member.
  bool expand(int columns, const Stop& stop) {
    bool any = false;
    for (auto& [words, member] : beams_[columns].items) {
      if (member.expanded) continue;
      stop.throw_if_requested();
      any = member.expanded = true;
      counter_.examine(member.points);
      if (columns < max_columns_) offer_additions(member.points);
      if (columns > min_columns_) offer_deletions(member.points);
    }
    return any;
  }

  /// One member may fill only a part of a beam.
  [[nodiscard]] LeastWords<int> neighbours() const { return LeastWords<int>(1 + std::min(width_ / 4, 30)); }

  void offer_additions(const std::vector<int>& points) {
    LeastWords<Member>& beam = beams_[points.size() + 1];
    std::vector<bool> taken(runs_);
    taken[0] = true;
    for (const int point : points) taken[point] = true;
    LeastWords<int> best = neighbours();
    WordCounts limit = beam.limit();
    for (int step = 0, shift = random_.below(runs_); step < runs_; ++step) {
      const int point = step ^ shift;
      if (!counter_.is_below_with(point, limit) || taken[point]) continue;
      best.offer(counter_.with(point), point);
      limit = std::min(limit, best.limit());
    }
    for (const auto& [words, point] : best.items) {
      Member wider{points};
      wider.points.push_back(point);
      beam.offer(words, std::move(wider));
    }
  }

  void offer_deletions(const std::vector<int>& points) {
    LeastWords<Member>& beam = beams_[points.size() - 1];
    LeastWords<int> best = neighbours();
    const WordCounts limit = beam.limit();
    for (const int point : points) {
      if (const WordCounts words = counter_.without(point); words < limit) best.offer(words, point);
    }
    for (const auto& [words, point] : best.items) {
      Member narrower{points};
      std::erase(narrower.points, point);
      beam.offer(words, std::move(narrower));
    }
  }

  int runs_;
  int min_columns_;
  int max_columns_;
  int width_;
  WordCounter counter_;
  RandomGenerator random_;
  std::vector<LeastWords<Member>> beams_;  ///< By columns.
};

/// The best fraction in the last of the sizes, each of which has twice the runs of the one before.
std::vector<int> best_points(std::span<const FractionBeams> sizes, int columns) {
  const int runs = min_fraction_runs / 2 << (sizes.size() - 1);
  if (columns <= runs / 2) return sizes.back().best(columns);
  return points_of(around_half(runs, best_points(sizes.first(sizes.size() - 1), columns - runs / 2)));
}

}  // namespace

std::vector<RegularFraction> search_fractions(int runs, int max_columns, const FractionSearchSettings& settings,
                                              const Stop& stop) {
  // The beams go further than is asked for, to have wider fractions to delete from.
  const int horizon = std::min(max_columns + max_columns / 4 + 8, 1000);
  std::vector<FractionBeams> sizes;
  sizes.emplace_back(min_fraction_runs / 2, 1, settings);
  int size = min_fraction_runs;
  try {
    for (; size <= runs; size *= 2) {
      if (settings.on_size) settings.on_size(size);
      FractionBeams& beams = sizes.emplace_back(size, std::min(horizon, size / 2), settings);
      beams.seed_from_half(sizes[sizes.size() - 2]);
      if (size >= 128) beams.seed_from_orbits(stop);
      beams.sweep(stop);
    }
  } catch (const Stopped&) {
    if (size < runs) return {};
  }

  std::vector<RegularFraction> fractions;
  WordCounter counter(runs, max_columns);
  for (int columns = RegularFraction{runs}.basic_columns() + 1; columns <= max_columns; ++columns) {
    const std::vector<int> points = best_points(sizes, columns);
    if (std::ssize(points) == columns) counter.fill_words(fractions.emplace_back(fraction_of(runs, points)));
  }
  return fractions;
}

}  // namespace oasolve
