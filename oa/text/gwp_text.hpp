#pragma once

#include <string>

#include "oasolve/statistics.hpp"

/// Word length patterns as messages and tables spell them.
namespace oasolve {

/// A_j in decimals, from N²A_j.
std::string gwp_entry_text(const BigInt& scaled, int runs);

/// The entries from A_first on, such as "0.5, 13.75, 2"; after `max_entries` of them an ellipsis stands for the rest.
std::string gwp_text(const ScaledGwp& pattern, int runs, int first = 1, int max_entries = 1 << 30);

/// "A3.. = 2, 1.5, 0": at most so many entries, from the first that is not zero.
std::string pattern_text(const ScaledGwp& pattern, int runs, int max_entries);

}  // namespace oasolve
