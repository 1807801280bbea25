// Strength 3 for 4^3 2^(4m-9) in 16m runs, from a Hadamard matrix of order m. A run is (a, g, i), with a and g in
// GF(4), and d = i mod 4. The four-level columns are a, a + g and ωa + g + d. A two-level column is f(a) + p(g) + h(i),
// for a fixed binary part f, any binary part p or none, and a column h of the matrix. Sum a product of three contrasts
// over a and g. It vanishes, or leaves the product of two different h, or that of h with 1, p(d) or q(d) for one more
// part q. So for each p, make those columns of the matrix, and leave them out.

#include <set>

#include "oa/construct/derived.hpp"
#include "oa/construct/field.hpp"
#include "oa/construct/hadamard/orders.hpp"
#include "oa/construct/planner/frames.hpp"
#include "oa/construct/rules/rules.hpp"

namespace oasolve::rules {
namespace {

int part_of(int part, int element) { return popcount(static_cast<Word>(part & element)) % 2; }

Array with_three_four_levels(int m, RandomGenerator& random) {
  constexpr int f = 1;
  constexpr int omega = 2;
  const Field field(4);
  Array array = tabulate(16 * m, 3, 4, [&](int run, int column) {
    const int a = run / (4 * m);
    const int g = run / m % 4;
    return column == 0 ? a : column == 1 ? a ^ g : field.times(omega, a) ^ g ^ run % 4;
  });
  for (int p = 0; p < 4; ++p) {
    // The parts p + q of the second column and q of the third must cancel f(a).
    const auto cancels = [&](int q, int a) { return part_of(p ^ q ^ f, a) == part_of(q, field.times(omega, a)); };
    int q = 0;
    while (!cancels(q, 1) || !cancels(q, 2)) ++q;
    std::set parts{p, q};
    parts.erase(0);
    Array ties(m);
    for (const int part : parts) append_tabulated(ties, 1, 2, [&](int i, int) { return part_of(part, i % 4); });
    const Array h = tied_to(hadamard_matrix(m).saturated(), ties, random).value();
    append_tabulated(array, h.columns(), 2, [&](int run, int column) {
      return part_of(f, run / (4 * m)) ^ part_of(p, run / m % 4) ^ h.at(run % m, column);
    });
  }
  return array;
}

}  // namespace

void four_level_triple(Planner& planner, const ArraySize& size, Recipes& found) {
  const int m = size.runs / 16;
  if (size.runs % 64 != 0 || !has_hadamard_matrix(m)) return;
  const auto make = [m] {
    RandomGenerator random(1, 0);
    return with_three_four_levels(m, random);
  };
  const ArraySize own{size.runs, 3, with_columns({4, 4, 4}, 2, 4 * m - 9)};
  add_if_it_hosts(planner, size, {own, "three four-level columns beside Hadamard matrices", make}, found);
}

}  // namespace oasolve::rules
