#include "oa/shares/products.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <functional>
#include <optional>

#include "oa/subsets.hpp"

namespace oasolve {
namespace {

constexpr int max_tabled_size = 7;
constexpr auto pascal = [] {
  std::array<std::array<std::size_t, word_bits + 1>, max_tabled_size + 1> table{};
  table[0].fill(1);
  for (int k = 1; k <= max_tabled_size; ++k) {
    for (int n = 1; n <= word_bits; ++n) table[k][n] = table[k][n - 1] + table[k - 1][n - 1];
  }
  return table;
}();

/// Blocks are short, so they are written in whole steps of this many words. The next block mends the excess.
constexpr std::size_t step = 4;

/// Writes the first `sets` entries of the table `below`, each combined with the mask. Returns the end of that block.
template <typename Combine>
Word* write_block(const Word* __restrict below, std::size_t sets, Mask mask, Word* __restrict block, Combine combine) {
  if (mask.size() == 1) {
    using Words = Word __attribute__((vector_size(16)));
    const Words twice{mask[0], mask[0]};
    for (std::size_t set = 0; set < sets; set += step) {
      for (std::size_t i = set; i < set + step; i += 2) {
        Words two;
        std::memcpy(&two, below + i, sizeof two);
        two = combine(two, twice);
        std::memcpy(block + i, &two, sizeof two);
      }
    }
    return block + sets;
  }
  for (std::size_t set = 0; set < sets; ++set) {
    for (const Word word : mask) *block++ = combine(*below++, word);
  }
  return block;
}

/// Appends the combined masks of each set of `size` of the first `columns` columns, or of those that hold `held`.
template <typename Combine>
void append_sets(const Array& array, int columns, std::optional<int> held, int size, std::vector<Word>& table,
                 Combine combine) {
  const int others = held ? columns - 1 : columns;
  const int chosen = held ? size - 1 : size;
  const std::size_t words = array.words();
  const std::size_t start = table.size();
  const std::size_t length = sets_of(others, chosen) * words;
  if (length == 0) return;
  const auto mask_of = [&](int column) { return array.packed().subspan(column * words, words); };

  // The tables for each size take turns in two places, so that the last ends up in the first.
  table.resize(start + length + sets_of(others - 1, chosen - 1) * words + 2 * step);
  Word* below = &table[start];
  Word* above = below + length + step;
  if (chosen % 2 == 1) std::swap(below, above);
  for (std::size_t word = 0; held && word < words; ++word) below[word] = mask_of(*held)[word];
  for (int members = 1; members <= chosen; ++members, std::swap(below, above)) {
    Word* block = above;
    for (int last = members - 1; last < others - (chosen - members); ++last) {
      const int column = last + (last >= held.value_or(columns) ? 1 : 0);
      block = write_block(below, sets_of(last, members - 1), mask_of(column), block, combine);
    }
  }
  table.resize(start + length);
}

}  // namespace

std::size_t sets_of(int count, int size) {
  if (size < 0 || size > count) return 0;
  return count <= word_bits && size <= max_tabled_size ? pascal[size][count]
                                                       : static_cast<std::size_t>(count_subsets(count, size));
}

std::vector<Word> column_products(const Array& array, int columns, int size) {
  std::vector<Word> products;
  write_products(array, columns, size, products);
  return products;
}

void write_products(const Array& array, int columns, int size, std::vector<Word>& products) {
  products.clear();
  append_sets(array, columns, std::nullopt, size, products, std::bit_xor());
}

void products_with(const Array& array, int column, int size, std::vector<Word>& products) {
  products.clear();
  append_sets(array, array.columns(), column, size, products, std::bit_xor());
}

std::vector<std::int64_t> j_characteristics(const Array& array, int size) {
  const std::vector<Word> products = column_products(array, array.columns(), size);
  const std::size_t words = array.words();
  const int runs = array.runs();
  std::vector<std::int64_t> values(products.size() / words);
  if (words == 1) {
    std::transform(products.begin(), products.end(), values.begin(),
                   [runs](Word product) { return runs - 2 * popcount(product); });
    return values;
  }
  for (std::size_t set = 0; set < values.size(); ++set) {
    values[set] = runs - 2 * popcount(Mask(&products[set * words], words));
  }
  return values;
}

void add_by_column(std::span<std::uint64_t> terms, int size, std::span<std::uint64_t> sums) {
  std::uint64_t* const table = terms.data();
  int columns = static_cast<int>(sums.size());
  // A block goes to its last column, and is then folded onto the sets without that column.
  for (; size > 0 && !terms.empty(); --size, --columns) {
    std::size_t folded = 0;
    for (int last = size - 1; last < columns; ++last) {
      const std::uint64_t* block = table + sets_of(last, size);
      const std::size_t length = sets_of(last, size - 1);
      std::uint64_t sum = 0;
      for (std::size_t i = 0; i < folded; ++i) {
        sum += block[i];
        table[i] += block[i];
      }
      for (std::size_t i = folded; i < length; ++i) sum += table[i] = block[i];
      sums[last] += sum;
      folded = length;
    }
  }
}

void append_last_cells(const Array& array, int size, std::vector<Word>& cells) {
  append_sets(array, array.columns(), array.columns() - 1, size, cells, std::bit_and());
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
