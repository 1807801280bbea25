// The columns of a Hadamard matrix are orthogonal, and a code of dual distance t + 1 has strength t.

#include "oa/construct/hadamard/orders.hpp"
#include "oa/construct/linear/kerdock.hpp"
#include "oa/construct/linear/nordstrom_robinson.hpp"
#include "oa/construct/rules/rules.hpp"

namespace oasolve::rules {

void two_level(Planner& /*planner*/, const ArraySize& size, Recipes& found) {
  if (!size.two_level()) return;
  const int runs = size.runs;
  const auto suffices = [&](int own_runs, int columns, int strength) {
    return runs == own_runs && size.columns() <= columns && size.strength == strength;
  };
  const bool cheaper_in_pieces = runs > max_runs_with_spares && runs > 4 * size.columns();
  if (size.strength == 2 && has_hadamard_matrix(runs) && !cheaper_in_pieces) {
    // Williamson's matrices take a search, so each is made once.
    found.push_back({"a Hadamard matrix", [runs, made = Array()](RandomGenerator&) mutable {
                       if (made.runs() == 0) made = hadamard_matrix(runs).saturated();
                       return made;
                     }});
    // For a power of 2 that is Sylvester's matrix, in which every main effect is completely aliased.
    for (const HadamardMethod method : {HadamardMethod::paley_1, HadamardMethod::twin_prime}) {
      if (runs > 16 && has_hadamard_matrix(runs, HadamardMethod::sylvester) && has_hadamard_matrix(runs, method)) {
        found.push_back(
            {"a Hadamard matrix", [=](RandomGenerator&) { return hadamard_matrix(runs, method).saturated(); }});
      }
    }
  }
  if (suffices(128, 15, 4) || suffices(256, 16, 5)) {
    found.push_back({"the Nordstrom-Robinson code", [=](RandomGenerator&) { return nordstrom_robinson(runs); }});
  }
  if (suffices(256, 19, 4) || suffices(512, 20, 5)) {
    found.push_back({"the lengthened Nordstrom-Robinson code",
                     [=](RandomGenerator&) { return lengthened_nordstrom_robinson(runs); }});
  }
  if (suffices(2048, 63, 4) || suffices(4096, 64, 5)) {
    found.push_back({"the Kerdock code", [=](RandomGenerator&) { return kerdock(runs); }});
  }
}

}  // namespace oasolve::rules
