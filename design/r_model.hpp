#pragma once

#include <string>
#include <vector>

#include "design/factors/factor_names.hpp"
#include "oasolve/types/run_sheet.hpp"

namespace oasolve {

/// The columns of a sheet that its model needs, by their headings. Those that it does not have are empty.
struct SheetModel {
  std::vector<NamedFactor> factors;
  int order = 1;                          ///< All effects of up to so many factors are fitted,
  std::vector<Interaction> further = {};  ///< and these too.
  std::string response = {};
  std::string blocks = {};
  std::string whole_plots = {};
  std::string point_type = {};  ///< It tells centre points from the other runs.
};

/// Without a path, the code reads plan.csv.
RModel r_model(const SheetModel& model, const std::string& path, char separator, bool decimal_comma);

}  // namespace oasolve
