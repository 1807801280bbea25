#pragma once

#include <variant>

#include "oasolve/api/enumerate.hpp"
#include "oasolve/api/gma.hpp"

namespace oasolve {

/// A store holds an enumeration or a proof.
using StoredResult = std::variant<EnumerateAnswer, GmaAnswer>;

struct MergeRequest {
  std::vector<std::string> folders = {};  ///< The stores of all parts, or a folder that holds them.
  std::string out = {};                   ///< Store the whole search in this folder.
  bool stats = false;
};

struct MergeAnswer {
  StoredResult result = {};
};

/// Joins the parts of one search. Throws InputError unless each is there once, finished, and made under the same rules;
/// CheckError if they did not see the same tree; ResourceError and Stopped.
MergeAnswer merge_parts(const MergeRequest& request, const Control& control = {});

std::string to_json(const MergeAnswer& answer);

}  // namespace oasolve
