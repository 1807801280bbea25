// Delsarte's linear programming bound, order by order (Xu 2005).
//
// Group the columns by their levels, and let n_d count the ordered pairs of runs whose distances in the groups are d.
// The part of N²A_j from the sets with i_g columns of each group g is Σ_d n_d Π_g P_(i_g)(d_g), with Krawtchouk's
// polynomials P. Neither those parts nor the n_d are negative, the n_d add up to N², and n_0 is at least N.
// Each entry is minimised with the earlier ones fixed, and is rounded up to a value that can occur.

#include "optimum/bounds/delsarte.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "optimum/bounds/existence.hpp"
#include "optimum/bounds/simplex.hpp"
#include "propagators/constraints/gwp_bound/bound_limits.hpp"

namespace oasolve {
namespace {

constexpr double max_unknowns = 400;

/// The number of columns for each number of levels.
using Groups = std::map<int, int>;

/// One number for each group, from 0 to its columns.
using Counts = std::vector<int>;

Groups groups_of(std::span<const int> levels) {
  Groups groups;
  for (const int count : levels) ++groups[count];
  return groups;
}

/// The first is all 0.
std::vector<Counts> all_counts(const Groups& groups) {
  std::vector<Counts> all(1);
  for (const auto& [levels, columns] : groups) {
    std::vector<Counts> longer;
    for (const Counts& counts : all) {
      for (int count = 0; count <= columns; ++count) longer.emplace_back(counts).push_back(count);
    }
    all = std::move(longer);
  }
  return all;
}

/// P_i(d) as table[d][i]: the coefficients of (1 - x)^d (1 + (s-1)x)^(k-d).
std::vector<std::vector<BigInt>> krawtchouk(int levels, int columns) {
  std::vector<std::vector<BigInt>> table(columns + 1, std::vector<BigInt>(columns + 1));
  table[0][0] = 1;
  for (int i = 1; i <= columns; ++i) table[0][i] = table[0][i - 1] * (levels - 1) * (columns - i + 1) / i;
  for (int d = 1; d <= columns; ++d) {
    table[d][0] = 1;
    for (int i = 1; i <= columns; ++i) {
      table[d][i] = table[d - 1][i] - table[d - 1][i - 1] - (levels - 1) * table[d][i - 1];
    }
  }
  return table;
}

/// The variables are the n_d but n_0, which is what they leave of N². Objective j-1 is N²A_j.
Simplex linear_program(int runs, const Groups& groups, std::size_t columns) {
  const std::vector<Counts> all = all_counts(groups);
  std::vector<std::vector<std::vector<BigInt>>> tables;
  tables.reserve(groups.size());
  for (const auto& [levels, count] : groups) tables.push_back(krawtchouk(levels, count));

  std::vector<Simplex::Form> limits(all.size(), Simplex::Form(all.size(), 1));
  std::vector<Simplex::Form> entries(columns, Simplex::Form(all.size()));
  std::fill(limits[0].begin(), limits[0].end(), -1);
  limits[0][0] = BigInt(runs) * (runs - 1);
  for (std::size_t i = 1; i < all.size(); ++i) {
    Simplex::Form& part = limits[i];
    for (std::size_t d = 0; d < all.size(); ++d) {
      for (std::size_t group = 0; group < tables.size(); ++group) {
        part[d] *= tables[group][all[d][group]][all[i][group]];
      }
      if (d > 0) part[d] -= part[0];
    }
    part[0] *= BigInt(runs) * runs;
    Simplex::Form& entry = entries[std::accumulate(all[i].begin(), all[i].end(), 0) - 1];
    for (std::size_t d = 0; d < all.size(); ++d) entry[d] += part[d];
  }
  return {std::move(limits), std::move(entries)};
}

/// At strength j-1, a set of j columns with P level combinations adds P·Σn² - N² to N²A_j, where n counts the runs at
/// a combination. That is least when they are spread evenly: r(P - r), with r = N mod P.
BigInt sum_of_evenest(int runs, const Groups& groups, int order) {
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

}  // namespace

BigInt min_next_entry(int runs, std::span<const int> levels, const ScaledGwp& before, const Rational& from) {
  const Groups groups = groups_of(levels);
  const int order = static_cast<int>(before.size()) + 1;
  const int t = strength(before);
  BigInt least = std::max<BigInt>(-floor_of(-from), t + 1 == order ? sum_of_evenest(runs, groups, order) : 0);
  if (t == 0 || groups.rbegin()->first > 2) return least;
  const PossibleValues values(Family{runs, t, std::vector(t, 2)}, order, static_cast<int>(levels.size()));
  return std::max<BigInt>(values.least, values.round_down(least - 1) + values.step);
}

ScaledGwp delsarte_bound(int runs, std::span<const int> levels, const Stop& stop) {
  const Groups groups = groups_of(levels);
  double unknowns = 1;
  for (const auto& group : groups) unknowns *= group.second + 1;

  ScaledGwp bound;
  try {
    if (unknowns <= max_unknowns) {
      Simplex program = linear_program(runs, groups, levels.size());
      for (std::size_t entry = 0; entry < levels.size(); ++entry) {
        bound.push_back(min_next_entry(runs, levels, bound, program.minimise(entry, stop)));
        if (!program.fix(entry, bound.back(), stop)) break;
      }
      return bound;
    }
  } catch (const Stopped&) {
    // The entries so far hold.
  }
  while (bound.size() < levels.size() && strength(bound) == std::ssize(bound)) {
    const bool too_strong = why_impossible(runs, levels, static_cast<int>(bound.size()) + 1).has_value();
    bound.push_back(min_next_entry(runs, levels, bound, too_strong ? 1 : 0));
  }
  return bound;
}

}  // namespace oasolve
