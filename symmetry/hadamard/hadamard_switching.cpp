#include "symmetry/hadamard/hadamard_switching.hpp"

#include <algorithm>

#include "oa/construct/tabulate.hpp"

namespace oasolve {

void for_each_triple(const Hadamard& matrix, const std::function<void(int, int, int, std::span<const int>)>& visit) {
  const int order = matrix.order();
  const int words = matrix.entries().words();
  const Word* columns = matrix.entries().packed().data();
  std::vector<int> sizes(order);
  for (int a = 0; a < order; ++a) {
    for (int b = a + 1; b < order; ++b) {
      for (int c = b + 1; c + 1 < order; ++c) {
        for (int w = 0; w < words; ++w) {
          const Word product = columns[a * words + w] ^ columns[b * words + w] ^ columns[c * words + w];
          for (int d = c + 1; d < order; ++d) {
            const int j = (w == 0 ? order : sizes[d]) - 2 * popcount(product ^ columns[d * words + w]);
            sizes[d] = w + 1 < words ? j : std::abs(j);
          }
        }
        visit(a, b, c, sizes);
      }
    }
  }
}

std::vector<Quadruple> switchable_quadruples(const Hadamard& matrix) {
  const int wanted = matrix.order() % 8 == 0 ? matrix.order() : matrix.order() - 8;
  std::vector<Quadruple> quadruples;
  for_each_triple(matrix, [&](int a, int b, int c, std::span<const int> sizes) {
    for (int d = c + 1; d < matrix.order(); ++d) {
      if (sizes[d] == wanted) quadruples.push_back({a, b, c, d});
    }
  });
  return quadruples;
}

// The rows in which the product of the quadruple has its usual sign fall into four fields, by their signs in the
// quadruple. One field is negated there; which one makes no difference to the class. A Hall set also has four rows
// with the other sign, and these are negated in the columns that would otherwise no longer be orthogonal to it.
Hadamard switched(const Hadamard& matrix, const Quadruple& quadruple) {
  const Array& entries = matrix.entries();
  const int order = matrix.order();
  std::vector<Word> signs(order);
  int odd_rows = 0;
  for (int row = 0; row < order; ++row) {
    const int first = entries.at(row, quadruple[0]);
    for (int i = 1; i < 4; ++i) signs[row] |= static_cast<Word>(entries.at(row, quadruple[i]) ^ first) << i;
    odd_rows += popcount(signs[row]) % 2;
  }
  const auto usual = [&](Word row_signs) { return (popcount(row_signs) % 2 == 1) == (2 * odd_rows > order); };
  const Word field = *std::find_if(signs.begin(), signs.end(), usual);

  std::vector<int> product_in_field(order);
  for (int row = 0; row < order; ++row) {
    if (signs[row] != field) continue;
    for (int column = 0; column < order; ++column) {
      product_in_field[column] += entries.at(row, column) == entries.at(row, quadruple[0]) ? 1 : -1;
    }
  }
  return Hadamard(tabulate(order, order, 2, [&](int row, int column) {
    const bool inside = std::find(quadruple.begin(), quadruple.end(), column) != quadruple.end();
    const bool negated = inside ? signs[row] == field : !usual(signs[row]) && product_in_field[column] != 0;
    return entries.at(row, column) ^ static_cast<int>(negated);
  }));
}

}  // namespace oasolve
