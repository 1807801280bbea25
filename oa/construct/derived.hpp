#pragma once

#include "oa/array.hpp"

/// Arrays made from another array.
namespace oasolve {

/// The runs of a two-level array and then their mirror images, behind a new column that tells the halves apart.
/// An even strength rises by one. The result is checked. Throws InputError on other levels or unbalanced columns.
Array fold_over(const Array& array);

/// The runs in which the column is at level 0, without that column. The strength falls by at most one.
Array shortened(const Array& array, int column);

/// All the runs, `times` times over.
Array replicated(const Array& array, int times);

}  // namespace oasolve
