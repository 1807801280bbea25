#include "oa/products.hpp"

#include <array>

#include "oa/subsets.hpp"

namespace oasolve {

std::vector<Word> column_products(const Array& array, int columns, int size) {
  const int words = array.words();
  std::vector<Word> products;
  products.reserve(static_cast<std::size_t>(count_subsets(columns, size)) * words);
  if (words == 1 && columns <= word_bits) {
    for_each_product(array.packed().first(columns), size, [&](Word product, Word) { products.push_back(product); });
    return products;
  }
  for_each_subset(columns, size, [&](std::span<const int> set) {
    for (int word = 0; word < words; ++word) {
      Word product = 0;
      for (const int column : set) product ^= array.column(column)[word];
      products.push_back(product);
    }
  });
  return products;
}

std::vector<Word> products_with_last(const Array& array, int size) {
  const Column last = array.column(array.columns() - 1);
  std::vector<Word> products = column_products(array, array.columns() - 1, size - 1);
  for (std::size_t at = 0; at < products.size(); at += last.size()) {
    for (std::size_t word = 0; word < last.size(); ++word) products[at + word] ^= last[word];
  }
  return products;
}

std::vector<Word> subset_masks(int columns, int size) {
  static constexpr std::array<Word, word_bits> blank{};
  std::vector<Word> masks;
  masks.reserve(static_cast<std::size_t>(count_subsets(columns, size)));
  for_each_product(std::span(blank).first(columns), size, [&](Word, Word members) { masks.push_back(members); });
  return masks;
}

std::vector<Word> column_cells(const Array& array, int columns, int size) {
  const int words = array.words();
  std::vector<Word> cells;
  for_each_subset(columns, size, [&](std::span<const int> set) {
    const std::size_t start = cells.size();
    for (int word = 0; word < words; ++word) cells.push_back(all_runs(array.runs(), word));
    int count = 1;
    for (const int column : set) {
      // Each cell so far becomes one cell for each level. Going backwards, none is overwritten before it is read.
      const int levels = array.levels(column);
      cells.resize(start + static_cast<std::size_t>(count) * levels * words);
      Word* first = &cells[start];
      for (int cell = count - 1; cell >= 0; --cell) {
        for (int level = levels - 1; level >= 0; --level) {
          for (int word = 0; word < words; ++word) {
            first[(cell * levels + level) * words + word] =
                first[cell * words + word] & array.level_word(column, level, word);
          }
        }
      }
      count *= levels;
    }
  });
  return cells;
}

}  // namespace oasolve
