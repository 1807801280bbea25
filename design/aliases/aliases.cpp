// Over GF(2), a product of columns is their sum. An array is regular if its independent columns form copies of a full
// factorial, and then two effects are aliased exactly if they are the same sum of those columns.

#include "oasolve/types/aliases.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <numeric>

#include "analysis/effects.hpp"
#include "design/aliases/aliases.hpp"
#include "oa/subsets.hpp"

namespace oasolve {
namespace {

constexpr std::size_t max_expanded_generators = 10;
constexpr std::size_t max_largest_aliases = 3;

Array first_columns_of(const Array& array, int count) {
  std::vector<int> columns(count);
  std::iota(columns.begin(), columns.end(), 0);
  return array.project(columns);
}

SignedEffect product_of(const SignedEffect& a, const SignedEffect& b) {
  SignedEffect product{{}, a.negative != b.negative};
  std::ranges::set_symmetric_difference(a.columns, b.columns, std::back_inserter(product.columns));
  return product;
}

void add_generators(Aliases& aliases, const RegularColumns& regular) {
  for (int column = 0; column < std::ssize(regular.points); ++column) {
    if (std::ranges::binary_search(regular.basic, column)) continue;
    SignedEffect product{{}, regular.negative[column]};
    for (std::size_t bit = 0; bit < regular.basic.size(); ++bit) {
      if ((regular.points[column] >> bit & 1) != 0) product.columns.push_back(regular.basic[bit]);
    }
    aliases.generators.push_back({column, product});
  }
  std::vector<SignedEffect>& words = aliases.defining_relation;
  for (const Aliases::Generator& generator : aliases.generators) {
    const SignedEffect word = product_of(generator.product, {{generator.column}});
    const std::size_t earlier = aliases.generators.size() <= max_expanded_generators ? words.size() : 0;
    for (std::size_t other = 0; other < earlier; ++other) words.push_back(product_of(words[other], word));
    words.push_back(word);
  }
  std::sort(words.begin(), words.end(), [](const SignedEffect& a, const SignedEffect& b) {
    return a.columns.size() != b.columns.size() ? a.columns.size() < b.columns.size() : a.columns < b.columns;
  });
}

void add_chains(Aliases& aliases, const RegularColumns& regular) {
  std::vector<std::vector<SignedEffect>>& chains = aliases.chains;
  std::map<int, std::size_t> chain_of_point;
  for (const int order : {1, 2}) {
    for_each_subset(aliases.columns, order, [&](std::span<const int> columns) {
      SignedEffect effect{{columns.begin(), columns.end()}};
      int point = 0;
      for (const int column : columns) {
        point ^= regular.points[column];
        effect.negative = effect.negative != regular.negative[column];
      }
      const auto [place, is_new] = chain_of_point.try_emplace(point, chains.size());
      if (is_new) chains.emplace_back();
      chains[place->second].push_back(std::move(effect));
    });
  }
  std::erase_if(chains, [](const std::vector<SignedEffect>& chain) { return chain.size() < 2; });
  for (std::vector<SignedEffect>& chain : chains) {
    const bool negative = chain.front().negative;
    for (SignedEffect& effect : chain) effect.negative = effect.negative != negative;
  }
}

void offer_alias(Aliases::Largest& largest, int first, int second, double aliasing) {
  constexpr double tie = 1e-9;
  std::vector<Aliases::Largest::Entry>& entries = largest.entries;
  if (entries.size() == max_largest_aliases && aliasing <= entries.back().aliasing + tie) {
    largest.more_as_large += aliasing >= entries.back().aliasing - tie ? 1 : 0;
    return;
  }
  const auto place = std::ranges::find_if(entries, [&](const auto& entry) { return entry.aliasing + tie < aliasing; });
  entries.insert(place, {{second < 0 ? std::vector{first} : std::vector{first, second}}, aliasing});
  if (entries.size() <= max_largest_aliases) return;
  const double dropped = entries.back().aliasing;
  entries.pop_back();
  largest.more_as_large = dropped >= entries.back().aliasing - tie ? largest.more_as_large + 1 : 0;
}

/// At strength 2, the squared canonical correlations of a factor and the interaction of two others sum to the A3 of the
/// three. N²(1 + A3) is their number of cells times the sum of the squares of the cells' counts.
void add_largest_by_triples(Aliases& aliases, const Array& array, const Stop& stop) {
  const bool two_level = array.two_level();
  const double steps_per_set = 30 + (two_level ? 2 * array.words() : 3 * array.runs());
  while (count_subsets(aliases.columns, 3) * steps_per_set > 2e8) --aliases.columns;
  aliases.largest.resize(aliases.columns);
  std::vector<std::vector<Level>> entries(two_level ? 0 : aliases.columns);
  for (int column = 0; column < std::ssize(entries); ++column) entries[column] = array.entries(column);
  const double runs = array.runs();
  std::vector<int> counts;
  const auto scaled_words = [&](std::span<const int> set) {
    if (two_level) {
      const Column a = array.column(set[0]);
      const Column b = array.column(set[1]);
      const Column c = array.column(set[2]);
      int odd = 0;
      for (std::size_t word = 0; word < a.size(); ++word) odd += popcount(a[word] ^ b[word] ^ c[word]);
      return (runs - 2 * odd) * (runs - 2 * odd);
    }
    const int second = array.levels(set[1]);
    const int third = array.levels(set[2]);
    counts.assign(array.levels(set[0]) * second * third, 0);
    std::int64_t squares = 0;
    for (int run = 0; run < array.runs(); ++run) {
      squares +=
          2 * counts[(entries[set[0]][run] * second + entries[set[1]][run]) * third + entries[set[2]][run]]++ + 1;
    }
    return static_cast<double>(squares) * static_cast<double>(counts.size()) - runs * runs;
  };
  for_each_subset(aliases.columns, 3, [&](std::span<const int> set) {
    stop.throw_if_requested();
    const double words = scaled_words(set);
    for (int own = 0; own < 3 && words > 0; ++own) {
      const int first = set[own == 0 ? 1 : 0];
      const int second = set[own == 2 ? 1 : 2];
      const int fewer = std::min(array.levels(set[own]) - 1, (array.levels(first) - 1) * (array.levels(second) - 1));
      offer_alias(aliases.largest[set[own]], first, second, std::sqrt(words / fewer) / runs);
    }
  });
}

/// Without orthogonality it takes the contrasts themselves, and gives the largest alias of each kind.
void add_largest_by_contrasts(Aliases& aliases, const Array& array, const Stop& stop) {
  double parameters = 0;
  int columns = 0;
  for (; columns < aliases.columns; ++columns) {
    parameters += array.levels(columns) - 1;
    if (std::pow(parameters, 4) / 8 * array.runs() > 2e8) break;
  }
  const EffectAliasing aliasing = effect_aliasing(first_columns_of(array, columns), std::nullopt, stop);
  aliases.columns = aliasing.columns;
  aliases.largest.resize(aliases.columns);
  for (int column = 0; column < aliases.columns; ++column) {
    const auto offer = [&](std::size_t other, double value) {
      if (value == 0 || other == static_cast<std::size_t>(column)) return;
      offer_alias(aliases.largest[column], aliasing.effects[other].first, aliasing.effects[other].second, value);
    };
    for (std::size_t other = 0; other < aliasing.matrix.size(); ++other) offer(other, aliasing.matrix[column][other]);
    if (!aliasing.matrix.empty()) continue;
    const Effect& effect = aliasing.effects[column];
    for (const Effect::Rival& rival : {effect.main, effect.interaction}) offer(rival.effect, rival.aliasing);
  }
}

}  // namespace

std::optional<RegularColumns> regular_columns(const Array& array) {
  if (!array.two_level()) return std::nullopt;
  RegularColumns regular;
  std::vector<unsigned> cell_of(array.runs());  // Bit i is set where basic column i is -1.
  std::vector<int> run_in_cell{0};
  for (int column = 0; column < array.columns(); ++column) {
    const std::vector<Level> entries = array.entries(column);
    const Level at_origin = entries[run_in_cell[0]];
    unsigned point = 0;
    for (unsigned bit = 1; bit < run_in_cell.size(); bit *= 2)
      point |= entries[run_in_cell[bit]] != at_origin ? bit : 0;
    bool product = point != 0;
    for (int run = 0; run < array.runs() && product; ++run) {
      product = (entries[run] ^ at_origin) == std::popcount(point & cell_of[run]) % 2;
    }
    regular.negative.push_back(product && at_origin == 0);
    regular.points.push_back(static_cast<int>(product ? point : run_in_cell.size()));
    if (product) continue;

    regular.basic.push_back(column);
    run_in_cell.resize(2 * run_in_cell.size());
    std::vector<int> counts(run_in_cell.size());
    for (int run = 0; run < array.runs(); ++run) {
      if (entries[run] == 0) cell_of[run] |= regular.points.back();
      run_in_cell[cell_of[run]] = run;
      ++counts[cell_of[run]];
    }
    if (!std::equal(counts.begin() + 1, counts.end(), counts.begin())) return std::nullopt;
  }
  return regular;
}

Aliases aliases_of(const Array& array, int strength, const Stop& stop) {
  Aliases aliases{.columns = std::min(array.columns(), max_covered_columns)};
  if (const std::optional<RegularColumns> regular = regular_columns(array)) {
    aliases.regular = true;
    add_generators(aliases, *regular);
    add_chains(aliases, *regular);
  } else if (strength >= std::min(3, array.columns())) {
    aliases.columns = array.columns();
    aliases.largest.resize(aliases.columns);
  } else if (strength == 2) {
    add_largest_by_triples(aliases, array, stop);
  } else {
    add_largest_by_contrasts(aliases, array, stop);
  }
  return aliases;
}

std::string effect_text(const SignedEffect& effect, std::span<const std::string> names) {
  const auto is_letter = [](const std::string& name) {
    return name.size() == 1 && ((name[0] >= 'A' && name[0] <= 'Z') || (name[0] >= 'a' && name[0] <= 'z'));
  };
  const bool letters = std::all_of(names.begin(), names.end(), is_letter);
  std::string text = effect.negative ? "-" : "";
  for (const int column : effect.columns) {
    text.append(letters || column == effect.columns.front() ? "" : ":").append(names[column]);
  }
  return text;
}

}  // namespace oasolve
