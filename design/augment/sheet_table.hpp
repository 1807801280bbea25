#pragma once

#include <optional>

#include "design/plots/column_swaps.hpp"
#include "oa/io/table/factors.hpp"
#include "oasolve/reader.hpp"
#include "oasolve/types/factor.hpp"

namespace oasolve {

/// A run sheet as someone has filled it in: all its cells as text, and which columns are the factors.
struct SheetTable {
  using Row = std::vector<std::string>;

  Row header;
  std::vector<Row> rows = {};  ///< As wide as the header. Each is a run or a centre point.
  char separator = ',';
  std::vector<NamedFactor> factors = {};  ///< With the labels as the sheet spells them.
  std::vector<int> factor_columns = {};

  [[nodiscard]] int width() const { return static_cast<int>(header.size()); }
  [[nodiscard]] bool is_factor(int column) const;
  /// What a column that is no factor holds. One that numbers the rows is a `run` under any name.
  [[nodiscard]] io::Heading heading(int column) const;
  [[nodiscard]] std::optional<int> column_of(io::Heading wanted) const;
  /// The named columns that hold numbers or nothing, and are no factors and no bookkeeping.
  [[nodiscard]] std::vector<int> response_columns() const;

  /// -1 if the cell is none of the factor's labels.
  [[nodiscard]] int level_in(const Row& row, int factor) const;
  [[nodiscard]] bool is_center(const Row& row) const;

  /// The factors and blocks, from the cells. Centre points are left out.
  [[nodiscard]] ArrayRecord record() const;
  /// The record's runs in each whole plot, or without any in each block.
  [[nodiscard]] RunGroups groups() const;

  void insert_column(int place, const std::string& name, const std::string& cell = {});
};

/// The factors are those that read_arrays() finds. Throws InputError, and Stopped. Given `content`, `path` only names
/// it.
SheetTable read_sheet_table(const std::string& path, std::optional<std::string_view> content,
                            const ReadOptions& options, const NoteVisitor& note);

}  // namespace oasolve
