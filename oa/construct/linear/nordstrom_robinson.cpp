// The code is the image under the Gray map of the octacode, the extended cyclic code over the integers modulo 4 with
// the generator x³ + 2x² + x + 3 (Hammons, Kumar, Calderbank, Sloane and Solé 1994).

#include "oa/construct/linear/nordstrom_robinson.hpp"

#include <algorithm>
#include <array>

#include "oa/construct/derived.hpp"
#include "oa/construct/nearest.hpp"
#include "oa/construct/tabulate.hpp"
#include "oasolve/error.hpp"

namespace oasolve {
namespace {

constexpr int code_words = 256;

int octacode_entry(int word, int place) {
  constexpr std::array generator{3, 1, 2, 1, 0, 0, 0};
  int sum = 0;
  for (int row = 0; row < 4; ++row) sum += (word >> 2 * row & 3) * (place == 7 ? 1 : generator[(7 + place - row) % 7]);
  return sum % 4;
}

}  // namespace

bool has_nordstrom_robinson(int runs) { return runs >= 32 && code_words % runs == 0; }

Array nordstrom_robinson(int runs) {
  if (!has_nordstrom_robinson(runs)) {
    refuse("the Nordstrom-Robinson array and its shortenings have 256, 128, 64 or 32 runs, not {} (try {})", runs,
           nearest_that_work(runs, code_words, has_nordstrom_robinson));
  }
  Array array = tabulate(code_words, 16, 2,
                         [](int run, int column) { return (octacode_entry(run, column / 2) + column % 2) % 4 / 2; });
  while (array.runs() > runs) array = shortened(array, array.columns() - 1);
  return array;
}

// The code falls into 8 cosets of the Reed-Muller code, each of strength 3, and the words of 4 bits into 8 pairs of
// opposites, each of strength 1. Every word of a coset is continued by both words of its pair.
Array lengthened_nordstrom_robinson(int runs) {
  const Array code = nordstrom_robinson(code_words);
  const auto in_one_coset = [&](int a, int b) {
    int distance = 0;
    for (int column = 0; column < code.columns(); ++column) distance += code.at(a, column) ^ code.at(b, column);
    return distance % 8 == 0;
  };
  std::vector<int> leaders;
  std::vector<int> cosets(code_words);
  for (int word = 0; word < code_words; ++word) {
    const auto leader = std::find_if(leaders.begin(), leaders.end(), [&](int one) { return in_one_coset(one, word); });
    cosets[word] = static_cast<int>(leader - leaders.begin());
    if (leader == leaders.end()) leaders.push_back(word);
  }
  Array array = stretched(code, 2);
  append_tabulated(array, 4, 2, [&](int run, int column) { return (cosets[run / 2] >> column ^ run) & 1; });
  return runs == code_words ? shortened(array, array.columns() - 1) : array;
}

}  // namespace oasolve
