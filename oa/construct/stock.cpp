#include "oa/construct/stock.hpp"

#include "oa/construct/addelman_kempthorne.hpp"
#include "oa/construct/derived.hpp"
#include "oa/construct/field.hpp"
#include "oa/construct/hadamard_orders.hpp"
#include "oa/construct/linear.hpp"
#include "oa/construct/nordstrom_robinson.hpp"
#include "oa/construct/tabulate.hpp"

namespace oasolve {
namespace {

void add_two_level(int runs, std::vector<Array>& arrays) {
  for (const Hadamard& matrix : hadamard_matrices(runs)) arrays.push_back(matrix.saturated());
  if (runs % 8 == 0 && has_hadamard_matrix(runs / 2)) {
    for (const Hadamard& matrix : hadamard_matrices(runs / 2)) arrays.push_back(fold_over(matrix.saturated()));
  }
  if (has_nordstrom_robinson(runs)) arrays.push_back(nordstrom_robinson(runs));
}

Array with_halves(Array array) {
  append_tabulated(array, 1, 2, [&](int run, int) { return 2 * run / array.runs(); });
  return checked(std::move(array), 2);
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

}  // namespace oasolve
