#pragma once

#include "design/augment/sheet_table.hpp"

namespace oasolve {

/// Appends each row again, with the order of these factors' levels reversed and the responses empty. Each block and
/// each whole plot gives a new one, and a sheet without blocks becomes block 1. With a seed, the new rows are in random
/// order within those, and so are the whole plots within their blocks.
void fold_sheet(SheetTable& table, std::span<const int> factors, std::optional<std::uint64_t> seed);

/// Whether that would only give the same runs again.
bool folds_onto_itself(const Array& array, std::span<const int> factors);

}  // namespace oasolve
