#include "oa/statistics/balance.hpp"

#include <algorithm>

namespace oasolve {
namespace {

Mask runs_at(const Array& array, int column, int level) {
  return array.column(column).subspan((level - 1) * array.words(), array.words());
}

bool is_balanced(const Array& array, int column) {
  for (int level = 1; level < array.levels(column); ++level) {
    if (popcount(runs_at(array, column, level)) * array.levels(column) != array.runs()) return false;
  }
  return true;
}

/// For two balanced columns, the cells without a level 0 decide the rest.
bool are_orthogonal(const Array& array, int first, int second) {
  const int cells = array.levels(first) * array.levels(second);
  if (array.runs() % cells != 0) return false;
  for (int a = 1; a < array.levels(first); ++a) {
    for (int b = 1; b < array.levels(second); ++b) {
      const Mask one = runs_at(array, first, a);
      const Mask other = runs_at(array, second, b);
      int both = 0;
      for (std::size_t word = 0; word < one.size(); ++word) both += popcount(one[word] & other[word]);
      if (both != array.runs() / cells) return false;
    }
  }
  return true;
}

/// Takes the column with the most clashes, the last of equals, until no clash is left.
std::vector<int> cover(const std::vector<std::vector<bool>>& clashes) {
  std::vector<int> left;
  left.reserve(clashes.size());
  for (const auto& row : clashes) left.push_back(static_cast<int>(std::count(row.begin(), row.end(), true)));
  std::vector<int> taken;
  while (true) {
    const auto worst = std::max_element(left.rbegin(), left.rend());
    if (worst == left.rend() || *worst <= 0) break;
    *worst = 0;
    taken.push_back(static_cast<int>(left.rend() - worst) - 1);
    for (std::size_t other = 0; other < left.size(); ++other) left[other] -= clashes[taken.back()][other] ? 1 : 0;
  }
  std::sort(taken.begin(), taken.end());
  return taken;
}

}  // namespace

bool is_constant(const Array& array, int column) {
  for (int level = 1; level < array.levels(column); ++level) {
    const int count = popcount(runs_at(array, column, level));
    if (count != 0) return count == array.runs();
  }
  return true;
}

Imbalances find_imbalances(const Array& array, std::size_t max_pairs, const Stop* stop) {
  Imbalances found;
  std::vector<int> balanced;
  for (int column = 0; column < array.columns(); ++column) {
    (is_balanced(array, column) ? balanced : found.columns).push_back(column);
  }
  std::vector<std::vector<bool>> clashes(array.columns(), std::vector<bool>(array.columns()));
  for (auto first = balanced.begin(); first != balanced.end(); ++first) {
    for (auto second = first + 1; second != balanced.end(); ++second) {
      if (stop != nullptr && (second - first) % 8 == 1) stop->throw_if_requested();
      if (are_orthogonal(array, *first, *second)) continue;
      ++found.pair_count;
      if (found.pairs.size() < max_pairs) found.pairs.emplace_back(*first, *second);
      clashes[*first][*second] = clashes[*second][*first] = true;
    }
  }
  found.culprits = cover(clashes);
  return found;
}

}  // namespace oasolve
