// An effect is a space of contrasts among the runs: the functions of its columns' levels, less the mean and, for an
// interaction, less its own two main effects. That needs no coding of the levels and no orthogonality. With orthonormal
// bases P and Q of two such spaces, the squares of their canonical correlations sum to |P'Q|² (Grömping and Xu 2014).

#include "analysis/effects.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace oasolve {
namespace {

using Vector = std::vector<double>;
using Basis = std::vector<Vector>;

constexpr int max_effects_in_matrix = 136;  ///< Those of 16 columns.
constexpr double max_steps = 3e9;
constexpr double max_stored_numbers = 2e7;
/// For the square of a length or a correlation. Rounding leaves about 1e-30 of a true zero.
constexpr double negligible = 1e-18;

double dot(const Vector& a, const Vector& b) { return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0); }

/// Adds the part of the vector that the basis does not span, if any. Gram-Schmidt, twice over for accuracy.
void widen(Basis& basis, Vector vector) {
  if (basis.size() == vector.size()) return;
  const double before = dot(vector, vector);
  for (int pass = 0; pass < 2; ++pass) {
    for (const Vector& axis : basis) {
      const double part = dot(axis, vector);
      for (std::size_t run = 0; run < vector.size(); ++run) vector[run] -= part * axis[run];
    }
  }
  const double after = dot(vector, vector);
  if (after <= negligible * before) return;
  for (double& entry : vector) entry /= std::sqrt(after);
  basis.push_back(std::move(vector));
}

Basis mean_of(int runs) { return {Vector(runs, 1 / std::sqrt(runs))}; }

/// What the indicators of the cells 1..cells-1 add to the lower terms.
Basis contrasts(Basis lower, std::span<const int> cell_of, int cells, const Stop& stop) {
  const auto known = std::ssize(lower);
  for (int cell = 1; cell < cells; ++cell) {
    stop.throw_if_requested();
    Vector indicator(cell_of.size());
    for (std::size_t run = 0; run < cell_of.size(); ++run) indicator[run] = cell_of[run] == cell ? 1 : 0;
    widen(lower, std::move(indicator));
  }
  lower.erase(lower.begin(), lower.begin() + known);
  return lower;
}

/// Of the squares of so many canonical correlations, with 0 and 1 exact.
double root_mean(double squares, std::size_t count) {
  if (squares < negligible) return 0;
  const double mean = squares / static_cast<double>(count);
  return mean > 1 - 1e-12 ? 1 : std::sqrt(mean);
}

double aliasing(const Basis& a, const Basis& b) {
  double sum = 0;
  for (const Vector& one : a) {
    for (const Vector& other : b) sum += std::pow(dot(one, other), 2);
  }
  return root_mean(sum, std::min(a.size(), b.size()));
}

/// Covers as many columns as the limits allow, and lists their effects.
EffectAliasing plan(const Array& array, std::optional<int> block_column) {
  const double runs = array.runs();
  EffectAliasing result;
  double main = 0;
  double interactions = 0;
  double steps_for_bases = 0;
  for (int next = 0; next < std::min(array.columns(), max_covered_columns); ++next) {
    const double levels = array.levels(next);
    double widest = levels;
    steps_for_bases += 4 * levels * std::min(levels, runs) * runs;
    for (int other = 0; other < next; ++other) {
      const double cells = levels * array.levels(other);
      widest = std::max(widest, std::min(cells, runs));
      steps_for_bases += 4 * cells * std::min(cells, runs) * runs;
    }
    interactions += main * (levels - 1);
    main += levels - 1;
    const double steps = steps_for_bases + (main / 2 + interactions) * main * runs;
    if (steps > max_steps || (main + widest) * runs > max_stored_numbers) break;
    result.columns = next + 1;
    result.among_interactions = steps + interactions * interactions / 2 * runs <= max_steps &&
                                (main + interactions) * runs <= max_stored_numbers;
  }
  for (int a = 0; a < result.columns; ++a) result.effects.push_back({a, -1, array.levels(a) - 1});
  for (int a = 0; a < result.columns; ++a) {
    for (int b = a + 1; b < result.columns; ++b) {
      if (a == block_column || b == block_column) continue;
      result.effects.push_back({a, b, (array.levels(a) - 1) * (array.levels(b) - 1)});
    }
  }
  return result;
}

