#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "design/factors/factors.hpp"
#include "oa/io/reading/reading.hpp"

namespace oasolve {

/// A row of a table of factors, or a column that is read as one.
struct TableRow {
  std::int64_t line = 0;
  std::vector<std::string> cells;  ///< The last is not empty.

  TableRow(std::int64_t line_number, std::vector<std::string> all_cells);

  [[nodiscard]] std::string cell(std::size_t place) const { return place < cells.size() ? cells[place] : ""; }
  [[nodiscard]] int filled() const {
    return static_cast<int>(cells.size() - std::count(cells.begin(), cells.end(), ""));
  }

  /// Whether it has a heading for the names and one for the levels, as in "Factor, Low, High".
  [[nodiscard]] bool is_full_header() const;
};

/// A table read as having a row for each factor or for each level, perhaps under a header.
class FactorTable {
 public:
  /// Signs that the table is meant the other way.
  struct Doubts {
    int of_content = 0;  ///< Such as a name that is a number, or levels that mix numbers and words.
    int of_style = 0;    ///< Names, or the levels of one factor, that do not all start with a capital or all without.
    friend auto operator<=>(const Doubts&, const Doubts&) = default;
  };

  /// There is at least one row, and each has a cell.
  explicit FactorTable(const std::vector<TableRow>& rows);

  [[nodiscard]] Doubts doubts() const;

  /// Faults and what is skipped go to `reading`.
  [[nodiscard]] std::vector<NamedFactor> factors(io::Reading& reading) const;

 private:
  enum class Role { name, level, count, unit, remark };

  struct Entry {
    std::int64_t line;
    std::string name;
    std::vector<std::string> labels;
    std::string count;  ///< Of the levels, if the table gives it besides.
    bool starts_with_gap;
    bool had_dash = false;
  };

  void take_header(const TableRow& row);
  [[nodiscard]] Role role(std::size_t place) const;
  [[nodiscard]] Entry entry_of(const TableRow& row) const;

  std::size_t name_place_;
  std::int64_t line_ = 0;
  std::vector<Role> roles_;                ///< Empty without a header.
  std::optional<std::size_t> unit_place_;  ///< Where the cells, not their heading, show units.
  std::string unclear_;                    ///< The heading of a column that may hold levels, units or remarks.
  std::vector<Entry> entries_;
  std::vector<std::string> skipped_;
};

}  // namespace oasolve
