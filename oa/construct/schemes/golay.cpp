// The autocorrelations of a Golay pair A, B sum to 0 at every shift, and so do those of (A + B)/2 and (A - B)/2. Just
// one of these two is nonzero at each place. Give them two of the three contrasts of a slice, and give the third
// contrast to one more slice. The cyclic shifts of that column are then orthogonal.

#include "oa/construct/schemes/golay.hpp"

#include <array>
#include <string>

#include "oa/construct/tabulate.hpp"

namespace oasolve {
namespace {

/// With 1 for -1. Those of lengths 10 and 26 are Golay's (1961, 1962), and the others are doubled from them.
std::array<std::string, 2> golay_pair(int length) {
  if (length == 1) return {"0", "0"};
  if (length == 10) return {"0010101100", "0010000011"};
  if (length == 26) return {"00001001101010110100011000", "00001001101000001011100111"};
  const auto [a, b] = golay_pair(length / 2);
  std::string negated = b;
  for (char& sign : negated) sign = sign == '0' ? '1' : '0';
  return {a + b, a + negated};
}

}  // namespace

bool has_golay_slices(int slices) {
  int length = slices - 1;
  if (length < 2) return false;
  while (length % 2 == 0 && length != 10 && length != 26) length /= 2;
  return length == 1 || length == 10 || length == 26;
}

Array golay_slices(int slices) {
  const std::array<std::string, 2> pair = golay_pair(slices - 1);
  return tabulate(4 * slices, slices, 2, [&](int run, int column) {
    const int place = (run / 4 + column) % slices;
    const int low = run % 2;
    const int high = run / 2 % 2;
    if (place == slices - 1) return low ^ high;
    return (pair[0][place] == pair[1][place] ? low : high) ^ (pair[0][place] - '0');
  });
}

}  // namespace oasolve
