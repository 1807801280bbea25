// Each add_ function is one rule. It asks for smaller arrays, and offers a recipe if they can be made. Hedayat, Sloane
// and Stufken, Orthogonal Arrays (1999), describe most of the rules in their chapters 6 and 9.

#include "oa/construct/composer/composer.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <set>

#include "oa/construct/derived.hpp"
#include "oa/construct/field.hpp"
#include "oa/construct/hadamard/orders.hpp"
#include "oa/construct/linear/linear.hpp"
#include "oa/construct/linear/nordstrom_robinson.hpp"
#include "oa/construct/linear/regular.hpp"
#include "oa/construct/schemes/latin_pair.hpp"
#include "oa/construct/summands.hpp"
#include "oa/construct/tabulate.hpp"
#include "oa/run_bounds.hpp"

namespace oasolve {
namespace {

/// Larger arrays get no more columns than were asked for, since nobody has the time to choose among them.
constexpr int max_runs_with_spares = 256;

/// Larger arrays are made by the quickest way, and not copied for the sake of variety: one can take 500 MB.
constexpr int max_runs_with_variety = 4096;

std::vector<int> with(std::vector<int> levels, int more) {
  levels.push_back(more);
  return levels;
}

bool within_bounds(int runs, std::span<const int> levels, int strength) {
  return runs <= max_constructed_runs && static_cast<double>(runs) * levels.size() <= max_constructed_entries &&
         runs % run_step(levels, strength) == 0 && runs >= rao_bound(levels, strength);
}

Array shuffled_runs(const Array& array, RandomGenerator& random) {
  std::vector<int> order(array.runs());
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  return array.select_runs(order);
}

Array balanced_columns(int runs, std::span<const int> levels, RandomGenerator& random) {
  Array array(runs);
  for (const int& count : levels) {
    array = beside(std::move(array), shuffled_runs(Array::full_factorial(runs, {&count, 1}), random));
  }
  return array;
}

/// Each run of `outer` beside each run of another isomorph of `inner`: as strong as the direct product.
Array varied_product(const Array& outer, const Array& inner, RandomGenerator& random) {
  std::vector<Array> copies(outer.runs());
  for (Array& copy : copies) copy = relabelled(drawn(inner, inner.levels(), random), random);
  return beside(stretched(outer, inner.runs()), stacked(copies));
}

/// A varied product spreads the aliasing of one part thinly, which may or may not lower the aberration.
Array any_product(const Array& a, const Array& b, RandomGenerator& random) {
  if (random.one_in(3)) return direct_product(a, b);
  if (random.one_in(2)) return varied_product(a, b, random);
  const Array swapped = varied_product(b, a, random);
  std::vector<int> order(swapped.columns());
  std::iota(order.begin(), order.end(), 0);
  std::rotate(order.begin(), order.begin() + b.columns(), order.end());
  return swapped.project(order);
}

/// The other columns, with the runs in the order of this one's levels.
Array sorted_by(const Array& array, int column) {
  return array.without(column).select_runs(array.project({&column, 1}).sorted_order());
}

/// The first columns, with levels merged to leave these numbers, which divide theirs.
Array collapsed(const Array& array, std::span<const int> levels) {
  Array result(array.runs());
  for (const int count : levels) {
    std::vector<Level> entries = array.entries(result.columns());
    for (Level& entry : entries) entry %= count;
    result.append_entries(count, entries);
  }
  return result;
}

}  // namespace

Composer::Request Composer::request_for(int runs, std::span<const int> levels, int strength) {
  Request request{runs, std::min(strength, static_cast<int>(levels.size())), {levels.begin(), levels.end()}};
  std::sort(request.levels.rbegin(), request.levels.rend());
  return request;
}

bool Composer::can_make(int runs, std::span<const int> levels, int strength) {
  return !recipes(request_for(runs, levels, strength)).empty();
}

Array Composer::make_with_spares(int runs, std::span<const int> levels, int strength) {
  const std::vector<Recipe>& ways = recipes(request_for(runs, levels, strength));
  return ways.at(ways.empty() ? 0 : random_.below(ways.size()))();
}

Array Composer::make(int runs, std::span<const int> levels, int strength) {
  Array array = make_with_spares(runs, levels, strength);
  if (runs > max_runs_with_variety &&
      std::equal(levels.begin(), levels.end(), array.levels().begin(), array.levels().end()))
    return array;
  return drawn(array, levels, random_);
}

/// Where no rule gives the runs, smaller arrays are stacked.
const std::vector<Composer::Recipe>& Composer::recipes(const Request& request) {
  const std::vector<Recipe>& whole = whole_recipes(request);
  if (!whole.empty() || !within_bounds(request.runs, request.levels, request.strength)) return whole;
  const auto [place, is_new] = stacks_.try_emplace(request);
  if (!is_new) return place->second;
  const int step = static_cast<int>(run_step(request.levels, request.strength).get_si());
  const std::vector<int> sizes = summands(request.runs, step, [&](int runs) {
    return !whole_recipes({runs, request.strength, request.levels}).empty();
  });
  if (sizes.empty()) return place->second;
  place->second.emplace_back([=, this] {
    std::vector<Array> pieces;
    pieces.reserve(sizes.size());
    Array one;
    for (const int runs : sizes) {
      if (one.runs() != runs) one = make_with_spares(runs, request.levels, request.strength);
      pieces.push_back(relabelled(drawn(one, request.levels, random_), random_));
    }
    return stacked(pieces);
  });
  return place->second;
}

const std::vector<Composer::Recipe>& Composer::whole_recipes(const Request& request) {
  stop_.throw_if_requested();
  const auto [place, is_new] = whole_.try_emplace(request);
  std::vector<Recipe>& found = place->second;
  const int runs = request.runs;
  if (!is_new || !within_bounds(runs, request.levels, request.strength)) return found;
  if (runs % run_step(request.levels, request.columns()) == 0) {
    found.emplace_back([=] { return Array::full_factorial(runs, request.levels); });
    return found;
  }
  if (request.strength == 1) {
    found.emplace_back([=, this] { return balanced_columns(runs, request.levels, random_); });
    return found;
  }
  if (const int q = request.levels.back(); runs > max_runs_with_variety && runs == q * q && is_prime_power(q)) {
    found.emplace_back([=, this] { return rao_hamming(q, 2, request.columns(), &stop_); });
    return found;
  }
  if (request.two_level()) add_two_level(request, found);
  if (request.strength > 2) add_mirrored(request, found);
  if (request.strength == 2 && found.empty()) {
    for (const int levels : std::set(request.levels.begin(), request.levels.end())) {
      add_sliced(request, {runs / levels, levels, levels}, found);
    }
    if (runs % 8 == 4 && request.levels.back() == 2) add_sliced(request, {runs / 4, 4, 2}, found);
    add_doubled(request, found);
    add_latin_pair(request, found);
  }
  add_products(request, found);
  if (found.empty()) add_linear(request, found);
  return found;
}

void Composer::add_two_level(const Request& request, std::vector<Recipe>& found) {
  const int runs = request.runs;
  const auto suffices = [&](int size, int columns, int strength) {
    return runs == size && request.columns() <= columns && request.strength == strength;
  };
  const bool cheaper_as_stack = runs > max_runs_with_spares && runs > 4 * request.columns();
  if (request.strength == 2 && has_hadamard_matrix(runs) && !cheaper_as_stack) {
    found.emplace_back([=] { return hadamard_matrix(runs).saturated(); });
  }
  if (suffices(128, 15, 4) || suffices(256, 16, 5)) found.emplace_back([=] { return nordstrom_robinson(runs); });
  if (suffices(256, 19, 4) || suffices(512, 20, 5)) {
    found.emplace_back([=] { return lengthened_nordstrom_robinson(runs); });
  }
}

Composer::Packing Composer::pack_into(const Levels& levels, int large_levels, int large_columns) {
  Packing packing;
  for (const int count : levels) {
    const auto has_room = [&](const Levels& inside) {
      return inside.front() < large_levels && can_make(large_levels, with(inside, count), 2);
    };
    const bool fits = large_levels % count == 0;
    if (fits && !packing.packed.empty() && has_room(packing.packed.back())) {
      packing.packed.back().push_back(count);
    } else if (fits && static_cast<int>(packing.packed.size()) < large_columns) {
      packing.packed.push_back({count});
    } else {
      packing.left.push_back(count);
    }
  }
  return packing;
}

/// Appends the packed columns to `array`. Columns that hold nothing stay as spares, in the form of one that does.
Array Composer::append_packed(const Array& large, const Packing& packing, Array array) {
  const int needed = static_cast<int>(packing.packed.size());
  const int columns = large.runs() <= max_runs_with_spares ? large.columns() : needed;
  const std::vector<int> hosts = drawn_columns(large, Levels(columns, large.levels(0)), random_);
  for (int column = 0; column < columns; ++column) {
    const Levels& inside = packing.packed[column < needed ? column : random_.below(needed)];
    array = beside(std::move(array),
                   replaced(large.project({&hosts[column], 1}), 0, make_with_spares(large.levels(0), inside, 2)));
  }
  return array;
}

/// The columns of a sliced array hold what they can, and the rest is an array with a run for each slice.
void Composer::add_sliced(const Request& request, const Slicing& slicing, std::vector<Recipe>& found) {
  const int wanted = static_cast<int>(pack_into(request.levels, slicing.levels, request.columns()).packed.size());
  Packing packing = pack_into(request.levels, slicing.levels, slicing.columns(wanted));
  if (!can_make(slicing.slices, packing.left, 2)) return;
  found.emplace_back([=, this] {
    Levels rest = packing.left;
    if (request.runs <= max_runs_with_spares && can_make(slicing.slices, with(rest, slicing.levels), 2)) {
      rest.push_back(slicing.levels);
    }
    const Array across = shuffled_runs(make_with_spares(slicing.slices, rest, 2), random_);
    return append_packed(slicing.array(static_cast<int>(packing.packed.size()), random_, stop_), packing,
                         stretched(across, slicing.size));
  });
}

/// Slices of m = 2^u runs, with a Hadamard matrix added to each column of the saturated array of m runs. One of its
/// columns is made equal to a two-level column of the rest, and with the m runs of a slice that gives 2m levels.
void Composer::add_doubled(const Request& request, std::vector<Recipe>& found) {
  Levels rest = request.levels;
  const auto large = std::find_if(rest.begin(), rest.end(), [](unsigned count) { return std::has_single_bit(count); });
  if (rest.back() != 2 || *large == 2) return;
  const int size = *large / 2;
  const int slices = request.runs / size;
  if (!has_hadamard_matrix(slices) || (request.runs > max_runs_with_spares && slices > 4 * request.columns())) return;
  const int columns = (slices - 2) * (size - 1);
  rest.erase(large);
  for (int room = columns; room > 0 && !rest.empty() && rest.back() == 2; --room) rest.pop_back();
  rest.push_back(2);
  if (!can_make(slices, rest, 2)) return;
  found.emplace_back([=, this] {
    const Array across = make_with_spares(slices, rest, 2);
    const auto shared = std::find(across.levels().begin(), across.levels().end(), 2) - across.levels().begin();
    const Array matrix = sorted_by(shuffled_runs(hadamard_matrix(slices).saturated(), random_), 0);
    Array array = stretched(sorted_by(across, static_cast<int>(shared)), size);
    append_tabulated(array, 1, 2 * size, [&](int run, int) { return 2 * run / request.runs * size + run % size; });
    append_tabulated(array, columns, 2, [&](int run, int column) {
      return matrix.at(run / size, column / (size - 1)) ^
             popcount(static_cast<Word>(run & (column % (size - 1) + 1))) % 2;
    });
    return array;
  });
}

void Composer::add_latin_pair(const Request& request, std::vector<Recipe>& found) {
  const int order = request.levels.front();
  if (request.runs != order * order || !has_latin_pair(order)) return;
  const Packing packing = pack_into(request.levels, order, 4);
  if (packing.left.empty())
    found.emplace_back([=, this] { return append_packed(latin_pair(order), packing, Array(request.runs)); });
}

/// At an odd strength, the levels of one column go in turn with a two-level array of the strength below and with its
/// mirror image.
void Composer::add_mirrored(const Request& request, std::vector<Recipe>& found) {
  const int slices = request.levels.front();
  const Levels rest(request.levels.begin() + 1, request.levels.end());
  if (request.strength % 2 == 0 || slices % 2 != 0 || rest.front() != 2) return;
  const int size = request.runs / slices;
  if (!can_make(size, rest, request.strength - 1)) return;
  found.emplace_back([=, this] {
    const Array source = make_with_spares(size, rest, request.strength - 1);
    const Levels kept = request.runs <= max_runs_with_spares ? source.levels() : rest;
    std::vector<Array> pairs(slices / 2);
    for (Array& pair : pairs) {
      const Array half = relabelled(drawn(source, kept, random_), random_);
      pair = tabulate(2 * size, half.columns(), 2, [&](int run, int c) { return half.at(run % size, c) ^ run / size; });
    }
    return beside(Array::full_factorial(request.runs, {&slices, 1}), stacked(pairs));
  });
}

/// The direct product of an array for the powers of one prime in the level counts, and one for what is left of them.
/// A column that has a part in each is grouped from the two (MacNeish 1922).
void Composer::add_products(const Request& request, std::vector<Recipe>& found) {
  int prime = request.levels.back();
  for (const int count : request.levels) prime = std::min(prime, least_prime_factor(count));
  std::array<Levels, 2> parts;
  for (const int count : request.levels) {
    int power = 1;
    while (count % (power * prime) == 0) power *= prime;
    if (power > 1) parts[0].push_back(power);
    if (power < count) parts[1].push_back(count / power);
  }
  if (parts[1].empty()) return;
  const int strength = request.strength;
  for (int first = prime; first < request.runs; first += prime) {
    const int second = request.runs / first;
    if (first * second != request.runs || !within_bounds(first, parts[0], strength)) continue;
    if (!can_make(second, parts[1], strength) || !can_make(first, parts[0], strength)) continue;
    found.emplace_back([=, this] {
      // The order of the draws is fixed here, because compilers differ in that of arguments.
      const Array right = drawn(make_with_spares(second, parts[1], strength), parts[1], random_);
      const Array left = drawn(make_with_spares(first, parts[0], strength), parts[0], random_);
      const Array product = any_product(left, right, random_);
      Array array(request.runs);
      std::array next{0, static_cast<int>(parts[0].size())};
      for (const int count : request.levels) {
        std::vector<int> columns;
        if (count % prime == 0) columns.push_back(next[0]++);
        if (columns.empty() || product.levels(columns[0]) < count) columns.push_back(next[1]++);
        array = beside(std::move(array), grouped(product, columns));
      }
      return array;
    });
  }
}

void Composer::add_linear(const Request& request, std::vector<Recipe>& found) {
  const int runs = request.runs;
  const Levels& levels = request.levels;
  if (!can_be_regular(runs, levels)) return;
  const int q = levels.front();
  const int t = request.strength;
  if (runs == std::pow(q, t) && request.columns() <= q + (t == 3 && q % 2 == 0 ? 2 : 1)) {
    found.emplace_back([=, this] { return collapsed(bush(q, t, &stop_), levels); });
  } else if (runs == std::pow(q, 4) && t == 3 && request.columns() <= q * q + 1) {
    found.emplace_back([=] { return collapsed(ovoid(q, request.columns()), levels); });
  } else if (const std::optional<Array> array = regular_fraction(runs, levels, t, &stop_)) {
    found.emplace_back([=] { return *array; });
  } else if (const Levels raised(levels.size(), q); raised != levels && can_make(runs, raised, t)) {
    found.emplace_back(
        [=, this] { return collapsed(drawn(make_with_spares(runs, raised, t), raised, random_), levels); });
  }
}

}  // namespace oasolve
