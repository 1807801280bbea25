// In a difference scheme, the difference of any two columns holds each element of the field equally often. Repeat
// each of its rows q times, adding another element each time: that gives an array of strength 2, whose columns are
// also orthogonal to any balanced column that is constant on the repeats. So schemes of order 2q, 2q², ... each
// add their columns to the array before. Each scheme is the Kronecker sum of the last and the multiplication table.

#include "oa/construct/addelman_kempthorne.hpp"

#include <cmath>

#include "oa/construct/field.hpp"
#include "oa/construct/tabulate.hpp"
#include "oa/error.hpp"

namespace oasolve {
namespace {

using Scheme = std::vector<std::vector<int>>;

template <typename Entry>
Scheme scheme_of(int order, Entry&& entry) {
  Scheme scheme(order, std::vector<int>(order));
  for (int i = 0; i < order; ++i) {
    for (int j = 0; j < order; ++j) scheme[i][j] = entry(i, j);
  }
  return scheme;
}

/// The multiplication table of the field twice as large, without its highest binary digit.
Scheme even_scheme(int levels) {
  const Field larger(2 * levels);
  return scheme_of(2 * levels, [&](int i, int j) { return larger.times(i, j) % levels; });
}

/// Two columns from different halves differ by a constant plus a square in the upper rows, and by the same constant
/// plus k times a square in the lower rows, where k is no square.
Scheme odd_scheme(const Field& f) {
  const int q = f.size();
  const int k = f.primitive();
  const int two = f.plus(1, 1);
  const int right = f.over(f.minus(k, 1), f.times(two, two));
  const int left = f.over(right, k);
  return scheme_of(2 * q, [&](int i, int j) {
    const int x = i % q;
    const int y = j % q;
    const int upper = f.times(x, j < q ? y : f.plus(x, y));
    if (i < q) return upper;
    return f.plus(j < q ? upper : f.times(k, upper), f.times(j < q ? left : right, f.times(y, y)));
  });
}

}  // namespace

Array addelman_kempthorne(int levels, int dimension) {
  const Field field(levels);
  if (dimension < 2) {
    refuse("an array of Addelman and Kempthorne with {} levels has at least {} runs", levels, 2 * levels * levels);
  }
  const double size = 2 * std::pow(levels, dimension);
  require_constructible(size, (size - 2) / (levels - 1) - 1);
  const int runs = static_cast<int>(size);

  Array array = tabulate(runs, 1, levels, [&](int run, int) { return run / (runs / (2 * levels)) % levels; });
  Scheme scheme = levels % 2 == 0 ? even_scheme(levels) : odd_scheme(field);
  for (int order = 2 * levels; order < runs; order *= levels) {
    if (order > 2 * levels) {
      scheme = scheme_of(order, [&](int i, int j) {
        return field.plus(scheme[i / levels][j / levels], field.times(i % levels, j % levels));
      });
    }
    const int repeats = runs / (order * levels);
    append_tabulated(array, order, levels, [&](int run, int column) {
      return field.plus(scheme[run / repeats / levels][column], run / repeats % levels);
    });
  }
  return checked(std::move(array), 2);
}

}  // namespace oasolve
