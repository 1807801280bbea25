#include "symmetry/colours.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "oa/distances.hpp"
#include "oa/products.hpp"
#include "oa/subsets.hpp"

namespace oasolve {
namespace {

constexpr auto small_hashes = [] {
  std::array<Colour, 256> table{};
  for (std::size_t i = 0; i < table.size(); ++i) table[i] = scramble(i);
  return table;
}();

/// Beyond this many words of products, nauty alone is no slower.
constexpr double most_product_words = 4e6;

/// Counts for each run the sets with |J| = `size` in which its sign is the rarer one, and gives the columns' colours.
std::vector<Colour> count_minority_signs(const Array& array, int order, std::span<Word> products,
                                         std::span<const int> negatives, int size, std::vector<Colour>& colours) {
  const std::size_t words = array.words();
  const int minority = (array.runs() - size) / 2;
  std::vector<std::uint32_t> sets(negatives.size());
  std::size_t count = 0;
  for (std::uint32_t set = 0; set < negatives.size(); ++set) {
    sets[count] = set;
    count += std::min(negatives[set], array.runs() - negatives[set]) == minority ? 1 : 0;
  }
  sets.resize(count);
  for (const std::size_t set : sets) {
    const std::span<Word> runs = products.subspan(set * words, words);
    const Word flip = negatives[set] == minority ? 0 : ~Word{0};
    for (std::size_t word = 0; word < words; ++word)
      runs[word] ^= flip & all_runs(array.runs(), static_cast<int>(word));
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

std::vector<Colour> colour_by_distances(const Array& array) {
  const RunDistances table(array);
  std::vector<Colour> colours(array.runs());
  const auto add_pairs = [&](auto&& hash_of_pair) {
    for (int a = 0, count = array.runs(); a < count; ++a) {
      Colour sum = 0;
      for (int b = 0; b < a; ++b) {
        const Colour hash = hash_of_pair(a, b);
        sum += hash;
        colours[b] += hash;
      }
      colours[a] = sum;
    }
  };
  if (const std::span<const Word> runs = table.as_words(); !runs.empty()) {
    add_pairs([runs](int a, int b) { return small_hashes[popcount(runs[a] ^ runs[b])]; });
  } else if (table.groups().size() == 1) {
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
    if (count_subsets(array.columns(), order) * array.words() > most_product_words) break;
    std::vector<Word> products = column_products(array, array.columns(), order);
    const std::size_t words = array.words();
    std::vector<int> negatives(products.size() / words);
    for (std::size_t set = 0; set < negatives.size(); ++set) {
      negatives[set] = words == 1 ? popcount(products[set]) : popcount(Mask(&products[set * words], words));
    }
    // Signs summed over all sets follow from the distances, and a set with |J| = N has one sign in all runs.
    const int runs = array.runs();
    int least = runs;
    int most = 0;
    int largest_useful = 0;
    for (const int negative : negatives) {
      const int size = std::abs(runs - 2 * negative);
      least = std::min(least, size);
      most = std::max(most, size);
      largest_useful = std::max(largest_useful, size < runs ? size : 0);
    }
    if (largest_useful > least)
      return count_minority_signs(array, order, products, negatives, largest_useful, run_colours);
    if (most > 0 && order > 3) break;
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
  // Colours are hashes, so a small table by their low bits seldom gets two in one place. If it does, sort.
  constexpr std::size_t places = 2048;
  if (colours.size() <= word_bits) {
    std::array<std::uint8_t, places> latest{};
    int count = 0;
    bool clash = false;
    for (std::size_t i = 0; i < colours.size(); ++i) {
      const std::size_t before = std::exchange(latest[colours[i] % places], i + 1);
      count += before == 0 ? 1 : 0;
      clash |= colours[before == 0 ? i : before - 1] != colours[i];
    }
    if (!clash) return count;
  }
  std::vector<Colour> sorted(colours.begin(), colours.end());
  std::sort(sorted.begin(), sorted.end());
  return static_cast<int>(std::unique(sorted.begin(), sorted.end()) - sorted.begin());
}

}  // namespace oasolve
