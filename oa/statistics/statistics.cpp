// N²A_j is the coefficient of x^j in the sum, over ordered pairs of runs, of a product with one factor for each
// column: 1 + (s-1)x where the two runs agree, 1 - x where they differ. Pairs with the same distance in each group
// of columns give the same product, so they are counted first.

#include "oasolve/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "oa/statistics/distances.hpp"

namespace oasolve {
namespace {

using Group = RunDistances::Group;

/// How many ordered pairs of runs have these distances, one for each group.
struct PairKind {
  std::vector<int> distances;
  std::int64_t pairs = 0;
};

std::vector<PairKind> listed(const std::map<std::vector<int>, std::int64_t>& pairs) {
  std::vector<PairKind> kinds;
  kinds.reserve(pairs.size());
  for (const auto& [distances, count] : pairs) kinds.push_back({distances, count});
  return kinds;
}

/// With few columns and many runs, it is quickest to count the pairs by the set of columns in which they differ.
std::vector<PairKind> kinds_by_differing_columns(const Array& array, const std::vector<Group>& groups) {
  const int runs = array.runs();
  std::vector<std::vector<Level>> columns(array.columns());
  for (int column = 0; column < array.columns(); ++column) columns[column] = array.entries(column);
  std::vector<std::int64_t> pairs(std::size_t{1} << columns.size());
  pairs[0] = runs;
  std::vector<std::uint16_t> differing;
  for (int a = 0; a < runs; ++a) {
    differing.assign(a, 0);
    for (const std::vector<Level>& column : columns) {
      const Level own = column[a];
      for (int b = 0; b < a; ++b) differing[b] = 2 * differing[b] + (column[b] != own ? 1 : 0);
    }
    for (const std::uint16_t set : differing) pairs[set] += 2;
  }
  std::map<std::vector<int>, std::int64_t> by_distances;
  for (Word set = 0; set < pairs.size(); ++set) {
    if (pairs[set] == 0) continue;
    std::vector<int> distances(groups.size());
    for_each_bit(set, [&](int bit) {
      const int levels = array.levels(array.columns() - 1 - bit);
      for (std::size_t g = 0; g < groups.size(); ++g) distances[g] += groups[g].levels == levels ? 1 : 0;
    });
    by_distances[distances] += pairs[set];
  }
  return listed(by_distances);
}

/// The kinds that occur, in lexicographic order of their distances.
std::vector<PairKind> kinds_of_pairs(const Array& array, const RunDistances& table) {
  const int runs = array.runs();
  const std::vector<Group>& groups = table.groups();
  if (groups.size() == 1) {
    std::vector<PairKind> kinds;
    std::vector<std::int64_t> pairs(groups[0].columns + 1);
    pairs[0] = runs;
    for (int a = 0; a < runs; ++a) {
      for (int b = 0; b < a; ++b) pairs[table.between(a, b, groups[0])] += 2;
    }
    for (int distance = 0; distance <= groups[0].columns; ++distance) {
      if (pairs[distance] != 0) kinds.push_back({{distance}, pairs[distance]});
    }
    return kinds;
  }
  if (array.columns() <= 16 && runs * std::int64_t{runs} >> array.columns() > 0) {
    return kinds_by_differing_columns(array, groups);
  }
  std::vector<int> distances(groups.size());
  std::map<std::vector<int>, std::int64_t> pairs{{distances, runs}};
  for (int a = 0; a < runs; ++a) {
    for (int b = 0; b < a; ++b) {
      for (std::size_t g = 0; g < groups.size(); ++g) distances[g] = table.between(a, b, groups[g]);
      pairs[distances] += 2;
    }
  }
  return listed(pairs);
}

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
template <typename Number>
std::vector<Number> sum_of_products(std::span<const PairKind> kinds, std::span<const Group> groups, std::size_t first) {
  if (first == groups.size()) return {Number(kinds.front().pairs)};
  std::vector<Number> sum;
  std::vector<Number> factor;
  while (!kinds.empty()) {
    const int distance = kinds.front().distances[first];
    std::size_t alike = 1;
    while (alike < kinds.size() && kinds[alike].distances[first] == distance) ++alike;
    const std::vector<Number> rest = sum_of_products<Number>(kinds.first(alike), groups, first + 1);
    krawtchouk(groups[first], distance, factor);
    sum.resize(factor.size() + rest.size() - 1);
    for (std::size_t i = 0; i < factor.size(); ++i) {
      for (std::size_t j = 0; j < rest.size(); ++j) sum[i + j] += factor[i] * rest[j];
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

}  // namespace

ScaledGwp scaled_gwp(const Array& array) {
  const RunDistances table(array);
  const std::vector<PairKind> kinds = kinds_of_pairs(array, table);
  if (fits_in_64_bits(array.runs(), table.groups())) {
    const auto sum = sum_of_products<std::int64_t>(kinds, table.groups(), 0);
    return {sum.begin() + 1, sum.end()};
  }
  const auto sum = sum_of_products<BigInt>(kinds, table.groups(), 0);
  return {sum.begin() + 1, sum.end()};
}

std::vector<std::int64_t> pairs_at_distance(const Array& array) {
  const RunDistances table(array);
  std::vector<std::int64_t> pairs(array.columns() + 1);
  pairs[0] = array.runs();
  for (int a = 0; a < array.runs(); ++a) {
    for (int b = 0; b < a; ++b) {
      int distance = 0;
      for (const Group& group : table.groups()) distance += table.between(a, b, group);
      pairs[distance] += 2;
    }
  }
  return pairs;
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
