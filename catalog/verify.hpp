#pragma once

#include <span>
#include <string>
#include <vector>

#include "catalog/built_in.hpp"

namespace oasolve {

struct CatalogVerdict {
  int entries = 0;
  /// Each names its file and its entry.
  std::vector<std::string> faults;
};

/// Recomputes every figure with the independent checker, and holds the entries against each other. It repeats no proof.
/// Throws InputError for a file that is no catalog.
CatalogVerdict verify_catalog(std::span<const CatalogText> files);

}  // namespace oasolve
