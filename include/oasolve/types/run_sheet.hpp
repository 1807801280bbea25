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

    int run = 0;        ///< Of the array, or `center` for a centre point.
    int block = 0;      ///< From 0.
    int replicate = 0;  ///< How many earlier rows have this run.
  };

  std::vector<NamedFactor> factors;
  Array array;  ///< Without replicates and centre points. Its runs are in the order in which the rows first have them.
  std::vector<Row> rows;
};

/// The header and the rows as text: the number, then Block, Replicate and PtType where they apply, then the factors.
std::vector<std::vector<std::string>> sheet_cells(const RunSheet& sheet);

/// Those cells, in UTF-8. A spreadsheet takes none of them for a formula.
std::string to_csv(const RunSheet& sheet, char separator = ',');

}  // namespace oasolve
