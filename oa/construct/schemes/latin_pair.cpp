// After Bose, Shrikhande and Parker (1960). The levels are the integers modulo 2m + 1 and m fixed points x_1, ..., x_m.
// Take the run (0, i, -i, x_i) for each i, in the four orders that the Klein group gives its places, and the run of
// zeros. In any two columns the integers among these differ by each amount once, so their translates hold each pair
// once, except the pairs of fixed points. An OA(m², 4, m, 2) on the fixed points adds those.

#include "oa/construct/schemes/latin_pair.hpp"

#include <array>

#include "oa/construct/field.hpp"
#include "oa/construct/linear/linear.hpp"
#include "oa/construct/tabulate.hpp"

namespace oasolve {

bool has_latin_pair(int order) { return order % 6 == 4 && is_prime_power(order / 3); }

Array latin_pair(int order) {
  const int m = order / 3;
  const int modulus = 2 * m + 1;
  const int translates = (4 * m + 1) * modulus;
  const Array on_fixed_points = rao_hamming(m, 2);
  const auto entry = [&](int run, int column) {
    if (run >= translates) return modulus + on_fixed_points.at(run - translates, column);
    const int shift = run % modulus;
    const int base = run / modulus;
    if (base == 4 * m) return shift;
    const int i = base / 4 + 1;
    return std::array{shift, (shift + i) % modulus, (shift + modulus - i) % modulus,
                      modulus + i - 1}[column ^ base % 4];
  };
  return tabulate(order * order, 4, order, entry);
}

}  // namespace oasolve
