// A column is a subspace of GF(q)^n, and a word of length j is a choice of nonzero members of j columns with the sum 0.
// For each j and each vector v, keep the number of such choices with the sum v. What a new column would add to A_j is
// then the sum of the counts for j-1 over its members, and adding or removing a column takes one pass over the counts.

#include "oa/construct/linear/regular.hpp"

#include <algorithm>
#include <numeric>

#include "oa/construct/linear/cyclic.hpp"
#include "oa/random.hpp"
#include "oa/run_bounds.hpp"

namespace oasolve {
namespace {

using Subspace = std::vector<int>;
using Pattern = std::vector<std::uint64_t>;

/// Counts that are updated in one search: about a hundredth of a second.
constexpr double max_work = 1e7;
constexpr int max_rounds = 400;

bool is_power_of(int base, int number) {
  while (number % base == 0) number /= base;
  return number == 1;
}

/// The largest field of which the runs and all level counts are powers.
int field_size(int runs, std::span<const int> levels) {
  for (int q = *std::min_element(levels.begin(), levels.end());; --q) {
    const auto fits = [&](int number) { return is_power_of(q, number); };
    if (fits(runs) && std::all_of(levels.begin(), levels.end(), fits)) return q;
  }
}

/// Three more than the highest strength that there can be, as far as the counts fit.
int orders_to_follow(int runs, std::span<const int> levels) {
  const int columns = static_cast<int>(levels.size());
  int strength = 1;
  while (strength < columns && run_step(levels, strength + 1) <= runs && rao_bound(levels, strength + 1) <= runs) {
    ++strength;
  }
  int orders = std::min(strength + 3, columns);
  while ((model_size(levels, orders) >> 62) != 0) --orders;
  return orders;
}

class Fraction {
 public:
  Fraction(const VectorSpace& space, int orders, const Stop& stop)
      : space_(&space), stop_(&stop), counts_(orders + 1, std::vector<std::uint64_t>(space.size())) {
    counts_[0][0] = 1;
  }

  [[nodiscard]] const std::vector<Subspace>& columns() const { return columns_; }

  [[nodiscard]] Pattern pattern() const {
    Pattern words(orders());
    for (int j = 0; j < orders(); ++j) words[j] = counts_[j + 1][0];
    return words;
  }

  [[nodiscard]] int strength() const {
    int order = 0;
    while (order < orders() && counts_[order + 1][0] == 0) ++order;
    return order;
  }

  void add(Subspace column) {
    for (int j = orders(); j > 0; --j) spread(column, j, 1);
    columns_.push_back(std::move(column));
  }

  /// Gives the levels of the column.
  int remove(int column) {
    const int levels = static_cast<int>(columns_[column].size());
    for (int j = 1; j <= orders(); ++j) spread(columns_[column], j, -1);
    columns_.erase(columns_.begin() + column);
    return levels;
  }

  /// Each vector of its basis adds the least to the first so many entries of the pattern.
  [[nodiscard]] Subspace best_column(int levels, int judged, RandomGenerator& random) const {
    Subspace column{0};
    while (static_cast<int>(column.size()) < levels) {
      std::vector<int> tied(space_->size());
      std::iota(tied.begin(), tied.end(), 0);
      for (int j = 0; j < std::min(judged, orders()) && tied.size() > 1; ++j) keep_least(tied, column, counts_[j]);
      space_->widen(column, tied[random.below(tied.size())]);
    }
    return column;
  }

  [[nodiscard]] int orders() const { return static_cast<int>(counts_.size()) - 1; }

 private:
  void spread(const Subspace& column, int j, std::uint64_t sign) {
    stop_->throw_if_requested();
    const std::vector<std::uint64_t>& shorter = counts_[j - 1];
    std::vector<std::uint64_t>& counts = counts_[j];
    const int size = space_->size();
    std::vector<int> sums;
    for (const int member : std::span(column).subspan(1)) {
      if (space_->scalars() % 2 == 0) {
        for (int v = 0; v < size; ++v) counts[v] += sign * shorter[v ^ member];
        continue;
      }
      space_->translate(member, sums);
      for (int v = 0; v < size; ++v) counts[v] += sign * shorter[sums[v]];
    }
  }

  void keep_least(std::vector<int>& vectors, const Subspace& part, const std::vector<std::uint64_t>& counts) const {
    stop_->throw_if_requested();
    std::size_t kept = 0;
    std::uint64_t least = 0;
    for (const int v : vectors) {
      std::uint64_t words = counts[v];
      for (const int member : std::span(part).subspan(1)) words += counts[space_->plus(v, member)];
      if (kept > 0 && words > least) continue;
      if (words < least) kept = 0;
      least = words;
      vectors[kept++] = v;
    }
    vectors.resize(kept);
  }

