#pragma once

#include "oasolve/types/catalog_entry.hpp"

namespace oasolve {

/// The built-in entry for these runs and level counts, with the columns of its array in the order of `levels`.
std::optional<CatalogEntry> find_in_catalog(int runs, std::span<const int> levels);

/// The built-in entries with these runs.
std::vector<CatalogEntry> catalog_entries(int runs);

/// The numbers of runs that have entries, rising.
std::vector<int> catalog_runs();

}  // namespace oasolve
