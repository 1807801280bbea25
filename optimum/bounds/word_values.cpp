// docs/internals/proofs.md has the argument for each floor and step.

#include "optimum/bounds/word_values.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "propagators/constraints/gwp_bound/bound_limits.hpp"

namespace oasolve {
namespace {

/// At strength j-1, a set of j columns with P level combinations adds P·Σn² - N² to N²A_j, where n counts the runs at
/// a combination. That is least when they are spread evenly: r(P - r), with r = N mod P.
BigInt sum_of_evenest(int runs, std::span<const LevelGroup> groups, int order) {
  std::vector<std::map<BigInt, BigInt>> sets(order + 1);  // How many there are, by their size and their P.
  sets[0][1] = 1;
  for (const auto& [levels, columns] : groups) {
    for (int size = order - 1; size >= 0; --size) {
      BigInt power = 1;
      for (int more = 1; more <= std::min(columns, order - size); ++more) {
        power *= levels;
        for (const auto& [cells, count] : sets[size]) {
          sets[size + more][cells * power] += count * binomial(columns, more);
        }
      }
    }
  }
  BigInt sum = 0;
  for (const auto& [cells, count] : sets[order]) {
    const BigInt rest = runs % cells;
    sum += count * rest * (cells - rest);
  }
  return sum;
}

/// For the words of this length among so many two-level columns, by the parity of J.
Progression two_level_values(int runs, int strength, int length, int columns) {
  const PossibleValues values(Family{runs, strength, std::vector(strength, 2)}, length, columns);
  return {values.least, values.step};
}

}  // namespace

std::vector<LevelGroup> level_groups(std::span<const int> levels) {
  std::map<int, int> columns;
  for (const int count : levels) ++columns[count];
  std::vector<LevelGroup> groups;
  groups.reserve(columns.size());
  for (const auto& [count, size] : columns) groups.push_back({count, size});
  return groups;
}

BigInt Progression::first_from(const BigInt& from) const {
  return from <= least ? least : BigInt(least + (from - least + step - 1) / step * step);
}

Progression values_of_type(int runs, std::span<const LevelGroup> groups, int strength, std::span<const int> type) {
  const int length = std::accumulate(type.begin(), type.end(), 0);
  const int two_level = groups[0].levels == 2 ? type[0] : 0;
  if (strength > 0 && two_level == length) return two_level_values(runs, strength, length, groups[0].columns);
  if (length > strength + 1) return {};
  BigInt cells = 1;
  BigInt sets = 1;
  for (std::size_t group = 0; group < groups.size(); ++group) {
    for (int column = 0; column < type[group]; ++column) cells *= groups[group].levels;
    sets *= binomial(groups[group].columns, type[group]);
  }
  const BigInt rest = runs % cells;
  return {sets * rest * (cells - rest), cells << (two_level < length ? two_level + 1 : 1)};
}

BigInt min_next_entry(int runs, std::span<const int> levels, const ScaledGwp& before, const Rational& from) {
  const std::vector<LevelGroup> groups = level_groups(levels);
  const int order = static_cast<int>(before.size()) + 1;
  const int t = strength(before);
  BigInt least = std::max<BigInt>(-floor_of(-from), t + 1 == order ? sum_of_evenest(runs, groups, order) : 0);
  if (t == 0 || groups.back().levels > 2) return least;
  return two_level_values(runs, t, order, static_cast<int>(levels.size())).first_from(least);
}

std::optional<BigInt> min_entry_with_whole_pairs(int runs, std::span<const int> levels, const ScaledGwp& before,
                                                 const Rational& from, int pair_step) {
  const BigInt least = min_next_entry(runs, levels, before, from);
  if (std::count(levels.begin(), levels.end(), levels[0]) < std::ssize(levels)) return least;
  const int columns = static_cast<int>(levels.size());
  const int order = static_cast<int>(before.size()) + 1;

  // Σ C(k-i, j-i)·N²A_i over i from 0 to j is s^j·(N·C(k, j) + 2·pairs).
  BigInt cells = 1;
  for (int column = 0; column < order; ++column) cells *= levels[0];
  Progression coarse{(cells - runs) * runs * binomial(columns, order), cells * 2 * pair_step};
  for (int i = 1; i < order; ++i) coarse.least -= binomial(columns - i, order - i) * before[i - 1];
  const int t = strength(before);
  if (levels[0] > 2 || t == 0) return coarse.first_from(least);

  // Both steps are powers of two, so the progression with the larger one lies in the other, or misses it.
  Progression fine = two_level_values(runs, t, order, columns);
  if (fine.step > coarse.step) std::swap(fine, coarse);
  if ((coarse.least - fine.least) % fine.step != 0) return std::nullopt;
  return coarse.first_from(std::max(least, fine.least));
}

}  // namespace oasolve
