#pragma once

#include <vector>

#include "oasolve/array.hpp"

namespace oasolve {

/// Limits of the constructions.
inline constexpr int max_constructed_runs = 1 << 16;
inline constexpr int max_constructed_entries = 1 << 24;

/// Adds `columns` columns with `levels` levels, given by `entry(run, column)`. The first new column is number 0.
template <typename Entry>
void append_tabulated(Array& array, int columns, int levels, Entry&& entry) {
  std::vector<Level> entries(array.runs());
  for (int column = 0; column < columns; ++column) {
    int run = 0;
    for (Level& level : entries) level = static_cast<Level>(entry(run++, column));
    array.append_entries(levels, entries);
  }
}

template <typename Entry>
Array tabulate(int runs, int columns, int levels, Entry&& entry) {
  Array array(runs);
  append_tabulated(array, columns, levels, entry);
  return array;
}

/// Throws InputError if an array of this size is past the limits.
void require_constructible(double runs, double columns);

}  // namespace oasolve
