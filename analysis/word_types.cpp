#include "analysis/word_types.hpp"

#include <algorithm>
#include <map>

#include "oa/statistics/pair_counts.hpp"
#include "oasolve/error.hpp"

namespace oasolve {

double count_word_types(const Array& array) {
  std::map<int, int> columns_by_levels;
  for (const int levels : array.levels()) ++columns_by_levels[levels];
  double types = 1;
  for (const auto& [levels, columns] : columns_by_levels) types *= columns + 1;
  return types - 1;
}

std::vector<WordType> word_types(const Array& array, const Stop& stop) {
  if (count_word_types(array) > max_word_types) {
    refuse("these levels give more than {} types of word; take fewer columns", max_word_types);
  }
  const RunDistances table(array);
  std::vector<BigInt> sums = words_by_groups(array, table, &stop);
  std::vector<WordType> types(sums.size() - 1);
  for (std::size_t index = 1; index < sums.size(); ++index) {
    stop.throw_if_requested();
    WordType& type = types[index - 1];
    type.scaled = std::move(sums[index]);
    std::size_t rest = index;
    for (auto group = table.groups().rbegin(); group != table.groups().rend(); rest /= group++->columns + 1) {
      type.levels.insert(type.levels.end(), rest % (group->columns + 1), group->levels);
    }
  }
  std::sort(types.begin(), types.end(), [](const WordType& a, const WordType& b) {
    return a.levels.size() != b.levels.size() ? a.levels.size() < b.levels.size() : a.levels < b.levels;
  });
  return types;
}

}  // namespace oasolve
