#pragma once

#include <string>
#include <vector>

#include "oasolve/api/control.hpp"

/// Which orthogonal arrays there are for a number of runs.
namespace oasolve {

struct FitsRequest {
  int runs = 0;
  std::vector<int> levels = {};  ///< The numbers of levels that a column may have. By default, any.
  int strength = 2;
};

struct FittingSize {
  std::vector<int> levels;  ///< Of each column, falling.
  std::string origin;       ///< As a phrase: "a Hadamard matrix".
};

struct FitsAnswer {
  FitsRequest request;
  /// What the constructions and the catalog give, without the sizes that follow from another by dropping columns, or by
  /// replacing a column with a small array. Others may exist.
  std::vector<FittingSize> sizes = {};
};

/// It makes no array. Throws InputError if the list would be too long to work out, and Stopped.
FitsAnswer list_fitting_sizes(const FitsRequest& request, const Control& control = {});

std::string to_json(const FitsAnswer& answer);

}  // namespace oasolve
