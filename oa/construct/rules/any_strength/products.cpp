// The direct product of an array for the powers of one prime in the level counts, and one for what is left of them.
// A column that has a part in each is grouped from the two (MacNeish 1922). Any t columns involve at most t of each.

#include <array>
#include <numeric>

#include "oa/construct/derived.hpp"
#include "oa/construct/field.hpp"
#include "oa/construct/rules/rules.hpp"

namespace oasolve::rules {
namespace {

/// Each run of `outer` beside each run of another isomorph of `inner`: as strong as the direct product.
Array varied_product(const Array& outer, const Array& inner, RandomGenerator& random) {
  std::vector<Array> copies(outer.runs());
  for (Array& copy : copies) copy = relabelled(drawn(inner, inner.levels(), random), random);
  return beside(stretched(outer, inner.runs()), stacked(copies));
}

/// A varied product spreads the aliasing of one part thinly, which may or may not lower the aberration.
enum class ProductForm { direct, second_varied, first_varied };

Array product_in(ProductForm form, const Array& a, const Array& b, RandomGenerator& random) {
  if (form == ProductForm::direct) return direct_product(a, b);
  if (form == ProductForm::second_varied) return varied_product(a, b, random);
  const Array swapped = varied_product(b, a, random);
  std::vector<int> order(swapped.columns());
  std::iota(order.begin(), order.end(), 0);
  std::rotate(order.begin(), order.begin() + b.columns(), order.end());
  return swapped.project(order);
}

}  // namespace

void products(Planner& planner, const ArraySize& size, Recipes& found) {
  int prime = size.levels.back();
  for (const int count : size.levels) prime = std::min(prime, least_prime_factor(count));
  std::array<LevelList, 2> parts;
  for (const int count : size.levels) {
    int power = 1;
    while (count % (power * prime) == 0) power *= prime;
    if (power > 1) parts[0].push_back(power);
    if (power < count) parts[1].push_back(count / power);
  }
  if (parts[1].empty()) return;
  const int strength = size.strength;
  for (int first = prime; first < size.runs; first += prime) {
    const int second = size.runs / first;
    if (first * second != size.runs || !within_bounds(first, parts[0], strength)) continue;
    if (!planner.can_make(second, parts[1], strength) || !planner.can_make(first, parts[0], strength)) continue;
    const auto make = [=, &planner](ProductForm form, RandomGenerator& random) {
      // The order of the draws is fixed here, because compilers differ in that of arguments.
      const Array right = drawn(planner.make(second, parts[1], strength, random), parts[1], random);
      const Array left = drawn(planner.make(first, parts[0], strength, random), parts[0], random);
      const Array product = product_in(form, left, right, random);
      Array array(size.runs);
      std::array next{0, static_cast<int>(parts[0].size())};
      for (const int count : size.levels) {
        std::vector<int> columns;
        if (count % prime == 0) columns.push_back(next[0]++);
        if (columns.empty() || product.levels(columns[0]) < count) columns.push_back(next[1]++);
        array = beside(std::move(array), grouped(product, columns));
      }
      return array;
    };
    for (const ProductForm form : {ProductForm::direct, ProductForm::second_varied, ProductForm::first_varied}) {
      found.push_back({"a product of smaller arrays", std::bind_front(make, form)});
    }
  }
}

}  // namespace oasolve::rules
