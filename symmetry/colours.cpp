#include "symmetry/colours.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "oa/kernels/kernels.hpp"
#include "oa/shares/products.hpp"
#include "oa/statistics/distances.hpp"
#include "oa/subsets.hpp"

namespace oasolve {
namespace {

constexpr auto small_hashes = [] {
  std::array<Colour, 256> table{};
  for (std::size_t i = 0; i < table.size(); ++i) table[i] = scramble(i);
  return table;
}();

/// By the kernel, with a mask for each column of two levels and one for each level of any other. False if the array is
/// too large for it.
bool colour_short_runs(const Array& array, Colour* colours) {
  const int runs = array.runs();
  if (runs > DistanceTask::max_runs || array.columns() > word_bits) return false;
  if (array.two_level()) {
    kernels().sum_by_distance({runs, array.packed(), 0, 0, Mask(small_hashes).first(array.columns() + 1)}, colours);
    return true;
  }
  const int words = array.words();
  std::array<Word, DistanceTask::max_runs> masks;
  int count = 0;
  int singles = 0;
  Word paired = 0;
  for (int column = 0; column < array.columns(); ++column) {
    const bool single = array.levels(column) == 2;
    singles += single ? 1 : 0;
    for (int level = single ? 1 : 0; level < array.levels(column); ++level, ++count) {
      if (count == word_bits) return false;
      paired |= single ? 0 : Word{1} << count;
      for (int word = 0; word < words; ++word) masks[count * words + word] = array.level_word(column, level, word);
    }
  }
  std::array<Colour, 2048> table;
  std::size_t size = 0;
  for (int more = 0; more <= array.columns() - singles; ++more) {
    for (int two = 0; two <= singles; ++two) table[size++] = small_hashes[(two + 18 * more) % small_hashes.size()];
  }
  kernels().sum_by_distance({runs, Mask(masks).first(count * words), paired, singles + 1, Mask(table).first(size)}, colours);
  return true;
}

/// Beyond this many words of products, nauty alone is no slower.
constexpr double max_product_words = 4e6;

/// Counts for each run the sets in which it is one of `minority` runs of its sign, and gives the columns' colours.
std::vector<Colour> count_minority_signs(const Array& array, int order, std::span<Word> products,
                                         std::span<const int> negatives, int minority, std::vector<Colour>& colours) {
  const std::size_t words = array.words();
  std::vector<std::uint8_t> wanted(array.runs() + 1);
  wanted[minority] = wanted[array.runs() - minority] = 1;
  std::vector<std::uint32_t> sets(negatives.size());
  std::size_t count = 0;
#pragma GCC unroll 4
  for (std::size_t set = 0; set < negatives.size(); ++set) {
    sets[count] = set;
    count += wanted[negatives[set]];
  }
  sets.resize(count);
  for (const std::size_t set : sets) {
    const std::span<Word> runs = products.subspan(set * words, words);
    const Word flip = negatives[set] == minority ? 0 : ~Word{0};
    for (std::size_t word = 0; word < words; ++word) {
      runs[word] ^= flip & all_runs(array.runs(), static_cast<int>(word));
    }
    for_each_bit(runs, [&](int run) { ++colours[run]; });
  }
  for (Colour& colour : colours) colour = scramble(colour);

  std::vector<std::int64_t> terms(negatives.size());
  for (const std::size_t set : sets) {
    Colour sum = 0;
    for_each_bit(products.subspan(set * words, words), [&](int run) { sum += colours[run]; });
    terms[set] = static_cast<std::int64_t>(scramble(sum));
  }
  const std::vector<std::int64_t> sums = sum_by_column(std::move(terms), array.columns(), order);
  return {sums.begin(), sums.end()};
}

}  // namespace

std::vector<Colour> colour_by_distances(const Array& array, const Stop* stop) {
  std::vector<Colour> colours(array.runs());
  if (colour_short_runs(array, colours.data())) return colours;
  const auto add_pairs = [&](auto&& hash_of_pair) {
    for (int a = 0, count = array.runs(); a < count; ++a) {
      if (stop != nullptr) stop->throw_if_requested();
      Colour sum = 0;
      for (int b = 0; b < a; ++b) {
        const Colour hash = hash_of_pair(a, b);
        sum += hash;
        colours[b] += hash;
      }
      colours[a] = sum;
    }
  };
  const RunDistances table(array);
  if (table.groups().size() == 1) {
    const RunDistances::Group group = table.groups().front();
    add_pairs([&](int a, int b) { return small_hashes[table.between(a, b, group) % small_hashes.size()]; });
  } else {
    add_pairs([&](int a, int b) {
      Colour hash = 0;
      for (const auto& group : table.groups()) hash = scramble(hash + table.between(a, b, group));
      return hash;
    });
  }
  return colours;
}

std::vector<Colour> refine_by_signs(const Array& array, std::vector<Colour>& run_colours) {
  if (!array.two_level()) return {};
  for (int order = 3; order <= array.columns(); ++order) {
    const std::size_t words = array.words();
    if (count_subsets(array.columns(), order) * array.words() > max_product_words) break;
    std::vector<Word> products = column_products(array, array.columns(), order);
    std::vector<int> negatives(products.size() / words);
    if (words == 1) {
      std::transform(products.begin(), products.end(), negatives.begin(), [](Word signs) { return popcount(signs); });
    } else {
      for (std::size_t set = 0; set < negatives.size(); ++set) {
        negatives[set] = popcount(Mask(&products[set * words], words));
      }
    }
    const int runs = array.runs();
    std::vector<std::uint8_t> occurs(runs + 1);
#pragma GCC unroll 4
    for (std::uint8_t* const flags = occurs.data(); const int negative : negatives) flags[negative] = 1;
    const auto next_minority = [&](int minority) {
      while (2 * minority <= runs && (occurs[minority] | occurs[runs - minority]) == 0) ++minority;
      return minority;
    };
    // Signs summed over all sets follow from the distances, and a set with |J| = N has one sign in all runs.
    if (const int minority = next_minority(1); 2 * next_minority(minority + 1) <= runs) {
      return count_minority_signs(array, order, products, negatives, minority, run_colours);
    }
    if (2 * next_minority(0) < runs && order > 3) break;
  }
  return {};
}

Colour colour_of_column(Column column, int levels, std::span<const Colour> run_colours) {
  const int words = words_for(static_cast<int>(run_colours.size()));
  Colour at_level_zero = 0;
  for (const Colour colour : run_colours) at_level_zero += colour;
  Colour result = levels;
  for (int level = 1; level < levels; ++level) {
    Colour sum = 0;
    for_each_bit(column.subspan((level - 1) * words, words), [&](int run) { sum += run_colours[run]; });
    at_level_zero -= sum;
    result += scramble(sum);
  }
  return result + scramble(at_level_zero);
}

int count_colours(std::span<const Colour> colours) {
  if (colours.size() <= word_bits) {
    // Colours are hashes, so their low bits give places in a small table.
    std::array<std::uint8_t, 512> holders{};
    int count = 0;
    for (std::size_t i = 0; i < colours.size(); ++i) {
      for (std::size_t place = colours[i];; ++place) {
        std::uint8_t& holder = holders[place % holders.size()];
        count += holder == 0 ? 1 : 0;
        holder = holder == 0 ? i + 1 : holder;
        if (colours[holder - 1] == colours[i]) break;
      }
    }
    return count;
  }
  std::vector<Colour> sorted(colours.begin(), colours.end());
  std::sort(sorted.begin(), sorted.end());
  return static_cast<int>(std::unique(sorted.begin(), sorted.end()) - sorted.begin());
}

}  // namespace oasolve
