#pragma once

#include "oasolve/array.hpp"
#include "oasolve/types/factor.hpp"

namespace oasolve {

/// Where the array of a sheet comes from.
enum class DesignSource { catalog, construction, search };

/// The runs of an experiment, in the order in which they are made.
struct RunSheet {
  struct Row {
    static constexpr int center = -1;

    int run = 0;             ///< Of the array, or `center` for a centre point.
    int block = 0;           ///< From 0.
    int replicate = 0;       ///< How many earlier rows have this run.
    int whole_plot = 0;      ///< From 0, in the order of the rows.
    int standard_order = 0;  ///< Its place from 0 before the rows were put in random order.
  };

  std::vector<NamedFactor> factors;
  Array array;  ///< Without replicates and centre points. Its runs are in the order in which the rows first have them.
  std::vector<Row> rows;

  std::vector<std::string> responses = {};  ///< The headings of empty columns.
  bool standard_order_column = false;
  bool decimal_comma = false;  ///< In the labels that are numbers.
};

/// How to fit the design of a sheet in R.
struct RModel {
  std::string response = {};           ///< The heading of the column that the formula explains.
  std::string formula = {};            ///< For aov(), with blocks, centre points and whole plots.
  std::vector<std::string> code = {};  ///< Lines that read the sheet, and fit that formula.
};

/// The header and the rows as text: the number; StdOrder, Block, WholePlot, Replicate and PtType where they apply; the
/// factors; and the responses.
std::vector<std::vector<std::string>> sheet_cells(const RunSheet& sheet);

/// Those cells, in UTF-8. A spreadsheet takes none of them for a formula.
std::string to_csv(const RunSheet& sheet, char separator = ',');

}  // namespace oasolve
