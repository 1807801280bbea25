// The best caps and codes have symmetry. So draw a linear map, take the orbits of points under a power of it, and unite
// orbits in a random order for as long as any `strength` of their points are independent. The map is the product with x
// modulo a random polynomial.

#include "oa/construct/linear/orbit_code.hpp"

#include <algorithm>
#include <numeric>

#include "oa/construct/linear/combinations.hpp"
#include "oa/random.hpp"

namespace oasolve {
namespace {

using PointSet = std::vector<int>;

/// Of the multiples of each vector, the least stands for their point.
std::vector<int> points_of_vectors(const VectorSpace& space) {
  std::vector<int> points(space.size());
  for (int v = 1; v < space.size(); ++v) {
    points[v] = v;
    for (int scalar = 2; scalar < space.scalars(); ++scalar) points[v] = std::min(points[v], space.times(scalar, v));
  }
  return points;
}

/// The cycles of points under the product with x, where x^n is `remainder`.
std::vector<PointSet> cycles_of_points(const VectorSpace& space, const std::vector<int>& points, int remainder) {
  const int top = space.size() / space.scalars();
  std::vector<PointSet> cycles;
  std::vector<bool> seen(space.size());
  for (int start = 1; start < space.size(); ++start) {
    if (points[start] != start || seen[start]) continue;
    PointSet& cycle = cycles.emplace_back();
    for (int v = start; !seen[v]; v = points[space.plus(v % top * space.scalars(), space.times(v / top, remainder))]) {
      seen[v] = true;
      cycle.push_back(v);
    }
  }
  return cycles;
}

/// Under a power of the map, each cycle falls into orbits.
std::vector<PointSet> orbits_of_power(const std::vector<PointSet>& cycles, std::size_t power) {
  std::vector<PointSet> orbits;
  for (const PointSet& cycle : cycles) {
    const std::size_t parts = std::gcd(cycle.size(), power);
    orbits.resize(orbits.size() + parts);
    for (std::size_t i = 0; i < cycle.size(); ++i) orbits[orbits.size() - 1 - i % parts].push_back(cycle[i]);
  }
  return orbits;
}

bool choose_all(Combinations& combinations, const PointSet& orbit) {
  for (const int v : orbit) {
    if (combinations.has(v)) return false;
    combinations.choose(v);
  }
  return true;
}

PointSet greedy_union(const std::vector<PointSet>& orbits, Combinations chosen) {
  PointSet points;
  Combinations trial = chosen;
  for (const PointSet& orbit : orbits) {
    if (chosen.has(orbit.front())) continue;
    trial = chosen;
    if (!choose_all(trial, orbit)) continue;
    std::swap(chosen, trial);
    points.insert(points.end(), orbit.begin(), orbit.end());
  }
  return points;
}

}  // namespace

Array orbit_code(int runs, int levels, int columns, int strength, const Stop& stop) {
  const VectorSpace space(levels, runs);
  const std::vector<int> points = points_of_vectors(space);
  const Combinations nothing(space, strength);
  RandomGenerator random(1, 0);
  while (true) {
    stop.throw_if_requested();
    const int remainder = random.below(runs);
    if (remainder % levels == 0) continue;
    const std::vector<PointSet> cycles = cycles_of_points(space, points, remainder);
    const int longest = static_cast<int>(std::ranges::max(cycles, {}, &PointSet::size).size());
    for (int order = std::min(longest, 2 * columns); order > 1 && order >= columns / 10; --order) {
      if (longest % order != 0) continue;
      std::vector<PointSet> orbits = orbits_of_power(cycles, longest / order);
      // A map gets more rounds the nearer it comes.
      for (int round = 0, rounds = 2; round < rounds; ++round) {
        stop.throw_if_requested();
        random.shuffle(orbits);
        const PointSet found = greedy_union(orbits, nothing);
        if (5 * std::ssize(found) >= 4 * columns) rounds = std::min(rounds + 20, 400);
        if (std::ssize(found) < columns) continue;
        std::vector<std::vector<int>> subspaces(columns, {0});
        for (int column = 0; column < columns; ++column) space.widen(subspaces[column], found[column]);
        return space.array_of(subspaces);
      }
    }
  }
}

}  // namespace oasolve
