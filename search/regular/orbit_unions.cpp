// The best fractions often have a symmetry, and adding one column at a time seldom leads to them. So draw a map of
// GF(2)^m of small order, and unite its orbits greedily, each time one that adds the fewest words of length 4.
//
// For resolution V the map may be affine. A set of k+1 points in which no four have the sum 0 gives k columns without
// a word of length 3 or 4, once one of its points is moved to 0.

#include "search/regular/orbit_unions.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace oasolve {
namespace {

using PointOrbits = std::vector<std::vector<int>>;

/// The image of each point under a random invertible map, which is linear unless `affine`.
std::vector<int> random_point_map(int runs, bool affine, RandomGenerator& random) {
  std::vector<int> images{0};
  std::vector<bool> taken(runs);
  taken[0] = true;
  while (std::ssize(images) < runs) {
    const int image = random.below(runs);
    if (taken[image]) continue;
    for (std::size_t point = 0, size = images.size(); point < size; ++point) {
      images.push_back(images[point] ^ image);
      taken[images.back()] = true;
    }
  }
  const int shift = affine ? random.below(runs) : 0;
  for (int& image : images) image ^= shift;
  return images;
}

/// The orbits of a power of the map whose order is from 2 to `max_order`. None if there is no such power.
PointOrbits orbits_of_a_power(const std::vector<int>& images, int max_order, RandomGenerator& random) {
  PointOrbits cycles;
  std::vector<bool> seen(images.size());
  std::size_t order = 1;
  for (int first = 0; first < std::ssize(images); ++first) {
    if (seen[first]) continue;
    std::vector<int>& cycle = cycles.emplace_back();
    for (int point = first; !seen[point]; point = images[point]) {
      seen[point] = true;
      cycle.push_back(point);
    }
    order = std::lcm(order, cycle.size());
  }
  std::vector<std::size_t> exponents;
  for (int divisor = 2; divisor <= max_order; ++divisor) {
    if (order % divisor == 0) exponents.push_back(order / divisor);
  }
  if (exponents.empty()) return {};
  const std::size_t exponent = exponents[random.below(exponents.size())];
  PointOrbits orbits;
  for (const std::vector<int>& cycle : cycles) {
    const std::size_t step = std::gcd(exponent, cycle.size());
    for (std::size_t first = 0; first < step; ++first) {
      std::vector<int>& orbit = orbits.emplace_back();
      for (std::size_t place = first; place < cycle.size(); place += step) orbit.push_back(cycle[place]);
    }
  }
  return orbits;
}

/// A growing union of orbits. All points of an orbit are alike, so its first one stands for it.
class OrbitUnion {
 public:
  OrbitUnion(int runs, const PointOrbits& orbits) : orbits_(orbits), orbit_of_(runs), member_(runs), pairs_(runs) {
    for (int orbit = 0; orbit < std::ssize(orbits); ++orbit) {
      for (const int point : orbits[orbit]) orbit_of_[point] = orbit;
    }
  }

  [[nodiscard]] const std::vector<int>& points() const { return points_; }

  void clear() {
    points_.clear();
    std::fill(member_.begin(), member_.end(), 0);
    std::fill(pairs_.begin(), pairs_.end(), 0);
  }

  void add(int orbit) {
    for (const int point : orbits_[orbit]) {
      for (const int other : points_) ++pairs_[point ^ other];
      points_.push_back(point);
      member_[point] = 1;
    }
  }

  /// Whether the orbit would add a word of length 1 or 3.
  [[nodiscard]] bool adds_odd_word(int orbit) const {
    const std::vector<int>& own = orbits_[orbit];
    return own[0] == 0 || pairs_[own[0]] != 0 || std::any_of(own.begin() + 1, own.end(), [&](int other) {
             return member_[own[0] ^ other] != 0 || orbit_of_[own[0] ^ other] == orbit;
           });
  }

