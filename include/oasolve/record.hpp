#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "oasolve/array.hpp"

namespace oasolve {

/// Limits of one array in a file. A file may hold any number of arrays.
inline constexpr int max_file_runs = 100'000;
inline constexpr int max_file_columns = 10'000;
inline constexpr std::int64_t max_file_entries = 20'000'000;

constexpr bool within_file_limits(std::int64_t runs, std::int64_t columns) {
  return runs <= max_file_runs && columns <= max_file_columns && runs * columns <= max_file_entries;
}

/// An array with what its file said about it.
struct ArrayRecord {
  Array array;
  /// One for each column, or none. A name may be empty.
  std::vector<std::string> names = {};
  /// For each column, how its levels were spelled; none if all were spelled 0..s-1.
  std::vector<std::vector<std::string>> labels = {};
  std::string file = {};
  std::int64_t number = 0;  ///< Its place in the file, from 1.
  /// The file held a Hadamard matrix. `array` is then what ReadOptions::hadamard asked for.
  bool hadamard = false;
  /// The block of each run, from 0, if the table has a column Block or Blocks with several values that is not read as a
  /// factor. Otherwise it is empty.
  std::vector<int> blocks = {};

  /// "designs.oa, array 3"
  [[nodiscard]] std::string origin() const { return file + ", array " + std::to_string(number); }

  /// The column's name, or else its number from 1.
  [[nodiscard]] std::string column_name(int column) const {
    return names.empty() || names[column].empty() ? std::to_string(column + 1) : names[column];
  }
};

}  // namespace oasolve
