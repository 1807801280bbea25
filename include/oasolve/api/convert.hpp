#pragma once

#include <cstdint>
#include <string>

#include "oasolve/api/files.hpp"

namespace oasolve {

struct ConvertRequest {
  ArraySource input = {};
  ArrayTarget output = {};
  bool codes = false;  ///< Write levels as 0..s-1, not as the input spelled them.
  /// Give each size of array a .oa file of its own, beside the output. A stored run is always split.
  bool split = false;
  /// Write each array in a normal form, without names or labels. Two forms that one build of oasolve has made are equal
  /// exactly if the arrays are equivalent.
  bool canonical = false;
  std::string equivalence = {};  ///< For `canonical`, as in ClassifyRequest.
};

struct ConvertAnswer {
  std::int64_t arrays = 0;
};

/// Writes the arrays in another format, one at a time. Throws InputError, ResourceError and Stopped, and then replaces
/// no file.
ConvertAnswer convert(const ConvertRequest& request, const Control& control = {});

std::string to_json(const ConvertAnswer& answer);

}  // namespace oasolve
