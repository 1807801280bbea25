#pragma once

#include <cstdint>
#include <vector>

#include "oasolve/array.hpp"

/// Tables over all sets of columns of one size. Where sets are in colexicographic order, those whose last column is m
/// form a block, which repeats the first sets of the size below; so the tables are built and summed by plain loops.
namespace oasolve {

/// C(count, size), quickly for the sizes of the hot loops.
std::size_t sets_of(int count, int size);

/// The products of all sets of `size` of the first `columns` columns of a two-level array: the xor of their masks.
/// The sets come in colexicographic order, and each product takes `array.words()` words.
std::vector<Word> column_products(const Array& array, int columns, int size);
void write_products(const Array& array, int columns, int size, std::vector<Word>& products);

/// Writes the products of only the sets that hold one column, among all columns.
void products_with(const Array& array, int column, int size, std::vector<Word>& products);

/// J of each set of `size` columns, in the same order.
std::vector<std::int64_t> j_characteristics(const Array& array, int size);

/// Adds to each column's sum the terms of the sets that hold it. There is a term for each set, and they are used up.
void add_by_column(std::span<std::uint64_t> terms, int size, std::span<std::uint64_t> sums);

/// The cells of all sets of `size` of the first `columns` columns: the masks of the runs that share one combination
/// of levels. The sets come in lexicographic order, and so do the cells of each set.
std::vector<Word> column_cells(const Array& array, int columns, int size);

/// Two levels: for each set of `size` columns that holds the last one, the cell where all are at level 1.
void append_last_cells(const Array& array, int size, std::vector<Word>& cells);

}  // namespace oasolve
