#include "oa/check/checker.hpp"

#include <algorithm>
#include <map>

namespace oasolve::check {
namespace {

bool all_balanced(const Rows& rows, const std::vector<int>& levels, std::vector<int>& chosen, int more) {
  if (more == 0) return is_balanced(rows, levels, chosen);
  for (int next = chosen.empty() ? 0 : chosen.back() + 1; next < static_cast<int>(levels.size()); ++next) {
    chosen.push_back(next);
    if (!all_balanced(rows, levels, chosen, more - 1)) return false;
    chosen.pop_back();
  }
  return true;
}

}  // namespace

bool is_balanced(const Rows& rows, const std::vector<int>& levels, const std::vector<int>& columns) {
  std::size_t combinations = 1;
  for (const int column : columns) {
    combinations *= levels[column];
    if (combinations > rows.size()) return false;
  }
  std::vector<std::size_t> seen(combinations);
  for (const auto& row : rows) {
    std::size_t combination = 0;
    for (const int column : columns) combination = combination * levels[column] + row[column];
    ++seen[combination];
  }
  return std::all_of(seen.begin(), seen.end(), [&](std::size_t count) { return count * combinations == rows.size(); });
}

bool has_strength(const Rows& rows, const std::vector<int>& levels, int strength) {
  for (const auto& row : rows) {
    if (row.size() != levels.size()) return false;
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (row[column] < 0 || row[column] >= levels[column]) return false;
    }
  }
  std::vector<int> chosen;
  return strength <= static_cast<int>(levels.size()) && all_balanced(rows, levels, chosen, strength);
}

std::vector<BigInt> scaled_gwp(const Rows& rows, const std::vector<int>& levels) {
  // A pair of runs gives the product of 1 + wx over the columns, with w = s-1 where they agree and -1 elsewhere.
  std::map<std::vector<int>, long> pairs_with_weights;
  std::vector<int> weights(levels.size());
  for (const auto& a : rows) {
    for (const auto& b : rows) {
      for (std::size_t c = 0; c < levels.size(); ++c) weights[c] = a[c] == b[c] ? levels[c] - 1 : -1;
      std::sort(weights.begin(), weights.end());
      ++pairs_with_weights[weights];
    }
  }
  std::vector<BigInt> pattern(levels.size());
  for (const auto& [factors, pairs] : pairs_with_weights) {
    std::vector<BigInt> product(levels.size() + 1);
    product[0] = pairs;
    for (const int weight : factors) {
      for (std::size_t j = levels.size(); j > 0; --j) product[j] += product[j - 1] * weight;
    }
    for (std::size_t j = 0; j < pattern.size(); ++j) pattern[j] += product[j + 1];
  }
  return pattern;
}

}  // namespace oasolve::check
