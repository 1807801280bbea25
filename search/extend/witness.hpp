#pragma once

#include "search/extend/extension.hpp"

namespace oasolve {

struct Witness {
  bool complete = false;       ///< Either there is an array, or it is proved that there is none.
  std::optional<Array> array;  ///< An input as it was given, followed by the new columns.
  std::size_t input = 0;
  Work work;
};

/// One of the arrays that extend() would find. It runs on one thread, and gives the same answer every time.
Witness find_witness(const EnumerationRequest& request, const std::vector<Array>& inputs, const Stop& stop);

}  // namespace oasolve
