#include "oa/construct/linear/cyclic.hpp"

#include "oa/construct/linear/combinations.hpp"

namespace oasolve {
namespace {

/// Additions of vectors, in a field of even size. Others take about eight times as long.
constexpr std::int64_t max_additions = 4'000'000;

}  // namespace

std::vector<int> cyclic_vectors(const VectorSpace& space, int count, int strength) {
  const int q = space.scalars();
  const int top = space.size() / q;
  Combinations combinations(space, strength);
  std::vector<int> powers;
  // x^n is `remainder`. One with few terms gives a short word at once, so begin with those that have many.
  for (int remainder = space.size() - 1; remainder > 0; --remainder) {
    if (remainder % q == 0) continue;
    if (combinations.additions() * (q % 2 == 0 ? 1 : 8) > max_additions) break;
    combinations.clear();
    powers.clear();
    for (int power = 1; !combinations.has(power);) {
      powers.push_back(power);
      if (static_cast<int>(powers.size()) == count) return powers;
      combinations.choose(power);
      power = space.plus(power % top * q, space.times(power / top, remainder));
    }
  }
  return {};
}

}  // namespace oasolve
