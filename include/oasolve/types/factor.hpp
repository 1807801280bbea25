#pragma once

#include <string>
#include <vector>

namespace oasolve {

/// A factor of an experiment.
struct NamedFactor {
  std::string name;
  std::vector<std::string> labels;  ///< One for each level.
};

/// Where a table of factors has them.
enum class FactorsIn { rows, columns };

}  // namespace oasolve