/// `mains` has the bases of the main effects that an interaction needs.
Basis basis_of(const Effect& effect, const Array& array, const std::vector<Basis>& mains, const Stop& stop) {
  Basis lower = mean_of(array.runs());
  const std::vector<Level> first = array.entries(effect.first);
  std::vector<int> cell_of(first.begin(), first.end());
  if (!effect.is_main()) {
    lower.insert(lower.end(), mains[effect.first].begin(), mains[effect.first].end());
    for (const Vector& contrast : mains[effect.second]) widen(lower, contrast);
    // Cells with a level 0 follow from the others and the main effects.
    const std::vector<Level> second = array.entries(effect.second);
    for (int run = 0; run < array.runs(); ++run) {
      const bool inner = first[run] > 0 && second[run] > 0;
      cell_of[run] = inner ? first[run] + (second[run] - 1) * (array.levels(effect.first) - 1) : 0;
    }
  }
  return contrasts(std::move(lower), cell_of, effect.parameters + 1, stop);
}

std::optional<int> rank_of(std::span<const Basis> bases, int runs, const Stop& stop) {
  double size = 1;
  for (const Basis& basis : bases) size += static_cast<double>(basis.size());
  if (4 * size * std::min<double>(size, runs) * runs > max_steps) return std::nullopt;
  Basis all = mean_of(runs);
  for (const Basis& basis : bases) {
    for (const Vector& contrast : basis) {
      stop.throw_if_requested();
      widen(all, contrast);
    }
  }
  return static_cast<int>(all.size());
}

void offer_rival(std::vector<Effect>& effects, int to, int other, double value) {
  Effect::Rival& rival = effects[other].is_main() ? effects[to].main : effects[to].interaction;
  if (value > rival.aliasing * (1 + 1e-12)) rival = {other, value};  // Of equals, the first stays.
}

}  // namespace

EffectAliasing effect_aliasing(const Array& array, std::optional<int> block_column, const Stop& stop) {
  EffectAliasing result = plan(array, block_column);
  const int count = static_cast<int>(result.effects.size());
  if (result.among_interactions && count <= max_effects_in_matrix) {
    result.matrix.assign(count, std::vector<double>(count, 1));
  }
  std::vector<Basis> bases;
  for (int next = 0; next < count; ++next) {
    stop.throw_if_requested();
    Basis basis = basis_of(result.effects[next], array, bases, stop);
    result.effects[next].freedom = static_cast<int>(basis.size());
    for (int other = 0; other < std::ssize(bases); ++other) {
      const double value = aliasing(basis, bases[other]);
      offer_rival(result.effects, next, other, value);
      offer_rival(result.effects, other, next, value);
      if (!result.matrix.empty()) result.matrix[next][other] = result.matrix[other][next] = value;
    }
    if (next < result.columns || result.among_interactions) bases.push_back(std::move(basis));
  }
  result.main_rank = rank_of(std::span(bases).first(result.columns), array.runs(), stop);
  if (result.among_interactions) result.full_rank = rank_of(bases, array.runs(), stop);
  return result;
}

BlockConfounding confounding_with_blocks(const Array& factors, std::span<const int> blocks, const Stop& stop) {
  BlockConfounding result{*std::max_element(blocks.begin(), blocks.end()) + 1};
  std::vector<double> sizes(result.blocks);
  for (const int block : blocks) ++sizes[block];
  const EffectAliasing covered = plan(factors, std::nullopt);
  result.columns = covered.columns;
  std::vector<Basis> mains;
  for (const Effect& effect : covered.effects) {
    Basis basis = basis_of(effect, factors, mains, stop);
    // The indicators of the blocks are orthogonal, and a contrast has no part in the mean that they also span.
    double squares = 0;
    for (const Vector& contrast : basis) {
      std::vector<double> totals(sizes.size());
      for (std::size_t run = 0; run < blocks.size(); ++run) totals[blocks[run]] += contrast[run];
      for (std::size_t b = 0; b < sizes.size(); ++b) squares += totals[b] * totals[b] / std::max(1.0, sizes[b]);
    }
    const double value = root_mean(squares, std::min(basis.size(), sizes.size() - 1));
    const bool complete = value == 1 && basis.size() < sizes.size();
    if (value > 0) result.effects.push_back({effect.first, effect.second, value, complete});
    if (effect.is_main()) mains.push_back(std::move(basis));
  }
  return result;
}

}  // namespace oasolve
