#include "symmetry/group.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "oasolve/bits.hpp"

namespace oasolve {
namespace {

Permutation identity(std::size_t points) {
  Permutation result(points);
  std::iota(result.begin(), result.end(), 0);
  return result;
}

Permutation inverse(const Permutation& permutation) {
  Permutation result(permutation.size());
  for (std::size_t point = 0; point < permutation.size(); ++point) result[permutation[point]] = static_cast<int>(point);
  return result;
}

/// Replaces `first` by: first, then second.
void follow_by(Permutation& first, const Permutation& second) {
  for (int& image : first) image = second[image];
}

/// Sims's filter keeps a short list of generators: at most one for each first moved point and its image.
/// A newcomer whose place is taken is divided by the holder, and so fixes one point more.
class SimsFilter {
 public:
  explicit SimsFilter(int points) : holders_(points) {}

  void add(Permutation& permutation) {
    for (int point = 0; point < static_cast<int>(permutation.size()); ++point) {
      if (permutation[point] == point) continue;
      auto& holders = holders_[point];
      const auto holder = std::find_if(holders.begin(), holders.end(),
                                       [&](int index) { return inverses_[index][permutation[point]] == point; });
      if (holder == holders.end()) {
        holders.push_back(static_cast<int>(inverses_.size()));
        inverses_.push_back(inverse(permutation));
        return;
      }
      follow_by(permutation, inverses_[*holder]);
    }
  }

  /// The inverses generate the same group.
  std::vector<Permutation> take() { return std::move(inverses_); }

 private:
  std::vector<std::vector<int>> holders_;
  std::vector<Permutation> inverses_;
};

/// All Schreier generators of a group like S₂₅₆ would take hours to sift.
constexpr std::size_t max_schreier_entries = 200'000;

/// Some nearly uniform elements, always the same, by product replacement (Celler, Leedham-Green, Murray, Niemeyer and
/// O'Brien 1995).
std::vector<Permutation> mixed_elements(std::vector<Permutation> pool) {
  constexpr std::size_t count = 24;
  const std::size_t steps = 20 + pool.size();
  pool.resize(pool.size() + 1, identity(pool.front().size()));
  std::vector<Permutation> elements(count);
  Permutation product = pool.back();
  std::uint64_t random = 0;
  for (Permutation& element : elements) {
    for (std::size_t step = 0; step < steps; ++step) {
      const std::size_t changed = (random = scramble(random)) % pool.size();
      follow_by(pool[changed], pool[(changed + 1 + (random >> 32) % (pool.size() - 1)) % pool.size()]);
      follow_by(product, pool[changed]);
    }
    element = product;
  }
  return elements;
}

}  // namespace

Group::Group(std::vector<Permutation> generators) : generators_(std::move(generators)) {
  std::erase_if(generators_, [](const Permutation& g) { return std::is_sorted(g.begin(), g.end()); });
  if (trivial()) return;
  const int points = static_cast<int>(generators_.front().size());
  next_in_orbit_.assign(points, -1);
  for (int start = 0; start < points; ++start) {
    if (next_in_orbit_[start] >= 0) continue;
    // The cycle doubles as the queue of a breadth-first search.
    next_in_orbit_[start] = start;
    int last = start;
    int point = start;
    do {
      for (const Permutation& generator : generators_) {
        const int image = generator[point];
        if (next_in_orbit_[image] >= 0) continue;
        next_in_orbit_[image] = start;
        next_in_orbit_[last] = image;
        last = image;
      }
      point = next_in_orbit_[point];
    } while (point != start);
  }
}

// Schreier's lemma: if u_p takes the point to p, the elements u_p g u_(g(p))⁻¹ generate its stabiliser.
Group Group::stabiliser(int point) const {
  if (!moves(point)) return *this;
  const int points = static_cast<int>(next_in_orbit_.size());
  std::size_t orbit = 1;
  for (int other = next_in_orbit_[point]; other != point; other = next_in_orbit_[other]) ++orbit;
  const bool all = orbit * generators_.size() * points <= max_schreier_entries;

  std::vector<Permutation> there(points);
  std::vector<Permutation> back(points);
  there[point] = back[point] = identity(points);
  SimsFilter filter(points);
  const auto close = [&](Permutation& path) {
    follow_by(path, back[path[point]]);
    filter.add(path);
  };
  std::vector<int> queue{point};
  Permutation path;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const Permutation& generator : generators_) {
      const int image = generator[queue[next]];
      if (!all && !there[image].empty()) continue;
      path = there[queue[next]];
      follow_by(path, generator);
      if (there[image].empty()) {
        there[image] = path;
        back[image] = inverse(path);
        queue.push_back(image);
      } else {
        close(path);
      }
    }
  }
  if (!all) {
    for (Permutation& element : mixed_elements(generators_)) close(element);
  }
  return Group(filter.take());
}

std::vector<Permutation> Group::elements(std::size_t most) const {
  std::vector<Permutation> found{identity(next_in_orbit_.size())};
  std::set<Permutation> seen(found.begin(), found.end());
  for (std::size_t next = 0; next < found.size(); ++next) {
    for (const Permutation& generator : generators_) {
      if (found.size() > most) break;
      Permutation product = found[next];
      follow_by(product, generator);
      if (seen.insert(product).second) found.push_back(std::move(product));
    }
  }
  found.erase(found.begin());
  return found;
}

}  // namespace oasolve
