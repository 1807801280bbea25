#include "oa/construct/hadamard/hadamard.hpp"

#include <array>

#include "oa/construct/tabulate.hpp"
#include "oasolve/error.hpp"
#include "oasolve/statistics.hpp"

namespace oasolve {

bool is_hadamard(const Array& array) {
  if (array.runs() == 0 || array.columns() != array.runs() || !array.two_level()) return false;
  for (int a = 0; a < array.columns(); ++a) {
    for (int b = 0; b < a; ++b) {
      if (j_characteristic(array, std::array{a, b}) != 0) return false;
    }
  }
  return true;
}

Hadamard::Hadamard(Array entries) : entries_(std::move(entries)) {
  if (!is_hadamard(entries_)) throw CheckError(fmt::format("a matrix of order {} is no Hadamard matrix", order()));
}

std::optional<Hadamard> Hadamard::from(const Array& array) {
  const int runs = array.runs();
  const int missing = runs - array.columns();
  if (missing != 0 && missing != 1) return std::nullopt;
  for (const int levels : array.levels()) {
    if (levels > 2) return std::nullopt;
  }
  // A constant column may come with one level only.
  Array square = tabulate(runs, runs, 2,
                          [&](int run, int column) { return column < missing ? 0 : array.at(run, column - missing); });
  if (!is_hadamard(square)) return std::nullopt;
  return Hadamard(std::move(square));
}

Hadamard Hadamard::transposed() const {
  return Hadamard(tabulate(order(), order(), 2, [&](int run, int column) { return entries_.at(column, run); }));
}

Hadamard Hadamard::normalised() const {
  return Hadamard(tabulate(order(), order(), 2, [&](int run, int column) {
    return entries_.at(run, column) ^ entries_.at(run, 0) ^ entries_.at(0, column) ^ entries_.at(0, 0);
  }));
}

Array Hadamard::saturated(int column) const {
  Array array(order());
  std::vector<Word> product(entries_.words());
  for (int other = 0; other < order(); ++other) {
    if (other == column) continue;
    for (int word = 0; word < entries_.words(); ++word) {
      product[word] = entries_.column(other)[word] ^ entries_.column(column)[word];
    }
    array.append(2, product);
  }
  return array;
}

Hadamard kronecker(const Hadamard& a, const Hadamard& b) {
  const int block = b.order();
  return Hadamard(tabulate(a.order() * block, a.order() * block, 2, [&](int run, int column) {
    return a.entries().at(run / block, column / block) ^ b.entries().at(run % block, column % block);
  }));
}

}  // namespace oasolve
