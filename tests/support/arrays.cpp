#include "tests/support/arrays.hpp"

#include <algorithm>
#include <numeric>

namespace oasolve::test {
namespace {

std::vector<int> random_order(Random& random, int count) {
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::shuffle(order.begin(), order.end(), random);
  return order;
}

}  // namespace

int draw(Random& random, int least, int most) { return least + static_cast<int>(random() % (most - least + 1)); }

Array random_array(Random& random, int runs, const std::vector<int>& levels) {
  Array array(runs);
  std::vector<Level> entries(runs);
  for (const int count : levels) {
    for (Level& entry : entries) entry = static_cast<Level>(draw(random, 0, count - 1));
    array.append_entries(count, entries);
  }
  return array;
}

Array shuffled(Random& random, const Array& array) {
  std::vector<int> unused = random_order(random, array.columns());
  Array result(array.runs());
  for (const int levels : array.levels()) {
    const auto source = std::find_if(unused.begin(), unused.end(), [&](int c) { return array.levels(c) == levels; });
    std::vector<Level> entries = array.entries(*source);
    unused.erase(source);
    const std::vector<int> new_level = random_order(random, levels);
    for (Level& entry : entries) entry = static_cast<Level>(new_level[entry]);
    result.append_entries(levels, entries);
  }
  return result.select_runs(random_order(random, array.runs()));
}

Array paley_array(int prime) {
  std::vector<int> row(prime);
  for (int i = 0; i < prime; ++i) row[i * i % prime] = 1;
  std::vector<std::vector<int>> rows{std::vector<int>(prime)};
  for (int shift = 0; shift < prime; ++shift) {
    rows.push_back(row);
    std::rotate(row.begin(), row.begin() + 1, row.end());
  }
  return Array::from_rows(rows);
}

}  // namespace oasolve::test
