#pragma once

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <vector>

#include "input.hpp"

namespace oasolve_check {

using Numbers = std::vector<int>;
using Pattern = std::vector<Big>;  ///< N²A_1 to N²A_k.

inline Big binomial(int n, int k) {
  return k > n ? 0 : Big(Big::factorial(n) / Big::factorial(k) / Big::factorial(n - k));
}
inline int sum_of(const Numbers& numbers) { return std::accumulate(numbers.begin(), numbers.end(), 0); }

/// Columns with the same number of levels are of one kind. The kinds are sorted by rising levels.
struct Size {
  int runs;
  Numbers levels;   ///< Of each kind.
  Numbers columns;  ///< Of each kind.

  Size(int run_count, const Numbers& levels_of_columns) : runs(run_count) {
    for (const int count : std::set(levels_of_columns.begin(), levels_of_columns.end())) {
      levels.push_back(count);
      columns.push_back(static_cast<int>(std::count(levels_of_columns.begin(), levels_of_columns.end(), count)));
    }
  }

  [[nodiscard]] int kinds() const { return static_cast<int>(levels.size()); }

  /// All ways to choose a number of columns of each kind: the types of words, and the distances between runs.
  [[nodiscard]] std::vector<Numbers> types() const {
    std::vector<Numbers> all(1);
    for (const int most : columns) {
      require(all.size() * (most + 1) <= 512, "this size has more than 512 types of word");
      std::vector<Numbers> longer;
      for (const Numbers& type : all) {
        for (int count = 0; count <= most; ++count) longer.emplace_back(type).push_back(count);
      }
      all = std::move(longer);
    }
    return all;
  }

  /// The level counts of a word of this type.
  [[nodiscard]] Numbers word(const Numbers& type) const {
    Numbers result;
    for (int kind = 0; kind < kinds(); ++kind) result.insert(result.end(), type[kind], levels[kind]);
    return result;
  }

  /// Up to x^order, the product of 1 - x for each column in which two runs differ, and 1 + (s-1)x for each other one.
  [[nodiscard]] std::vector<Big> kernel(const Numbers& distance, int order) const {
    std::vector<Big> terms(order + 1);
    terms[0] = 1;
    for (int kind = 0; kind < kinds(); ++kind) {
      for (int column = 0; column < columns[kind]; ++column) {
        const int factor = column < distance[kind] ? -1 : levels[kind] - 1;
        for (int power = order; power > 0; --power) terms[power] += factor * terms[power - 1];
      }
    }
    return terms;
  }

  /// Whether the number of level combinations of any `strength` columns divides the runs.
  [[nodiscard]] bool divisible(int strength) const {
    std::vector<Big> multiple(strength + 1, 1);  // The least common multiple of the products of up to so many columns.
    for (const int count : word(columns)) {
      for (int i = strength; i > 0; --i) multiple[i] = lcm(multiple[i], multiple[i - 1] * count);
      if (runs % multiple[strength] != 0) return false;
    }
    return true;
  }

  /// Lemma 2, for a divisible size. Without a distance it is Rao's bound.
  [[nodiscard]] bool allows(int strength, const Numbers* distance = nullptr) const {
    for (int kind = 0; kind < kinds() && strength % 2 == 1; ++kind) {
      Size slice = *this;
      slice.runs /= levels[kind];
      --slice.columns[kind];
      if ((distance == nullptr || (*distance)[kind] < columns[kind]) && !slice.allows(strength - 1, distance))
        return false;
    }
    const auto low_orders = [&](const Numbers& between) {
      const std::vector<Big> terms = kernel(between, strength / 2);
      return std::accumulate(terms.begin(), terms.end(), Big(0));
    };
    return low_orders(Numbers(kinds())) + abs(distance == nullptr ? Big(0) : low_orders(*distance)) <= runs;
  }
};

inline Pattern pattern_of(const std::vector<Numbers>& rows, const Numbers& levels, Input& input) {
  const Size size(static_cast<int>(rows.size()), levels);
  const int columns = static_cast<int>(levels.size());
  Numbers kind;
  for (const int count : levels) kind.push_back(std::ranges::find(size.levels, count) - size.levels.begin());
  Numbers distance(size.kinds());
  std::map<Numbers, long> pairs{{distance, size.runs}};  // Ordered, and each run with itself.
  for (int run = 0; run < size.runs; ++run) {
    input.spend(1.0 * run * columns);
    for (int other = 0; other < run; ++other) {
      std::ranges::fill(distance, 0);
      for (int i = 0; i < columns; ++i) distance[kind[i]] += rows[run][i] != rows[other][i] ? 1 : 0;
      pairs[distance] += 2;
    }
    require(pairs.size() <= 100'000, "the runs have more than 100,000 different distances");
  }
  Pattern pattern(columns);
  for (const auto& [between, count] : pairs) {
    input.spend(10.0 * columns * columns);
    const std::vector<Big> terms = size.kernel(between, columns);
    for (int order = 1; order <= columns; ++order) pattern[order - 1] += count * terms[order];
  }
  return pattern;
}

/// What a word adds to the pattern if its level combinations occur as evenly as can be.
inline long evenest(int runs, long combinations) { return runs % combinations * (combinations - runs % combinations); }

/// Lemma 1: a word that is longer than the strength adds `floor` and a multiple of `step`. The size is divisible.
struct WordValues {
  long floor = 0;
  long step = 1;
};
static_assert(sizeof(long) == 8);

inline WordValues word_values(int runs, int strength, const Numbers& levels) {
  const int length = static_cast<int>(levels.size());
  const int two_level = static_cast<int>(std::ranges::count(levels, 2));
  if (strength > 0 && two_level == length) {
    // C(n, t) is odd exactly when n has all the binary digits of t (Lucas).
    const bool odd = (runs >> strength) % 2 == 1 && ((length - 1) & strength) == strength;
    const long square = 1L << (2 * strength);
    return odd ? WordValues{square, 8 * square} : WordValues{0, 4 * square};
  }
  if (length > strength + 1) return {};
  long combinations = 1;
  for (const int count : levels) combinations *= count;
  return {evenest(runs, combinations), combinations << (two_level < length ? two_level + 1 : 1)};
}

/// The floors of all words of one type, added up.
inline Big floor_of_type(const Size& size, int strength, const Numbers& type) {
  Big sum = word_values(size.runs, strength, size.word(type)).floor;
  for (int kind = 0; kind < size.kinds(); ++kind) sum *= binomial(size.columns[kind], type[kind]);
  return sum;
}

}  // namespace oasolve_check
