#include "oa/construct/schemes/group.hpp"

#include "oa/construct/field.hpp"
#include "oa/construct/tabulate.hpp"

namespace oasolve {

std::function<int(int, int)> group_addition(int levels) {
  if (!is_prime_power(levels)) return [levels](int a, int b) { return (a + b) % levels; };
  return [field = Field(levels)](int a, int b) { return field.plus(a, b); };
}

Array with_zero_column(const Array& scheme) {
  const auto plus = group_addition(scheme.levels(0));
  std::vector<int> opposites(scheme.runs());
  for (int row = 0; row < scheme.runs(); ++row) {
    while (plus(scheme.at(row, 0), opposites[row]) != 0) ++opposites[row];
  }
  return tabulate(scheme.runs(), scheme.columns(), scheme.levels(0),
                  [&](int row, int column) { return plus(scheme.at(row, column), opposites[row]); });
}

}  // namespace oasolve
