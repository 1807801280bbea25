#include "analysis/departure.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "analysis/determinant.hpp"
#include "oa/run_bounds.hpp"

namespace oasolve {
namespace {

using Cell = std::pair<int, int>;  ///< A column and one of its levels.

/// N times the runs that are in both, less the product of the runs in each.
double scaled_covariance(const Array& array, Cell a, Cell b) {
  int in_a = 0;
  int in_b = 0;
  int in_both = 0;
  for (int word = 0; word < array.words(); ++word) {
    const Word first = array.level_word(a.first, a.second, word);
    const Word second = array.level_word(b.first, b.second, word);
    in_a += popcount(first);
    in_b += popcount(second);
    in_both += popcount(first & second);
  }
  return static_cast<double>(array.runs()) * in_both - static_cast<double>(in_a) * in_b;
}

double cramers_v(const Array& array, int a, int b, const std::vector<std::vector<int>>& counts) {
  double sum = 0;
  for (int i = 0; i < array.levels(a); ++i) {
    for (int j = 0; j < array.levels(b); ++j) {
      sum += std::pow(scaled_covariance(array, {a, i}, {b, j}) / array.runs(), 2) / counts[a][i] / counts[b][j];
    }
  }
  return std::sqrt(sum / (std::min(array.levels(a), array.levels(b)) - 1));
}

/// From the covariances of the levels from 1 on. Those of a balanced column have determinant s^-s.
double d_efficiency(const Array& array, const Stop& stop) {
  if (model_size(array.levels(), 1) > array.runs()) return 0;
  std::vector<Cell> cells;
  double log_if_balanced = 0;
  for (int column = 0; column < array.columns(); ++column) {
    for (int level = 1; level < array.levels(column); ++level) cells.emplace_back(column, level);
    log_if_balanced -= array.levels(column) * std::log(array.levels(column));
  }
  const auto covariance = [&](int i, int j) {
    return scaled_covariance(array, cells[i], cells[j]) / array.runs() / array.runs();
  };
  const auto size = static_cast<int>(cells.size());
  return std::exp((log_determinant(size, covariance, 1e-10, stop) - log_if_balanced) / (size + 1));
}

}  // namespace

Departure departure_of(const Array& array, const Stop& stop) {
  std::vector<std::vector<int>> counts(array.columns());
  Departure departure;
  for (int b = 0; b < array.columns(); ++b) {
    counts[b].resize(array.levels(b));
    for (const Level level : array.entries(b)) ++counts[b][level];
    for (int a = 0; a < b; ++a) {
      stop.throw_if_requested();
      const double correlation = cramers_v(array, a, b, counts);
      departure.pairs += correlation > 0 ? 1 : 0;
      if (correlation <= departure.worst_correlation + 1e-12) continue;
      departure.worst_correlation = correlation;
      departure.worst_pair = {a, b};
    }
  }
  departure.d_efficiency = d_efficiency(array, stop);
  return departure;
}

}  // namespace oasolve
