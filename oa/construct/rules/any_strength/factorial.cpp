// A full factorial has every strength, and balanced columns in any order have strength 1.

#include "oa/construct/derived.hpp"
#include "oa/construct/field.hpp"
#include "oa/construct/linear/linear.hpp"
#include "oa/construct/rules/rules.hpp"

namespace oasolve::rules {

void factorial(Planner& planner, const ArraySize& size, Recipes& found) {
  const int runs = size.runs;
  int cells = 1;
  for (auto count = size.levels.begin(); count != size.levels.end() && cells <= runs; ++count) cells *= *count;
  if (runs % cells == 0) {
    found.push_back({"a full factorial", [=](RandomGenerator&) { return Array::full_factorial(runs, size.levels); }});
  } else if (size.strength == 1) {
    found.push_back({"balanced columns", [=](RandomGenerator& random) {
                       Array array(runs);
                       for (const int& count : size.levels) {
                         const Array column = Array::full_factorial(runs, {&count, 1});
                         array = beside(std::move(array), shuffled_runs(column, random));
                       }
                       return array;
                     }});
  } else if (const int q = size.levels.back(); runs > max_runs_with_variety && runs == q * q && is_prime_power(q)) {
    found.push_back({"the lines of a finite plane",
                     [=, &planner](RandomGenerator&) { return rao_hamming(q, 2, size.columns(), &planner.stop()); }});
  }
}

}  // namespace oasolve::rules
