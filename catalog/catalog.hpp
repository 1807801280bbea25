#pragma once

#include "oasolve/types/catalog_entry.hpp"
#include "oasolve/types/regular_fraction.hpp"

namespace oasolve {

/// The built-in entry for these runs and level counts, with the columns of its array in the order of `levels`.
std::optional<CatalogEntry> find_in_catalog(int runs, std::span<const int> levels);

/// The built-in entries with these runs.
std::vector<CatalogEntry> catalog_entries(int runs);

/// The numbers of runs that have entries, rising.
std::vector<int> catalog_runs();

struct StoredFraction {
  RegularFraction fraction;
  std::string command = {};  ///< The search that found it.
};

/// The best regular two-level fraction that is built in. One with more columns than half its runs is made from a
/// smaller one, has resolution III, and has no `words`.
std::optional<StoredFraction> find_stored_fraction(int runs, int columns);

/// The same, if all the levels are 2.
std::optional<StoredFraction> find_stored_fraction(int runs, std::span<const int> levels);

}  // namespace oasolve
