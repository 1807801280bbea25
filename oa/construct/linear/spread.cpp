// A mixed spread is a set of subspaces that meet only in 0. The large ones are placed at random, a few of them anew in
// each round. Then lines are added by hill climbing: join two free points, and push out at most one older line
// (Stinson 1985). Single points take what is left.

#include "oa/construct/linear/spread.hpp"

#include <algorithm>

#include "oa/construct/linear/vector_space.hpp"
#include "oa/random.hpp"

namespace oasolve {
namespace {

class SpreadSearch {
 public:
  SpreadSearch(int runs, std::span<const int> levels)
      : prime_(least_prime_factor(runs)),
        space_(prime_, runs),
        levels_(levels),
        members_(levels.size()),
        owners_(runs, none) {
    large_ = static_cast<int>(std::count_if(levels.begin(), levels.end(), [&](int s) { return s > prime_ * prime_; }));
    lines_ = static_cast<int>(std::count(levels.begin(), levels.end(), prime_ * prime_));
    owners_[0] = static_cast<int>(levels.size());
  }

  std::optional<Array> run(double work, const Stop& stop) {
    while (steps_ < work) {
      stop.throw_if_requested();
      for (int line = large_; line < large_ + lines_; ++line) remove(line);
      for (int drops = random_.between(1, random_.one_in(8) ? large_ + 1 : 4); drops > 0 && large_ > 0; --drops) {
        remove(random_.below(large_));
      }
      if (!place_each(0, large_) || !climb()) continue;
      place_each(large_ + lines_, static_cast<int>(levels_.size()));
      return space_.array_of(members_);
    }
    return std::nullopt;
  }

 private:
  static constexpr int none = -1;

  void remove(int column) {
    for (const int v : members_[column]) {
      if (v != 0) owners_[v] = none;
    }
    members_[column].clear();
  }

  void claim(int column) {
    for (const int v : std::span(members_[column]).subspan(1)) owners_[v] = column;
  }

  std::vector<int> free_vectors() {
    std::vector<int> vectors;
    for (int v = 1; v < space_.size(); ++v) {
      if (owners_[v] == none) vectors.push_back(v);
    }
    steps_ += space_.size();
    random_.shuffle(vectors);
    return vectors;
  }

  /// Widens a free subspace to its full size, by vectors whose whole coset is free.
  bool widen(std::vector<int>& subspace, int levels, std::span<const int> candidates) {
    const std::size_t size = subspace.size();
    if (std::ssize(subspace) == levels) return true;
    std::vector<int> left;
    for (; candidates.size() + size >= static_cast<std::size_t>(levels); candidates = candidates.subspan(1)) {
      space_.widen(subspace, candidates.front());
      const std::span added = std::span(subspace).subspan(size);
      left.clear();
      for (const int v : candidates) {
        if (std::all_of(added.begin(), added.end(), [&](int u) { return owners_[space_.plus(u, v)] == none; })) {
          left.push_back(v);
        }
      }
      steps_ += 2.0 * static_cast<double>(candidates.size()) + 10;
      if (widen(subspace, levels, left)) return true;
      subspace.resize(size);
    }
    return false;
  }

  bool place_each(int from, int to) {
    for (int column = from; column < to; ++column) {
      if (!members_[column].empty()) continue;
      std::vector<int> subspace{0};
      if (!widen(subspace, levels_[column], free_vectors())) return false;
      members_[column] = std::move(subspace);
      claim(column);
    }
    return true;
  }

  /// The one line that owns some of these vectors, `none` if they are all free, or nothing if more is in the way.
  [[nodiscard]] std::optional<int> line_in_the_way(std::span<const int> vectors) const {
    int line = none;
    for (const int v : vectors) {
      const int owner = owners_[v];
      if (owner == none) continue;
      if (owner < large_ || owner >= large_ + lines_ || (line != none && owner != line)) return std::nullopt;
      line = owner;
    }
    return line;
  }

  bool climb() {
    std::vector<int> vectors = free_vectors();
    std::vector<int> line;
    int placed = 0;
    for (int patience = 20 * lines_; placed < lines_; --patience) {
      if (patience == 0) return false;
      steps_ += 10;
      line.assign(1, 0);
      for (int point = 0; point < 2; ++point) space_.widen(line, vectors[random_.below(vectors.size())]);
      const std::optional<int> old = line_in_the_way(std::span(line).subspan(1));
      if (!old) continue;
      const int column = *old == none ? large_ + placed++ : *old;
      for (const int v : members_[column]) vectors.push_back(v);
      remove(column);
      members_[column] = line;
      claim(column);
      std::erase_if(vectors, [&](int v) { return owners_[v] != none; });
    }
    return true;
  }

  int prime_;
  VectorSpace space_;
  std::span<const int> levels_;
  std::vector<std::vector<int>> members_;  ///< Of each column; empty until it is placed.
  std::vector<int> owners_;                ///< The column of each vector.
  int large_ = 0;
  int lines_ = 0;
  double steps_ = 0;
  RandomGenerator random_{1, 0};
};

}  // namespace

std::optional<Array> mixed_spread(int runs, std::span<const int> levels, double work, const Stop& stop) {
  return SpreadSearch(runs, levels).run(work, stop);
}

}  // namespace oasolve
