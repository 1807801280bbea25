#include "symmetry/colours.hpp"

#include <algorithm>
#include <array>
#include <numeric>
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
  kernels().sum_by_distance({runs, Mask(masks).first(count * words), paired, singles + 1, Mask(table).first(size)},
                            colours);
  return true;
}

/// Beyond this many words of products, nauty alone is no slower.
constexpr double max_product_words = 4e6;

/// Each bit of the index as a byte.
constexpr auto bits_as_bytes = [] {
  std::array<Word, 256> table{};
  for (std::size_t i = 1; i < table.size(); ++i) table[i] = table[i / 2] << 8 | (i & 1);
  return table;
}();

/// The tables of refine_by_signs(). They keep their memory from one array to the next.
struct SignTables {
  std::vector<Word> products;
  std::vector<std::int32_t> negatives;  ///< For each set, how many runs have the sign -1.
  std::vector<Word> counts_met;         ///< Those numbers, as a mask.
  std::vector<std::uint32_t> chosen;    ///< The sets of largest |J|,
  std::vector<Word> minorities;         ///< and for each the runs with the rarer sign.
  std::vector<Colour> sums_of_four;
  std::vector<Colour> terms;
};

/// Adds to each run's colour the number of masks that hold it.
void count_holders(Mask masks, std::size_t words, std::vector<Colour>& colours) {
  for (std::size_t first = 0; first < colours.size(); first += 8) {
    for (std::size_t at = first / word_bits; at < masks.size();) {
      Word counts = 0;
      for (const std::size_t end = std::min(masks.size(), at + 255 * words); at < end; at += words) {
        counts += bits_as_bytes[masks[at] >> first % word_bits & 255];
      }
      for (std::size_t run = first; run < std::min(first + 8, colours.size()); ++run, counts >>= 8)
        colours[run] += counts & 255;
    }
  }
}

/// Counts for each run the sets in which it is one of `minority` runs of its sign, and gives the columns' colours.
std::vector<Colour> count_minority_signs(const Array& array, int order, int minority, SignTables& tables,
                                         std::vector<Colour>& colours) {
  const int runs = array.runs();
  const std::size_t words = array.words();
  const std::size_t sets = tables.negatives.size();
  if (tables.chosen.size() < sets) tables.chosen.resize(sets);
  std::uint32_t* const chosen = tables.chosen.data();
  const std::int32_t* const negatives = tables.negatives.data();
  std::size_t count = 0;
#pragma GCC unroll 4
  for (std::size_t set = 0; set < sets; ++set) {
    chosen[count] = set;
    count += (negatives[set] == minority ? 1 : 0) | (negatives[set] == runs - minority ? 1 : 0);
  }
  tables.minorities.resize(count * words);
  for (std::size_t i = 0; i < count; ++i) {
    const Word flip = -Word{negatives[chosen[i]] != minority};
    for (std::size_t word = 0; word < words; ++word) {
      tables.minorities[i * words + word] =
          tables.products[chosen[i] * words + word] ^ (flip & all_runs(runs, static_cast<int>(word)));
    }
  }
  count_holders(tables.minorities, words, colours);
  for (Colour& colour : colours) colour = scramble(colour);

  tables.terms.assign(sets, 0);
  const std::size_t fours = runs / 4;
  // A table of the sums for each four runs pays from some dozens of sets on.
  const bool by_fours = words == 1 && runs % 4 == 0 && count * minority > 8 * colours.size();
  if (by_fours) tables.sums_of_four.resize(16 * fours);
  for (std::size_t four = 0; by_fours && four < fours; ++four) {
    Colour* const sums = &tables.sums_of_four[16 * four];
#pragma GCC unroll 16
    for (unsigned i = 1; i < 16; ++i) sums[i] = sums[i & (i - 1)] + colours[4 * four + std::countr_zero(i)];
  }
  for (std::size_t i = 0; i < count; ++i) {
    Colour sum = 0;
    if (by_fours) {
      Word mask = tables.minorities[i];
      for (std::size_t four = 0; four < fours; ++four, mask /= 16) sum += tables.sums_of_four[16 * four + mask % 16];
    } else {
      for_each_bit(Mask(tables.minorities).subspan(i * words, words), [&](int run) { sum += colours[run]; });
    }
    tables.terms[chosen[i]] = scramble(sum);
  }
  std::vector<Colour> of_columns(array.columns());
  add_by_column(tables.terms, order, of_columns);
  return of_columns;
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
  thread_local SignTables tables;
  const int runs = array.runs();
  const std::size_t words = array.words();
  for (int order = 3; order <= array.columns(); ++order) {
    if (count_subsets(array.columns(), order) * array.words() > max_product_words) break;
    write_products(array, array.columns(), order, tables.products);
    tables.negatives.resize(tables.products.size() / words);
    std::vector<Word>& counts_met = tables.counts_met;
    counts_met.assign(runs / word_bits + 1, 0);
    if (runs < word_bits) {
      Word met = 0;
      std::int32_t* negative = tables.negatives.data();
      for (const Word signs : tables.products) met |= Word{1} << (*negative++ = popcount(signs));
      counts_met[0] = met;
    } else {
      for (std::size_t set = 0; set < tables.negatives.size(); ++set) {
        set_bit(counts_met.data(), tables.negatives[set] = popcount(Mask(&tables.products[set * words], words)));
      }
    }
    const auto next_minority = [&](int minority) {
      while (2 * minority <= runs && !has_bit(counts_met.data(), minority) &&
             !has_bit(counts_met.data(), runs - minority))
        ++minority;
      return minority;
    };
    // Signs summed over all sets follow from the distances, and a set with |J| = N has one sign in all runs.
    if (const int minority = next_minority(1); 2 * next_minority(minority + 1) <= runs) {
      return count_minority_signs(array, order, minority, tables, run_colours);
    }
    if (2 * next_minority(0) < runs && order > 3) break;
  }
  return {};
}

