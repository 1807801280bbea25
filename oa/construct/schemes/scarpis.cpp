// Normalise the base H, and let C be H without its first row and column. A column is (m, c_1, ..., c_t), with m from 0
// to n and the c in GF(n). E_k is a matrix with n^(k+1) rows that looks only at m and c_1 to c_k: E_-1 is 0, E_0 is H
// without its first row, and E_k(r, x) = E_(k-2)(r) + C(z, c_k). Here x is a point of the plane, and z is its line in
// direction m, plus a linear form in c_1 to c_(k-1) whose coefficients run through all values with r.
//
// Apply a character to the difference of two columns, and sum over the rows of E_k. Columns of C sum to -1. So if the
// two differ before c_k, their z are independent, and the sum is that of E_(k-2). Otherwise it is that of C, times n^k.
// By induction the sums of E_t and E_(t-1) cancel, so the rows of both make the scheme.

#include "oa/construct/schemes/scarpis.hpp"

#include <utility>

#include "oa/construct/field.hpp"
#include "oa/construct/schemes/group.hpp"
#include "oa/construct/tabulate.hpp"

namespace oasolve {

bool is_scarpis_order(int base, int order) {
  const int n = base - 1;
  if (order <= base || order % base != 0 || !is_prime_power(n)) return false;
  for (order /= base; order % n == 0;) order /= n;
  return order == 1;
}

Array scarpis_scheme(const Array& base, int order) {
  const int n = base.runs() - 1;
  const int levels = base.levels(0);
  const Field field(n);
  const auto plus = group_addition(levels);
  const auto transposed = [&](const Array& square) {
    return tabulate(n + 1, n + 1, levels, [&](int row, int column) { return square.at(column, row); });
  };
  const Array h = transposed(with_zero_column(transposed(with_zero_column(base))));
  const int width = order / (n + 1);
  int t = 0;
  for (int power = 1; power < width; power *= n) ++t;

  const auto entry = [&](int last, int row, int column) {
    const int m = column / width;
    std::vector<int> c(t);
    for (int i = t - 1; i >= 0; --i, column /= n) c[i] = column % n;
    const auto next_digit = [&] { return std::exchange(row, row / n) % n; };
    std::vector<int> coefficients;
    int sum = 0;
    if (last % 2 == 0) sum = h.at(coefficients.emplace_back(next_digit()) + 1, m);
    for (int k = 2 - last % 2; k <= last; k += 2) {
      const int x = next_digit();
      const int y = next_digit();
      int z = m == n ? x : field.plus(y, field.times(m, x));
      for (int i = 0; i < k - 1; ++i) z = field.plus(z, field.times(coefficients[i], c[i]));
      sum = plus(sum, h.at(z + 1, c[k - 1] + 1));
      // In this order, the coefficient of the first c in which two columns differ has no part in their difference so
      // far.
      coefficients.insert(coefficients.begin(), m == n ? y : x);
      coefficients.push_back(z);
    }
    return sum;
  };
  return tabulate(order, order, levels, [&](int row, int column) {
    return row < width ? entry(t - 1, row, column) : entry(t, row - width, column);
  });
}

}  // namespace oasolve
