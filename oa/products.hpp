#pragma once

#include <vector>

#include "oa/array.hpp"

namespace oasolve {

/// The products of all sets of `size` of the first `columns` columns of a two-level array: the xor of their masks.
/// The sets come in lexicographic order, as from for_each_subset, and each product takes `array.words()` words.
std::vector<Word> column_products(const Array& array, int columns, int size);

/// The same for the sets of `size` columns of the whole array that hold its last column.
std::vector<Word> products_with_last(const Array& array, int size);

/// The members of the sets of `size` of at most 64 columns, as masks, in the order of column_products().
std::vector<Word> subset_masks(int columns, int size);

/// The cells of all sets of `size` of the first `columns` columns: the masks of the runs that share one combination
/// of levels. The sets come in lexicographic order, and so do the cells of each set.
std::vector<Word> column_cells(const Array& array, int columns, int size);

namespace detail {

template <typename Visit>
void visit_products(const Word* columns, int count, int first, int more, Word product, Word members, Visit& visit) {
  if (more == 1) {
    for (int last = first; last < count; ++last) visit(product ^ columns[last], members | Word{1} << last);
    return;
  }
  for (int next = first; next + more <= count; ++next) {
    visit_products(columns, count, next + 1, more - 1, product ^ columns[next], members | Word{1} << next, visit);
  }
}

}  // namespace detail

/// Calls `visit(product, members)` for each set of `size` of at most 64 one-word columns. `members` is a mask of them.
template <typename Visit>
void for_each_product(std::span<const Word> columns, int size, Visit&& visit) {
  if (size == 0) {
    visit(Word{0}, Word{0});
  } else if (size > 0) {
    detail::visit_products(columns.data(), static_cast<int>(columns.size()), 0, size, 0, 0, visit);
  }
}

}  // namespace oasolve
