#pragma once

#include "oasolve/registry.hpp"
#include "oasolve/statistics.hpp"

namespace oasolve {

inline constexpr std::string_view even_cells_name = "even-cells";

/// In every t+1 columns, the runs at any two combinations of levels differ in number by at most one.
std::shared_ptr<const Constraint> make_even_cells(const Family& family);
Registry::Entry even_cells_entry();

/// N²A_(t+1) of the family's widest arrays if they have even cells. It is higher in all others.
BigInt entry_with_even_cells(const Family& family);

}  // namespace oasolve
