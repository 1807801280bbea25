#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "oa/io/table/cells.hpp"

namespace oasolve::io {

/// Lines of runs with nothing between them, and their header.
class Block {
 public:
  std::vector<CellId> header;
  bool starts_array = false;  ///< Something above it says so: a header, a line of sizes, a new array number.
  bool in_sheet = false;      ///< Its cells have a separator. Between blanks, any title may pass for a header.
  bool remark = false;        ///< It looks like a table about an array: see is_remark().

  explicit Block(std::span<const CellId> names = {}) : header(names.begin(), names.end()) {}

  [[nodiscard]] int rows() const { return static_cast<int>(rows_.size()); }
  [[nodiscard]] int width() const { return width_; }
  [[nodiscard]] std::int64_t line(int row) const { return rows_[row].line; }
  [[nodiscard]] int fields(int row) const { return rows_[row].fields; }
  [[nodiscard]] std::span<const CellId> cells() const { return std::span(cells_).subspan(rows_[0].start); }

  /// Without its last empty cells.
  [[nodiscard]] std::span<const CellId> row(int row) const {
    return std::span(cells_).subspan(rows_[row].start, rows_[row].length);
  }

  [[nodiscard]] CellId at(int row, int column) const {
    return column < rows_[row].length ? cells_[rows_[row].start + column] : empty_cell;
  }

  /// Refuses a block that grows past the limits, with a row and a column to spare for names and run numbers.
  void add(std::span<const CellId> cells, int fields, std::int64_t line, const Reading& reading);
  void remove_first_row() { rows_.erase(rows_.begin()); }

  /// Without a header. Rows keep the first line's number.
  [[nodiscard]] Block transposed(const Reading& reading) const;

 private:
  struct Place {
    std::int64_t line;
    int start;
    int length;
    int fields;
  };

  std::vector<CellId> cells_;
  std::vector<Place> rows_;
  int width_ = 0;
};

/// The different cells of one column, in the order in which they first come.
struct CellTally {
  struct Value {
    CellId cell = empty_cell;
    int count = 0;
    int first_row = 0;
  };

  int column;
  std::vector<Value> values;
  std::vector<int> of_row;  ///< The place in `values` for each row that was counted.

  CellTally(const Block& block, int of_column, int first_row = 0);

  [[nodiscard]] int size() const { return static_cast<int>(values.size()); }
  [[nodiscard]] int count(CellId cell) const;
  [[nodiscard]] bool balanced() const;

  /// Whether the values come twice or more on average, as levels do and run numbers and responses do not.
  [[nodiscard]] bool repeats() const { return 2 * values.size() <= of_row.size(); }
};

}  // namespace oasolve::io