  const VectorSpace* space_;
  const Stop* stop_;
  std::vector<std::vector<std::uint64_t>> counts_;
  std::vector<Subspace> columns_;
};

class FractionSearch {
 public:
  FractionSearch(int runs, std::span<const int> levels, int field, const Stop* stop)
      : levels_(levels), stop_(stop), space_(field, runs), best_(space_, orders_to_follow(runs, levels), stop_) {
    fill(best_, {levels.begin(), levels.end()}, best_.orders());
  }

  [[nodiscard]] int strength() const { return best_.strength(); }

  /// Takes a cyclic fraction of this strength, if there is one.
  bool try_cyclic(int strength) {
    const int columns = static_cast<int>(levels_.size());
    if (strength > columns || rao_bound(levels_, strength) > space_.size()) return false;
    if (*std::max_element(levels_.begin(), levels_.end()) > space_.scalars()) return false;
    const std::vector<int> vectors = cyclic_vectors(space_, columns, strength);
    if (vectors.empty()) return false;
    best_ = Fraction(space_, best_.orders(), stop_);
    for (const int v : vectors) {
      Subspace column{0};
      space_.widen(column, v);
      best_.add(std::move(column));
    }
    return true;
  }

  /// Drops some columns and chooses them anew, round after round, until the strength is enough or the work is done.
  void improve(int enough) {
    const int columns = static_cast<int>(levels_.size());
    Fraction current = best_;
    double work = 0;
    for (int round = 0, stalled = 0; round < max_rounds && work < max_work && strength() < enough; ++round) {
      const bool escape = stalled > 2 * columns;
      Fraction next = current;
      std::vector<int> dropped(random_.between(1, escape ? columns : std::min(columns, 4)));
      for (int& levels : dropped) {
        levels = next.remove(random_.below(next.columns().size()));
        work += 2.0 * levels * space_.size() * next.orders();
      }
      fill(next, dropped, std::min(strength(), next.strength()) + random_.between(escape ? 0 : 1, 3));
      stalled = escape || next.pattern() < current.pattern() ? 0 : stalled + 1;
      if (escape || next.pattern() <= current.pattern()) current = std::move(next);
      if (current.pattern() < best_.pattern()) best_ = current;
    }
  }

  [[nodiscard]] Array array(int blocks) {
    std::vector<Subspace> columns = best_.columns();
    for (auto next = columns.begin(); const int levels : levels_) {
      std::iter_swap(next,
                     std::find_if(next, columns.end(), [&](const Subspace& one) { return std::ssize(one) == levels; }));
      ++next;
    }
    if (blocks > 1) columns.push_back(best_blocks(blocks));
    return space_.array_of(columns);
  }

 private:
  void fill(Fraction& fraction, std::vector<int> levels, int judged) {
    std::sort(levels.rbegin(), levels.rend());
    for (const int count : levels) fraction.add(fraction.best_column(count, std::max(judged, 2), random_));
  }

  Subspace best_blocks(int blocks) {
    std::optional<Fraction> blocked;
    const int tries = std::clamp(static_cast<int>(max_work / blocks / space_.size() / best_.orders()), 1, 50);
    for (int round = 0; round < tries; ++round) {
      Fraction next = best_;
      fill(next, {blocks}, round == 0 ? next.orders() : random_.between(2, 4));
      if (!blocked || next.pattern() < blocked->pattern()) blocked = std::move(next);
    }
    return blocked->columns().back();
  }

  std::span<const int> levels_;
  Stop stop_;
  VectorSpace space_;
  RandomGenerator random_{1, 0};
  Fraction best_;
};

}  // namespace

bool can_be_regular(int runs, std::span<const int> levels) {
  return is_prime_power(runs) &&
         std::all_of(levels.begin(), levels.end(), [&](int count) { return runs % count == 0 && count < runs; });
}

std::optional<Array> regular_fraction(int runs, std::span<const int> levels, int strength, const Stop* stop) {
  FractionSearch search(runs, levels, field_size(runs, levels), stop);
  if (search.strength() < strength && !search.try_cyclic(strength)) search.improve(strength);
  if (search.strength() < strength) return std::nullopt;
  return search.array(1);
}

Array best_regular_fraction(int runs, std::span<const int> levels, int blocks, const Stop* stop) {
  std::vector<int> with_blocks(levels.begin(), levels.end());
  if (blocks > 1) with_blocks.push_back(blocks);
  FractionSearch search(runs, levels, field_size(runs, with_blocks), stop);
  for (int strength = search.strength() + 1; search.try_cyclic(strength);) ++strength;
  search.improve(static_cast<int>(levels.size()));
  return search.array(blocks);
}

}  // namespace oasolve
