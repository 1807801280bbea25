#include "oa/construct/composer/constructed_arrays.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "oa/construct/composer/composer.hpp"
#include "oa/construct/derived.hpp"
#include "oa/construct/field.hpp"
#include "oa/construct/hadamard/orders.hpp"
#include "oa/construct/linear/linear.hpp"
#include "oa/construct/linear/nordstrom_robinson.hpp"
#include "oa/construct/schemes/addelman_kempthorne.hpp"
#include "oa/construct/tabulate.hpp"
#include "oasolve/statistics.hpp"

namespace oasolve {
namespace {

/// A composition has choices that change its aberration.
constexpr int composed_variants = 24;

void add_two_level(int runs, std::vector<Array>& arrays) {
  for (const Hadamard& matrix : hadamard_matrices(runs)) arrays.push_back(matrix.saturated());
  if (runs % 8 == 0 && has_hadamard_matrix(runs / 2)) {
    for (const Hadamard& matrix : hadamard_matrices(runs / 2)) arrays.push_back(fold_over(matrix.saturated()));
  }
  if (has_nordstrom_robinson(runs)) arrays.push_back(nordstrom_robinson(runs));
}

Array with_halves(Array array) {
  append_tabulated(array, 1, 2, [&](int run, int) { return 2 * run / array.runs(); });
  return array;
}

}  // namespace

std::vector<Array> constructed_arrays(int runs, int levels) {
  std::vector<Array> arrays;
  if (!is_prime_power(levels) || runs < 4 || (levels == 2 && !has_hadamard_matrix(runs))) return arrays;
  if (levels == 2) add_two_level(runs, arrays);

  int dimension = 0;
  int index = runs;
  for (; index % levels == 0; index /= levels) ++dimension;
  if (dimension < 2) return arrays;
  if (levels > 2 && index % 2 == 0) {
    arrays.push_back(replicated(with_halves(addelman_kempthorne(levels, dimension)), index / 2));
  }
  if (levels > 2) arrays.push_back(replicated(rao_hamming(levels, dimension), index));
  if (dimension > 2) arrays.push_back(replicated(bush(levels, dimension), index));
  if (dimension == 4 && levels > 2) arrays.push_back(replicated(ovoid(levels), index));
  return arrays;
}

std::vector<Array> constructed_arrays(int runs, std::span<const int> levels, int strength, const Stop* stop) {
  std::vector<Array> arrays = constructed_arrays(runs, *std::max_element(levels.begin(), levels.end()));
  const bool mixed = std::adjacent_find(levels.begin(), levels.end(), std::not_equal_to<>()) != levels.end();
  Composer composer(stop);
  std::ptrdiff_t composed = 0;
  for (const int t : std::set{2, std::max(strength, 2)}) {
    int classical = 0;
    for (const Array& array : arrays) {
      if (!mixed && oasolve::strength(array) >= t) classical = std::max(classical, columns_supplied(array, levels));
    }
    int columns = std::max(classical, t - 1);
    while (columns < std::ssize(levels) && composer.can_make(runs, levels.first(columns + 1), t)) ++columns;
    if (columns == std::max(classical, t - 1)) continue;
    for (int variant = 0; variant < composed_variants; ++variant) {
      Array array = composer.make_with_spares(runs, levels.first(columns), t);
      if (std::find(arrays.begin(), arrays.end(), array) == arrays.end()) {
        arrays.insert(arrays.begin() + composed++, std::move(array));
      }
    }
  }
  return arrays;
}

int columns_supplied(const Array& array, std::span<const int> wanted) {
  if (wanted.empty()) return array.columns();
  std::array<int, most_levels + 1> left{};
  for (const int levels : array.levels()) ++left[levels];
  return static_cast<int>(std::find_if(wanted.begin(), wanted.end(), [&](int s) { return left[s]-- == 0; }) -
                          wanted.begin());
}

}  // namespace oasolve
