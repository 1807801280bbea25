#include "oa/construct/derived.hpp"

#include <algorithm>
#include <numeric>

#include "oa/construct/tabulate.hpp"
#include "oasolve/error.hpp"

namespace oasolve {

Array fold_over(const Array& array) {
  const int runs = array.runs();
  for (int column = 0; column < array.columns(); ++column) {
    if (array.levels(column) != 2) {
      refuse("only two-level columns can be folded over, and column {} has {}; leave it out", column + 1,
             array.levels(column));
    }
    if (2 * popcount(array.column(column)) != runs) {
      refuse("column {} does not hold its two levels equally often, so this is no orthogonal array; leave it out",
             column + 1);
    }
  }
  require_constructible(2.0 * runs, array.columns() + 1.0);
  return tabulate(2 * runs, array.columns() + 1, 2, [&](int run, int column) {
    return run / runs ^ (column == 0 ? 0 : array.at(run % runs, column - 1));
  });
}

Array shortened(const Array& array, int column) {
  std::vector<int> kept;
  for (int run = 0; run < array.runs(); ++run) {
    if (array.at(run, column) == 0) kept.push_back(run);
  }
  return array.without(column).select_runs(kept);
}

Array replicated(const Array& array, int times) {
  std::vector<int> order(array.runs() * times);
  for (std::size_t run = 0; run < order.size(); ++run) order[run] = static_cast<int>(run % array.runs());
  return array.select_runs(order);
}

Array stretched(const Array& array, int times) {
  std::vector<int> order(array.runs() * times);
  for (std::size_t run = 0; run < order.size(); ++run) order[run] = static_cast<int>(run / times);
  return array.select_runs(order);
}

Array beside(Array left, const Array& right) {
  for (int column = 0; column < right.columns(); ++column) left.append(right.levels(column), right.column(column));
  return left;
}

Array stacked(std::span<const Array> arrays) {
  int runs = 0;
  for (const Array& array : arrays) runs += array.runs();
  Array all(runs);
  std::vector<Level> entries(runs);
  for (int column = 0; column < arrays.front().columns(); ++column) {
    std::span<Level> rest = entries;
    for (const Array& array : arrays) {
      unpack(array.column(column), rest.first(array.runs()));
      rest = rest.subspan(array.runs());
    }
    all.append_entries(arrays.front().levels(column), entries);
  }
  return all;
}

Array direct_product(const Array& a, const Array& b) {
  require_constructible(static_cast<double>(a.runs()) * b.runs(), a.columns() + b.columns());
  return beside(stretched(a, b.runs()), replicated(b, a.runs()));
}

Array replaced(const Array& array, int column, const Array& smaller) {
  if (smaller.runs() != array.levels(column)) {
    refuse("column {} has {} levels, so the array that replaces it needs as many runs, not {}", column + 1,
           array.levels(column), smaller.runs());
  }
  require_constructible(array.runs(), array.columns() + smaller.columns() - 1);
  const std::vector<Level> entries = array.entries(column);
  Array result(array.runs());
  for (int other = 0; other < array.columns(); ++other) {
    if (other == column) {
      result = beside(std::move(result), smaller.select_runs(std::vector<int>(entries.begin(), entries.end())));
    } else {
      result.append(array.levels(other), array.column(other));
    }
  }
  return result;
}

Array grouped(const Array& array, std::span<const int> columns) {
  int levels = 1;
  std::vector<Level> entries(array.runs());
  for (const int column : columns) {
    levels *= array.levels(column);
    if (levels > most_levels) refuse("a column has at most {} levels; group fewer columns", most_levels);
    const std::vector<Level> digits = array.entries(column);
    for (int run = 0; run < array.runs(); ++run) entries[run] = entries[run] * array.levels(column) + digits[run];
  }
  Array result(array.runs());
  result.append_entries(levels, entries);
  return result;
}

std::vector<int> drawn_columns(const Array& array, std::span<const int> levels, RandomGenerator& random) {
  std::vector<int> columns(array.columns());
  std::iota(columns.begin(), columns.end(), 0);
  random.shuffle(columns);
  auto next = columns.begin();
  for (const int wanted : levels) {
    const auto found = std::find_if(next, columns.end(), [&](int column) { return array.levels(column) == wanted; });
    if (found == columns.end()) {
      throw CheckError(fmt::format("a constructed array lacks a column of {} levels", wanted));
    }
    std::iter_swap(next++, found);
  }
  columns.resize(levels.size());
  return columns;
}

Array drawn(const Array& array, std::span<const int> levels, RandomGenerator& random) {
  return array.project(drawn_columns(array, levels, random));
}

Array shuffled_runs(const Array& array, RandomGenerator& random) {
  std::vector<int> order(array.runs());
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  return array.select_runs(order);
}

Array sorted_by(const Array& array, int column) {
  return array.without(column).select_runs(array.project({&column, 1}).sorted_order());
}

Array collapsed(const Array& array, std::span<const int> levels) {
  Array result(array.runs());
  for (const int count : levels) {
    std::vector<Level> entries = array.entries(result.columns());
    for (Level& entry : entries) entry %= count;
    result.append_entries(count, entries);
  }
  return result;
}

bool last_is_orthogonal(const Array& array) {
  const int last = array.columns() - 1;
  const std::vector<Level> entries = array.entries(last);
  const auto is_even = [&](int levels, const std::vector<Level>& others) {
    std::vector<int> cells(static_cast<std::size_t>(levels) * array.levels(last));
    for (int run = 0; run < array.runs(); ++run) ++cells[entries[run] * levels + others[run]];
    return std::adjacent_find(cells.begin(), cells.end(), std::not_equal_to<>()) == cells.end();
  };
  for (int column = 0; column < last; ++column) {
    if (!is_even(array.levels(column), array.entries(column))) return false;
  }
  return is_even(1, std::vector<Level>(array.runs()));
}

Array relabelled(const Array& array, RandomGenerator& random) {
  Array result(array.runs());
  for (int column = 0; column < array.columns(); ++column) {
    std::vector<Level> names(array.levels(column));
    std::iota(names.begin(), names.end(), 0);
    random.shuffle(names);
    std::vector<Level> entries = array.entries(column);
    for (Level& entry : entries) entry = names[entry];
    result.append_entries(array.levels(column), entries);
  }
  return result;
}

}  // namespace oasolve
