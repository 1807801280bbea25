// Every solvable group is a tower of cyclic extensions. One step takes an automorphism α of H with α^c = 1 and a
// central element z that α fixes, and adds an element b with b·x = α(x)·b and b^c = z.

#include "search/symmetric/random_group.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

namespace oasolve::symmetric {
namespace {

Permutation identity_on(int points) {
  Permutation images(points);
  std::iota(images.begin(), images.end(), 0);
  return images;
}

/// 1, α, α², ..., up to the order of α.
std::vector<Permutation> powers_of(const Permutation& alpha) {
  std::vector<Permutation> powers{identity_on(static_cast<int>(alpha.size()))};
  for (Permutation next = alpha; next != powers.front();) {
    powers.push_back(next);
    for (int& image : next) image = alpha[image];
  }
  return powers;
}

GroupTable extended(const GroupTable& base, const std::vector<Permutation>& powers, int degree, int z) {
  const int n = base.order;
  GroupTable group{.order = n * degree, .products = {}, .generators = base.generators};
  group.generators.push_back(n);
  group.products.reserve(group.order * group.order);
  for (int i = 0; i < degree; ++i) {
    const Permutation& twist = powers[i % powers.size()];
    for (int x = 0; x < n; ++x) {
      for (int j = 0; j < degree; ++j) {
        const int left = i + j < degree ? x : base.times(x, z);
        const int offset = (i + j) % degree * n;
        for (int y = 0; y < n; ++y) group.products.push_back(base.times(left, twist[y]) + offset);
      }
    }
  }
  const char sign = z != 0 ? '.' : powers.size() > 1 ? ':' : 'x';
  const bool bare = base.name.find_first_of(sign == 'x' ? ":." : "x:.") == std::string::npos;
  const std::string left = bare ? base.name : "(" + base.name + ")";
  group.name = n == 1 ? fmt::format("Z{}", degree) : fmt::format("{} {} Z{}", left, sign, degree);
  return group;
}

/// The automorphism with these images of the generators, if there is one.
std::optional<Permutation> automorphism_with(const GroupTable& group, const std::vector<int>& images) {
  Permutation map(group.order, -1);
  map[0] = 0;
  std::vector<int> reached{0};
  for (std::size_t next = 0; next < reached.size(); ++next) {
    for (std::size_t i = 0; i < images.size(); ++i) {
      const int element = group.times(reached[next], group.generators[i]);
      const int image = group.times(map[reached[next]], images[i]);
      if (map[element] == image) continue;
      if (map[element] >= 0 || image == 0) return std::nullopt;
      map[element] = image;
      reached.push_back(element);
    }
  }
  return map;
}

/// One that maps the first `kept` elements, a subgroup, to themselves. It is the identity if no other turns up.
Permutation draw_automorphism(const GroupTable& group, int kept, RandomGenerator& random) {
  std::vector<std::vector<int>> choices(group.generators.size());
  for (int element = 1; element < group.order; ++element) {
    const int order = group.order_of(element);
    for (std::size_t i = 0; i < choices.size(); ++i) {
      const int generator = group.generators[i];
      if ((generator < kept) == (element < kept) && group.order_of(generator) == order) choices[i].push_back(element);
    }
  }
  for (int tries = 0; tries < 20; ++tries) {
    std::vector<int> images = group.generators;
    for (std::size_t i = 0; i < images.size(); ++i) {
      if (!random.one_in(4)) images[i] = choices[i][random.below(choices[i].size())];
    }
    if (images == group.generators) continue;
    if (std::optional<Permutation> found = automorphism_with(group, images)) return *found;
  }
  return identity_on(group.order);
}

/// One from 2 to `limit`, or 1 if there is none.
int draw_divisor(int number, int limit, RandomGenerator& random) {
  int chosen = 1;
  for (int divisor = 2, count = 0; divisor <= std::min(number, limit); ++divisor) {
    if (number % divisor == 0 && random.one_in(++count)) chosen = divisor;
  }
  return chosen;
}

int draw_fixed_central(const GroupTable& group, const Permutation& alpha, RandomGenerator& random) {
  int chosen = 0;
  for (int z = 1, count = 0; z < group.order; ++z) {
    const auto commutes = [&](int other) { return group.times(z, other) == group.times(other, z); };
    if (alpha[z] != z || !std::all_of(group.generators.begin(), group.generators.end(), commutes)) continue;
    if (random.one_in(++count)) chosen = z;
  }
  return chosen;
}

}  // namespace

std::vector<int> level_group_factors(int levels) {
  std::vector<int> factors;
  for (int prime = 2; levels > 1; ++prime) {
    for (std::size_t place = 0; levels % prime == 0; ++place, levels /= prime) {
      if (place == factors.size()) factors.push_back(1);
      factors[place] *= prime;
    }
  }
  return factors;
}

GroupTable level_group(int levels) {
  GroupTable group;
  for (const int factor : level_group_factors(levels)) group = extended(group, {identity_on(group.order)}, factor, 0);
  return group;
}

std::optional<GroupTable> draw_group(const GroupTable& normal, int min_order, int max_order,
                                     const std::vector<int>& hints, RandomGenerator& random) {
  GroupTable group = normal;
  int degree = 0;
  while (group.order < min_order || (2 * group.order <= max_order && random.one_in(3))) {
    const int room = max_order / group.order;
    if (room < 2) return std::nullopt;
    std::vector<Permutation> powers{identity_on(group.order)};
    if (group.order > 2 && !random.one_in(3)) {
      powers = powers_of(draw_automorphism(group, normal.order, random));
      const int order = static_cast<int>(powers.size());
      powers = powers_of(powers[order / draw_divisor(order, room, random) % order]);
    }
    if (const int order = static_cast<int>(powers.size()); order > 1) {
      degree = order * (random.one_in(5) ? random.between(1, std::min(3, room / order)) : 1);
    } else if (degree == 0 || degree > room || !random.one_in(3)) {
      degree = random.one_in(2) ? draw_divisor(hints[random.below(hints.size())], room, random) : 1;
      if (degree == 1) degree = random.between(2, random.one_in(4) ? room : std::min(room, 7));
    }
    const int z = random.one_in(6) ? draw_fixed_central(group, powers[1 % powers.size()], random) : 0;
    group = extended(group, powers, degree, z);
  }
  if (group.order > max_order) return std::nullopt;
  return group;
}

}  // namespace oasolve::symmetric
