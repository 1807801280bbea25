#include "symmetry/colours.hpp"

#include <algorithm>
#include <array>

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

/// Counts, for each run, the masks that hold it: a binary counter in each bit position.
class RunCounter {
 public:
  explicit RunCounter(int words) : digits_(static_cast<std::size_t>(words) * most_digits) {}

  void add(int word, Word mask) {
    for (Word* digit = &digits_[word * most_digits]; mask != 0; ++digit) {
      const Word carry = *digit & mask;
      *digit ^= mask;
      mask = carry;
    }
  }

  void mix_into(std::vector<Colour>& colours) const {
    for (Colour& colour : colours) colour = scramble(colour);
    for (std::size_t i = 0; i < digits_.size(); ++i) {
      const std::size_t base = i / most_digits * word_bits;
      for_each_bit(digits_[i], [&](int bit) { colours[base + bit] += Colour{1} << (i % most_digits); });
    }
  }

 private:
  static constexpr int most_digits = 24;
  static_assert(most_product_words < (1 << most_digits));
  std::vector<Word> digits_;
};

/// Counts for each run the sets of largest |J| in which its sign is the rarer one. False if all J are zero.
bool count_minority_signs(const Array& array, int order, std::vector<Colour>& colours) {
  const int words = array.words();
  const std::vector<Word> products = column_products(array, array.columns(), order);
  const auto j_of = [&](std::size_t at) { return array.runs() - 2 * popcount(Mask(products).subspan(at, words)); };

  // A set with |J| = N has one sign in all runs, and so says nothing.
  int largest = 0;
  for (std::size_t at = 0; at < products.size(); at += words) {
    const int size = std::abs(j_of(at));
    largest = std::max(largest, size < array.runs() ? size : 0);
  }
  if (largest == 0) return false;

  RunCounter counter(words);
  for (std::size_t at = 0; at < products.size(); at += words) {
    const int j = j_of(at);
    if (std::abs(j) != largest) continue;
    for (int word = 0; word < words; ++word) {
      counter.add(word, products[at + word] ^ (j < 0 ? all_runs(array.runs(), word) : 0));
    }
  }
  counter.mix_into(colours);
  return true;
}

}  // namespace

std::vector<Colour> colour_by_distances(const Array& array) {
  const RunDistances table(array);
  std::vector<Colour> colours(array.runs());
  const auto add_pairs = [&](auto&& hash_of_pair) {
    for (int a = 0; a < array.runs(); ++a) {
      Colour sum = 0;
      for (int b = 0; b < a; ++b) {
        const Colour hash = hash_of_pair(a, b);
        sum += hash;
        colours[b] += hash;
      }
      colours[a] = sum;
    }
  };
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

void refine_by_signs(const Array& array, std::vector<Colour>& run_colours) {
  if (!array.two_level()) return;
  for (int order = 3; order <= array.columns(); ++order) {
    if (count_subsets(array.columns(), order) * array.words() > most_product_words) return;
    if (count_minority_signs(array, order, run_colours)) return;
  }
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
  std::vector<Colour> sorted(colours.begin(), colours.end());
  std::sort(sorted.begin(), sorted.end());
  return static_cast<int>(std::unique(sorted.begin(), sorted.end()) - sorted.begin());
}

}  // namespace oasolve
