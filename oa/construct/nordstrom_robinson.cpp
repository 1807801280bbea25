// The code is the image under the Gray map of the octacode, the extended cyclic code over the integers modulo 4 with
// the generator x³ + 2x² + x + 3 (Hammons, Kumar, Calderbank, Sloane and Solé 1994).

#include "oa/construct/nordstrom_robinson.hpp"

#include <array>

#include "oa/construct/derived.hpp"
#include "oa/construct/nearest.hpp"
#include "oa/construct/tabulate.hpp"
#include "oa/error.hpp"

namespace oasolve {
namespace {

constexpr int words = 256;

int octacode_entry(int word, int place) {
  constexpr std::array generator{3, 1, 2, 1, 0, 0, 0};
  int sum = 0;
  for (int row = 0; row < 4; ++row) sum += (word >> 2 * row & 3) * (place == 7 ? 1 : generator[(7 + place - row) % 7]);
  return sum % 4;
}

}  // namespace

bool has_nordstrom_robinson(int runs) { return runs >= 32 && words % runs == 0; }

Array nordstrom_robinson(int runs) {
  if (!has_nordstrom_robinson(runs)) {
    refuse("the Nordstrom-Robinson array and its shortenings have 256, 128, 64 or 32 runs, not {} (try {})", runs,
           nearest_that_work(runs, words, has_nordstrom_robinson));
  }
  Array array = tabulate(words, 16, 2,
                         [](int run, int column) { return (octacode_entry(run, column / 2) + column % 2) % 4 / 2; });
  int strength = 5;
  for (; array.runs() > runs; --strength) array = shortened(array, array.columns() - 1);
  return checked(std::move(array), strength);
}

}  // namespace oasolve
