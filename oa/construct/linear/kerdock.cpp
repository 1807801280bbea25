// The code is the image under the Gray map of a code over the integers modulo 4 (Hammons, Kumar, Calderbank, Sloane and
// Solé 1994). A word is a 0 and then one period of a sequence that x⁵ + 3x² + 2x + 3 annihilates, plus a constant.

#include "oa/construct/linear/kerdock.hpp"

#include <array>

#include "oa/construct/derived.hpp"
#include "oa/construct/tabulate.hpp"

namespace oasolve {

Array kerdock(int runs) {
  constexpr int degree = 5;
  constexpr int length = 1 << degree;
  std::vector<std::array<int, length>> words(1 << 2 * degree);
  for (int start = 0; std::array<int, length> & word : words) {
    for (int i = 1; i <= degree; ++i) word[i] = start >> 2 * (i - 1) & 3;
    for (int i = 1; i + degree < length; ++i) word[i + degree] = (word[i + 2] + 2 * word[i + 1] + word[i]) % 4;
    ++start;
  }
  const Array code = tabulate(4 * static_cast<int>(words.size()), 2 * length, 2, [&](int run, int column) {
    return (words[run / 4][column / 2] + run + column % 2) % 4 / 2;
  });
  return runs == code.runs() ? code : shortened(code, code.columns() - 1);
}

}  // namespace oasolve
