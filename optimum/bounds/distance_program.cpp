// Group the columns by their levels, and let m_d count the unordered pairs of runs whose distances in the groups are d.
// The words with w_g columns of each group g add N·K_w(0) + 2·Σ_d m_d·K_w(d) to N²A_j, where K_w(d) is the product of
// Krawtchouk's polynomials P_(w_g)(d_g). docs/internals/proofs.md has the argument for each condition on the m_d.

#include "optimum/bounds/distance_program.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace oasolve {
namespace {

/// One number for each group, from 0 to its columns.
using Counts = std::vector<int>;

/// The first is all 0.
std::vector<Counts> all_counts(std::span<const LevelGroup> groups) {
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

/// Σ K_w(d) over the types w of at most `order` columns.
BigInt low_order_kernel(std::span<const LevelGroup> groups, std::span<const int> distance, int order) {
  std::vector<BigInt> by_length(order + 1);
  by_length[0] = 1;
  for (std::size_t group = 0; group < groups.size(); ++group) {
    for (int column = 0; column < groups[group].columns; ++column) {
      const int factor = column < distance[group] ? -1 : groups[group].levels - 1;
      for (int length = order; length > 0; --length) by_length[length] += factor * by_length[length - 1];
    }
  }
  return std::accumulate(by_length.begin(), by_length.end(), BigInt(0));
}

/// The entry of the two runs in the projector onto what the effects of up to half the strength leave over cannot be
/// larger than the projector's diagonal.
bool fits_projector(int runs, std::span<const LevelGroup> groups, int strength, std::span<const int> distance) {
  const BigInt left_over = runs - low_order_kernel(groups, Counts(groups.size()), strength / 2);
  return abs(low_order_kernel(groups, distance, strength / 2)) <= left_over;
}

}  // namespace

bool distance_can_occur(int runs, std::span<const LevelGroup> groups, int strength, std::span<const int> distance) {
  if (!fits_projector(runs, groups, strength, distance)) return false;
  if (strength % 2 == 0) return true;
  // Two runs that agree in a column lie in an array of the other columns whose strength is one less.
  for (std::size_t group = 0; group < groups.size(); ++group) {
    if (distance[group] == groups[group].columns) continue;
    std::vector<LevelGroup> others(groups.begin(), groups.end());
    --others[group].columns;
    if (!fits_projector(runs / groups[group].levels, others, strength - 1, distance)) return false;
  }
  return true;
}

bool must_be_fold_over(int runs, std::span<const LevelGroup> groups, int strength) {
  return strength >= 3 && groups.size() == 1 && groups[0].levels == 2 && 3 * groups[0].columns > runs;
}

DistanceProgram::DistanceProgram(int runs, std::span<const int> levels, int strength, const Stop& stop)
    : runs_(runs), levels_(levels.begin(), levels.end()), groups_(level_groups(levels)), strength_(strength) {
  const std::vector<Counts> all = all_counts(groups_);
  for (const Counts& distance : all) {
    stop.throw_if_requested();
    if (distance_can_occur(runs, groups_, strength, distance)) distances_.push_back(distance);
  }
  std::vector<std::vector<std::vector<BigInt>>> tables;
  tables.reserve(groups_.size());
  for (const auto& [count, columns] : groups_) tables.push_back(krawtchouk(count, columns));

  entries_.assign(levels.size(), Simplex::Form(distances_.size() + 1));
  for (const Counts& type : std::span(all).subspan(1)) {
    stop.throw_if_requested();
    Simplex::Form part(distances_.size() + 1, 2);
    part[0] = runs;
    for (std::size_t d = 0; d < part.size(); ++d) {
      const Counts& distance = d == 0 ? all[0] : distances_[d - 1];
      for (std::size_t group = 0; group < tables.size(); ++group)
        part[d] *= tables[group][distance[group]][type[group]];
    }
    add_type(type, std::move(part));
  }
  std::stable_sort(whole_.begin(), whole_.end(), [](const auto& a, const auto& b) { return a.order < b.order; });
}

void DistanceProgram::add_type(const std::vector<int>& type, Simplex::Form part) {
  const int length = std::accumulate(type.begin(), type.end(), 0);
  for (std::size_t d = 0; d < part.size(); ++d) entries_[length - 1][d] += part[d];
  if (length <= strength_ || (length % 2 == 1 && must_be_fold_over(runs_, groups_, strength_))) {
    types_.push_back({type, length, std::move(part), std::nullopt});
    return;
  }
  const Progression values = values_of_type(runs_, groups_, strength_, type);
  part[0] -= values.least;
  // With one group a type is a whole entry, and next_entry does all the rounding.
  if (groups_.size() > 1) {
    if (values.step > 1) whole_.push_back({length, part, values.step});
    whole_.push_back({length, agreeing_pairs(type), 1});
  }
  types_.push_back({type, length, std::move(part), values.step});
}

Simplex::Form DistanceProgram::agreeing_pairs(const std::vector<int>& type) const {
  Simplex::Form pairs(distances_.size() + 1, 1);
  pairs[0] = 0;
  for (std::size_t group = 0; group < groups_.size(); ++group) {
    std::vector<BigInt> sets(groups_[group].columns + 1);
    for (int agreeing = type[group]; agreeing < std::ssize(sets); ++agreeing)
      sets[agreeing] = binomial(agreeing, type[group]);
    for (std::size_t d = 1; d < pairs.size(); ++d) pairs[d] *= sets[groups_[group].columns - distances_[d - 1][group]];
  }
  return pairs;
}

std::optional<Simplex> DistanceProgram::polytope(WorkBudget& budget) const {
  std::vector<Simplex::Form> floors;
  for (const WordType& type : types_) {
    if (type.step) floors.push_back(type.excess);
  }
  Simplex::Form uncounted(distances_.size() + 1, -1);
  uncounted[0] = binomial(runs_, 2);
  Simplex points(distances_.size(), uncounted[0], std::move(floors));
  if (!points.equate(uncounted, budget)) return std::nullopt;
  for (const WordType& type : types_) {
    if (!type.step && !points.equate(type.excess, budget)) return std::nullopt;
  }
  return points;
}

std::optional<BigInt> DistanceProgram::next_entry(const ScaledGwp& before, const Rational& from) const {
  // The pairs of a fold-over that agree anywhere come in twos, each the mirror image of the other.
  return min_entry_with_whole_pairs(runs_, levels_, before, from, must_be_fold_over(runs_, groups_, strength_) ? 2 : 1);
}

}  // namespace oasolve
