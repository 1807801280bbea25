// The columns of a developed difference scheme are orthogonal to any balanced column that is constant on the repeats
// of a row. So schemes of order 2q, 2q², ... each add their columns to the array before.

#include "oa/construct/schemes/addelman_kempthorne.hpp"

#include <cmath>

#include "oa/construct/derived.hpp"
#include "oa/construct/field.hpp"
#include "oa/construct/schemes/difference_scheme.hpp"
#include "oa/construct/tabulate.hpp"
#include "oasolve/error.hpp"

namespace oasolve {

Array addelman_kempthorne(int levels, int dimension, const Stop* stop) {
  const Field field(levels);
  if (dimension < 2) {
    refuse("an array of Addelman and Kempthorne with {} levels has at least {} runs", levels, 2 * levels * levels);
  }
  const double size = 2 * std::pow(levels, dimension);
  require_constructible(size, (size - 2) / (levels - 1) - 1);
  const int runs = static_cast<int>(size);

  Array array = tabulate(2 * levels, 1, levels, [&](int run, int) { return run % levels; });
  while (array.runs() < runs) array = beside(stretched(array, levels), developed_scheme(array.runs(), levels, stop));
  return array;
}

}  // namespace oasolve
