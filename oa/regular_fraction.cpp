#include "oa/regular_fraction.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "oa/check/words.hpp"
#include "oa/run_bounds.hpp"

namespace oasolve {

bool is_fraction_size(int runs) {
  return runs >= min_fraction_runs && runs <= max_fraction_runs && std::has_single_bit(static_cast<unsigned>(runs));
}

std::vector<int> points_of(const RegularFraction& fraction) {
  std::vector<int> points;
  for (int point = 1; point < fraction.runs; point *= 2) points.push_back(point);
  points.insert(points.end(), fraction.generators.begin(), fraction.generators.end());
  return points;
}

RegularFraction fraction_of(int runs, std::span<const int> points) {
  RegularFraction fraction{runs};
  std::vector<int> span{0};              // The points that the basis so far gives, by their new numbers.
  std::vector<int> new_number(runs, 0);  // 0 outside that span.
  for (const int point : points) {
    if (new_number[point] != 0) {
      fraction.generators.push_back(new_number[point]);
      continue;
    }
    for (std::size_t old = 0, size = span.size(); old < size; ++old) {
      new_number[span[old] ^ point] = static_cast<int>(span.size());
      span.push_back(span[old] ^ point);
    }
  }
  fraction.generators.resize(points.size() - fraction.basic_columns());
  std::sort(fraction.generators.begin(), fraction.generators.end());
  return fraction;
}

RegularFraction around_half(int runs, std::span<const int> points_in_half) {
  std::vector<int> points;
  for (int point = runs / 2; point < runs; ++point) points.push_back(point);
  points.insert(points.end(), points_in_half.begin(), points_in_half.end());
  return fraction_of(runs, points);
}

std::optional<std::string> fault_in_words(const RegularFraction& fraction) {
  const int lengths = max_word_length(fraction.runs, fraction.columns());
  if (std::ssize(fraction.words) != lengths - 2) return fmt::format("'words' must go from A3 to A{}", lengths);
  const std::vector<std::uint64_t> counted = check::count_words(fraction.runs, points_of(fraction), lengths);
  for (int length = 1; length <= lengths; ++length) {
    const std::uint64_t claimed = length < 3 ? 0 : fraction.words[length - 3];
    if (counted[length - 1] != claimed) {
      return fmt::format("the generators give A{} = {}, not {}", length, counted[length - 1], claimed);
    }
  }
  return std::nullopt;
}

int max_word_length(int runs, int columns) {
  const std::vector<int> levels(columns, 2);
  int strength = 3;
  while (strength < columns && 2 << strength <= runs && rao_bound(levels, strength + 1) <= runs) ++strength;
  return std::min(strength + 4, columns);
}

Array array_of(const RegularFraction& fraction) {
  Array array = Array::full_factorial(fraction.runs, std::vector(fraction.basic_columns(), 2));
  for (const int generator : fraction.generators) {
    std::vector<Word> product(array.words());
    for (int basic = 0; basic < fraction.basic_columns(); ++basic) {
      if ((generator >> basic & 1) == 0) continue;
      for (int word = 0; word < array.words(); ++word) product[word] ^= array.column(basic)[word];
    }
    array.append(2, product);
  }
  return array;
}

}  // namespace oasolve
