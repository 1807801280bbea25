// N²A_j is the coefficient of x^j in the sum, over ordered pairs of runs, of a product with one factor for each
// column: 1 + (s-1)x where the two runs agree, 1 - x where they differ. Pairs with the same distance in each group
// of columns give the same product, so they are counted first.

#include "oasolve/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "oa/statistics/pair_counts.hpp"

namespace oasolve {
namespace {

using Group = RunDistances::Group;

/// The coefficients of (1 + (s-1)x)^(k-d) (1-x)^d, by the three-term recurrence of the Krawtchouk polynomials.
template <typename Number>
void krawtchouk(const Group& group, long distance, std::vector<Number>& values) {
  const long k = group.columns;
  const long q = group.levels - 1;
  values.resize(k + 1);
  values[0] = 1;
  for (long j = 0; j < k; ++j) {
    values[j + 1] = values[j] * ((k - j) * q + j - (q + 1) * distance);
    if (j > 0) values[j + 1] -= values[j - 1] * (q * (k - j + 1));
    values[j + 1] /= j + 1;
  }
}

/// The sum over `kinds` of the product over the groups from `first` on. Kinds that agree in a group share its factor.
/// With `Apart`, each group has a variable of its own in place of x.
template <typename Number, bool Apart = false>
std::vector<Number> sum_of_products(std::span<const PairKind> kinds, std::span<const Group> groups, std::size_t first,
                                    const Stop* stop) {
  if (first == groups.size()) return {Number(kinds.front().pairs)};
  std::vector<Number> sum;
  std::vector<Number> factor;
  while (!kinds.empty()) {
    const int distance = kinds.front().distances[first];
    std::size_t alike = 1;
    while (alike < kinds.size() && kinds[alike].distances[first] == distance) ++alike;
    const std::vector<Number> rest = sum_of_products<Number, Apart>(kinds.first(alike), groups, first + 1, stop);
    krawtchouk(groups[first], distance, factor);
    const std::size_t stride = Apart ? rest.size() : 1;
    sum.resize((factor.size() - 1) * stride + rest.size());
    for (std::size_t i = 0; i < factor.size(); ++i) {
      if (stop != nullptr && (i == 0 ? first + 1 < groups.size() : i % 64 == 0)) stop->throw_if_requested();
      for (std::size_t j = 0; j < rest.size(); ++j) sum[i * stride + j] += factor[i] * rest[j];
    }
    kinds = kinds.subspan(alike);
  }
  return sum;
}

/// No coefficient passes N² times the product of the levels, and a step of the recurrence multiplies one by at most
/// 2ks.
bool fits_in_64_bits(int runs, std::span<const Group> groups) {
  double size = static_cast<double>(runs) * runs;
  for (const Group& group : groups) size *= std::pow(group.levels, group.columns + 1) * 2 * group.columns;
  return size < 0x1p62;
}

ScaledGwp pattern_of_pairs(std::span<const PairKind> kinds, std::span<const Group> groups, int runs, const Stop* stop) {
  if (kinds.empty()) return {};
  if (fits_in_64_bits(runs, groups)) {
    const auto sum = sum_of_products<std::int64_t>(kinds, groups, 0, stop);
    return {sum.begin() + 1, sum.end()};
  }
  const auto sum = sum_of_products<BigInt>(kinds, groups, 0, stop);
  return {sum.begin() + 1, sum.end()};
}

std::vector<std::int64_t> by_total_distance(std::span<const PairKind> kinds, int columns) {
  std::vector<std::int64_t> pairs(columns + 1);
  for (const PairKind& kind : kinds) pairs[std::reduce(kind.distances.begin(), kind.distances.end())] += kind.pairs;
  return pairs;
}

}  // namespace

PairStatistics pair_statistics(const Array& array, const Stop* stop) {
  const RunDistances table(array);
  const std::vector<PairKind> kinds = count_pairs(array, table, stop);
  return {pattern_of_pairs(kinds, table.groups(), array.runs(), stop), by_total_distance(kinds, array.columns())};
}

std::vector<BigInt> words_by_groups(const Array& array, const RunDistances& table, const Stop* stop) {
  return sum_of_products<BigInt, true>(count_pairs(array, table, stop), table.groups(), 0, stop);
}

ScaledGwp scaled_gwp(const Array& array) {
  const RunDistances table(array);
  return pattern_of_pairs(count_pairs(array, table, nullptr), table.groups(), array.runs(), nullptr);
}

std::vector<std::int64_t> pairs_at_distance(const Array& array) {
  return by_total_distance(count_pairs(array, RunDistances(array), nullptr), array.columns());
}

int strength(const ScaledGwp& pattern) {
  const auto first_word = std::find_if(pattern.begin(), pattern.end(), [](const BigInt& entry) { return entry != 0; });
  return static_cast<int>(first_word - pattern.begin());
}

int strength(const Array& array) { return strength(scaled_gwp(array)); }

int j_characteristic(const Array& array, std::span<const int> columns) {
  int negative = 0;
  for (int word = 0; word < array.words(); ++word) {
    Word product = 0;
    for (const int column : columns) product ^= array.column(column)[word];
    negative += popcount(product);
  }
  return array.runs() - 2 * negative;
}

}  // namespace oasolve