void refine_by_subsquares(const Array& array, std::vector<Colour>& run_colours) {
  const int last = array.columns() - 1;
  const int symbols = array.levels(last);
  const std::vector<Level> symbol = array.entries(last);
  std::vector<std::vector<int>> with_symbol(symbols);
  for (int run = 0; run < array.runs(); ++run) with_symbol[symbol[run]].push_back(run);
  for_each_subset(last, 2, [&](std::span<const int> pair) {
    const int width = array.levels(pair[1]);
    if (array.levels(pair[0]) * width > array.runs()) return;
    const std::vector<Level> row = array.entries(pair[0]);
    const std::vector<Level> column = array.entries(pair[1]);
    std::vector<int> counts(static_cast<std::size_t>(array.levels(pair[0])) * width * symbols);
    const auto cell = [&](int in_row, int in_column) {
      return &counts[(row[in_row] * width + column[in_column]) * symbols];
    };
    for (int run = 0; run < array.runs(); ++run) ++cell(run, run)[symbol[run]];
    for (int run = 0; run < array.runs(); ++run) {
      Colour subsquares = 0;
      for (const int opposite : with_symbol[symbol[run]]) {
        subsquares += std::inner_product(cell(run, opposite), cell(run, opposite) + symbols, cell(opposite, run), 0);
      }
      run_colours[run] += scramble(subsquares);
    }
  });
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
    // Colours are hashes, so their low bits give places in a table, which two seldom share. An entry that is left from
    // another call points to a later colour, or to one with another place.
    constexpr std::size_t places = 1 << 14;
    thread_local std::array<std::uint8_t, places> latest{};
    std::size_t repeats = 0;
    std::size_t in_taken_places = 0;
    for (std::size_t i = 0; i < colours.size(); ++i) {
      const std::size_t other = std::min<std::size_t>(i, std::exchange(latest[colours[i] % places], i));
      const Colour difference = (colours[i] ^ colours[other]) | (other == i ? 1 : 0);
      repeats += difference == 0 ? 1 : 0;
      in_taken_places += difference % places == 0 ? 1 : 0;
    }
    if (repeats == in_taken_places) return static_cast<int>(colours.size() - repeats);
  }
  std::vector<Colour> sorted(colours.begin(), colours.end());
  std::sort(sorted.begin(), sorted.end());
  return static_cast<int>(std::unique(sorted.begin(), sorted.end()) - sorted.begin());
}

}  // namespace oasolve
