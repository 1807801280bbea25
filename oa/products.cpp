#include "oa/products.hpp"

#include <algorithm>
#include <array>
#include <functional>

#include "oa/subsets.hpp"

namespace oasolve {
namespace {

/// C(n, k), quickly for the sizes of the hot loops.
std::size_t sets_of(int count, int size) {
  constexpr int most_size = 7;
  static constexpr auto table = [] {
    std::array<std::array<std::size_t, word_bits + 1>, most_size + 1> pascal{};
    pascal[0].fill(1);
    for (int k = 1; k <= most_size; ++k) {
      for (int n = 1; n <= word_bits; ++n) pascal[k][n] = pascal[k][n - 1] + pascal[k - 1][n - 1];
    }
    return pascal;
  }();
  if (size < 0 || size > count) return 0;
  return count <= word_bits && size <= most_size ? table[size][count]
                                                 : static_cast<std::size_t>(count_subsets(count, size));
}

/// Combines the first entry of the table with the masks of each set of `size` of `count` masks. The table for each size
/// overwrites that for the size below, from the back.
template <typename Combine>
void fill_sets(const Word* masks, int count, std::size_t words, int size, Word* table, Combine combine) {
  for (int members = 1; members <= size; ++members) {
    for (int last = count - 1 - (size - members); last >= members - 1; --last) {
      Word* block = table + sets_of(last, members) * words;
      const std::size_t length = sets_of(last, members - 1) * words;
      if (words == 1) {
        const Word mask = masks[last];
        if (block >= table + length) {
          for (std::size_t i = 0; i < length; ++i) block[i] = combine(table[i], mask);
        } else {
          for (std::size_t i = length; i-- > 0;) block[i] = combine(table[i], mask);
        }
      } else {
        for (std::size_t i = length; i > 0; i -= words) {
          for (std::size_t word = 0; word < words; ++word) {
            block[i - words + word] = combine(table[i - words + word], masks[last * words + word]);
          }
        }
      }
    }
  }
}

}  // namespace

std::vector<Word> column_products(const Array& array, int columns, int size) {
  std::vector<Word> products(sets_of(columns, size) * array.words());
  if (!products.empty())
    fill_sets(array.packed().data(), columns, array.words(), size, products.data(), std::bit_xor());
  return products;
}

std::vector<Word> subset_masks(int columns, int size) {
  std::array<Word, word_bits> single;
  for (int column = 0; column < columns; ++column) single[column] = Word{1} << column;
  std::vector<Word> masks(sets_of(columns, size));
  if (!masks.empty()) fill_sets(single.data(), columns, 1, size, masks.data(), std::bit_or());
  return masks;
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
  for (std::size_t set = 0; set < values.size(); ++set)
    values[set] = runs - 2 * popcount(Mask(&products[set * words], words));
  return values;
}

std::vector<std::int64_t> sum_by_column(std::vector<std::int64_t> terms, int columns, int size) {
  std::vector<std::int64_t> result(columns);
  auto* const sums = reinterpret_cast<std::uint64_t*>(result.data());
  auto* const table = reinterpret_cast<std::uint64_t*>(terms.data());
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
  return result;
}

void append_last_cells(const Array& array, int size, std::vector<Word>& cells) {
  const int older = array.columns() - 1;
  const std::size_t start = cells.size();
  cells.resize(start + sets_of(older, size - 1) * array.words());
  if (cells.size() == start) return;
  std::copy_n(array.column(older).begin(), array.words(), &cells[start]);
  fill_sets(array.packed().data(), older, array.words(), size - 1, &cells[start], std::bit_and());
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
