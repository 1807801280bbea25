#include "oa/io/table/center_points.hpp"

#include <algorithm>
#include <cmath>

namespace oasolve::io {
namespace {

constexpr Level middle = 1;

bool has_middle(const Factor& factor, const Cells& cells) {
  if (factor.levels.size() != 3 || !cells[factor.levels.back()].number) return false;
  const auto value = [&](int level) { return cells[factor.levels[level]].number.value_or(0); };
  return std::abs(value(0) / 2 + value(2) / 2 - value(middle)) <= 1e-3 * (value(2) / 2 - value(0) / 2);
}

/// Minitab repeats each centre point at both levels of a factor of words.
bool has_two_words(const Factor& factor, const Cells& cells) {
  return factor.levels.size() == 2 && cells[factor.levels.back()].is_word();
}

}  // namespace

int remove_center_points(std::vector<Factor>& factors, std::vector<int>& blocks, const Cells& cells, bool marked) {
  const Factor* model = nullptr;
  int numeric = 0;
  for (const Factor& factor : factors) {
    if (marked && has_two_words(factor, cells)) continue;
    if (!has_middle(factor, cells)) return 0;
    if (numeric++ == 0) model = &factor;
    const auto alike = [](Level a, Level b) { return (a == middle) == (b == middle); };
    if (!std::equal(factor.entries.begin(), factor.entries.end(), model->entries.begin(), alike)) return 0;
  }
  if (model == nullptr) return 0;
  const std::vector<Level> kinds = model->entries;
  const int centers = static_cast<int>(std::count(kinds.begin(), kinds.end(), middle));
  if (!marked && (numeric < 2 || 3 * centers == std::ssize(kinds) || std::ssize(kinds) - centers < 4)) return 0;

  for (Factor& factor : factors) {
    const bool three = factor.levels.size() == 3;
    if (three) factor.levels.erase(factor.levels.begin() + middle);
    std::size_t kept = 0;
    for (std::size_t run = 0; run < kinds.size(); ++run) {
      if (kinds[run] != middle) factor.entries[kept++] = factor.entries[run] / (three ? 2 : 1);
    }
    factor.entries.resize(kept);
  }
  std::erase_if(blocks, [&, run = 0](int) mutable { return kinds[run++] == middle; });
  return centers;
}

}  // namespace oasolve::io
