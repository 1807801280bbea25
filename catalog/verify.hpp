#pragma once

#include <span>
#include <string>
#include <vector>

#include "catalog/built_in.hpp"
#include "oasolve/stop.hpp"

namespace oasolve {

struct CatalogVerdict {
  int entries = 0;
  int fractions = 0;
  /// Each names its file and its entry.
  std::vector<std::string> faults;
};

/// The work of verify_catalog(). Throws InputError for a file that is no catalog, and Stopped.
CatalogVerdict verify_entries(std::span<const CatalogText> files, const Stop* stop = nullptr);

}  // namespace oasolve
