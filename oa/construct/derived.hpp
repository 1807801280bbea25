#pragma once

#include <span>

#include "oa/random.hpp"
#include "oasolve/array.hpp"

/// Arrays made from other arrays.
namespace oasolve {

/// The runs of a two-level array and then their mirror images, behind a new column that tells the halves apart.
/// An even strength rises by one. Throws InputError on other levels or unbalanced columns.
Array fold_over(const Array& array);

/// The runs in which the column is at level 0, without that column. The strength falls by at most one.
Array shortened(const Array& array, int column);

/// All the runs, `times` times over.
Array replicated(const Array& array, int times);

/// Each run `times` times in a row.
Array stretched(const Array& array, int times);

/// The columns of both, which have the same runs.
Array beside(Array left, const Array& right);

/// The runs of all, which have the same levels. The strength is at least the least of theirs.
Array stacked(std::span<const Array> arrays);

/// Each run of `a` beside each run of `b`. It has the lower of the two strengths, where a full factorial has any.
/// Throws InputError past the limits.
Array direct_product(const Array& a, const Array& b);

/// The array with run i of `smaller` in place of each level i of the column. Strength 2 is kept if `smaller` has it.
/// Throws InputError unless `smaller` has a run for each level.
Array replaced(const Array& array, int column, const Array& smaller);

/// The converse: one column, whose levels are the combinations of the given ones. Throws InputError if they are too
/// many.
Array grouped(const Array& array, std::span<const int> columns);

/// Columns with these levels, in this order, drawn at random. The array has them.
std::vector<int> drawn_columns(const Array& array, std::span<const int> levels, RandomGenerator& random);
Array drawn(const Array& array, std::span<const int> levels, RandomGenerator& random);

/// The same runs in a random order.
Array shuffled_runs(const Array& array, RandomGenerator& random);

/// The other columns, with the runs in the order of this one's levels.
Array sorted_by(const Array& array, int column);

/// The first columns, with levels merged to leave these numbers, which divide theirs.
Array collapsed(const Array& array, std::span<const int> levels);

/// Whether the last column is balanced, and orthogonal to each of the others.
bool last_is_orthogonal(const Array& array);

/// An isomorphic array, with the levels of each column renamed at random.
Array relabelled(const Array& array, RandomGenerator& random);

}  // namespace oasolve