  /// Twelve times the words of length 4 that the orbit would add, for each of its points. It may stop above `limit`.
  /// A word with i points in the orbit counts 1/i, and the loops meet one with 1 or 4 such points three times.
  [[nodiscard]] int cost(int orbit, int limit) const {
    const std::vector<int>& own = orbits_[orbit];
    int total = 0;
    for (auto other = points_.begin(); other != points_.end() && total <= limit; ++other) {
      total += 4 * pairs_[own[0] ^ *other];
    }
    for (std::size_t second = 1; second < own.size() && total <= limit; ++second) {
      const int sum = own[0] ^ own[second];
      total += 6 * pairs_[sum];
      for (std::size_t third = 1; third < second; ++third) {
        total += 4 * member_[sum ^ own[third]] + (orbit_of_[sum ^ own[third]] == orbit ? 1 : 0);
      }
    }
    return total;
  }

 private:
  const PointOrbits& orbits_;
  std::vector<int> orbit_of_;
  std::vector<int> member_;
  std::vector<int> pairs_;  ///< How many pairs of its points have each sum.
  std::vector<int> points_;
};

using UnionVisitor = std::function<void(std::span<const int>)>;

std::vector<int> all_orbits(const PointOrbits& orbits) {
  std::vector<int> numbers(orbits.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

void unite_without_words(int runs, int max_columns, RandomGenerator& random, const UnionVisitor& visit) {
  constexpr int tries = 12;
  // No more points than this can have distinct sums.
  int max_order = 2;
  while (max_order * (max_order + 1) / 2 < runs) ++max_order;
  const PointOrbits orbits = orbits_of_a_power(random_point_map(runs, random.one_in(2), random), max_order, random);
  OrbitUnion united(runs, orbits);
  std::vector<int> usable = all_orbits(orbits);
  std::erase_if(usable, [&](int orbit) { return united.cost(orbit, 0) > 0; });
  std::vector<int> widest;
  for (int round = 0; round < tries; ++round) {
    random.shuffle(usable);
    united.clear();
    for (const int orbit : usable) {
      if (united.cost(orbit, 0) == 0) united.add(orbit);
    }
    if (united.points().size() > widest.size()) widest = united.points();
  }
  if (widest.empty()) return;
  random.shuffle(widest);
  const int origin = widest.back();
  widest.resize(std::min<std::size_t>(widest.size() - 1, max_columns));
  for (int& point : widest) point ^= origin;
  visit(widest);
}

void unite_with_few_words(int runs, int max_columns, RandomGenerator& random, const UnionVisitor& visit) {
  constexpr int tries = 3;
  constexpr int max_order = 35;
  const PointOrbits orbits = orbits_of_a_power(random_point_map(runs, false, random), max_order, random);
  OrbitUnion united(runs, orbits);
  for (int round = 0; round < tries; ++round) {
    united.clear();
    std::vector<int> usable = all_orbits(orbits);
    for (int chosen_at_random = random.between(0, 2);; --chosen_at_random) {
      std::erase_if(usable, [&](int orbit) { return united.adds_odd_word(orbit); });
      if (usable.empty()) break;
      random.shuffle(usable);
      int least = std::numeric_limits<int>::max();
      for (auto orbit = usable.rbegin(); chosen_at_random <= 0 && least > 0 && orbit != usable.rend(); ++orbit) {
        const int cost = united.cost(*orbit, least);
        if (cost >= least) continue;
        least = cost;
        std::swap(*orbit, usable.back());
      }
      united.add(usable.back());
      usable.pop_back();
      if (std::ssize(united.points()) > max_columns) break;
      visit(united.points());
    }
  }
}

}  // namespace

void visit_orbit_unions(int runs, int max_columns, RandomGenerator& random, const UnionVisitor& visit) {
  (random.one_in(2) ? unite_without_words : unite_with_few_words)(runs, max_columns, random, visit);
}

}  // namespace oasolve
