#include <algorithm>
#include <array>

#include <doctest/doctest.h>

#include "oa/check/checker.hpp"
#include "oa/construct/composer/constructed_arrays.hpp"
#include "oa/construct/derived.hpp"
#include "oa/construct/field.hpp"
#include "oa/construct/hadamard/orders.hpp"
#include "oa/construct/linear/linear.hpp"
#include "oa/construct/linear/nordstrom_robinson.hpp"
#include "oa/construct/schemes/addelman_kempthorne.hpp"
#include "oa/construct/tabulate.hpp"
#include "oa/construct/verify.hpp"
#include "oasolve/error.hpp"
#include "oasolve/statistics.hpp"

using namespace oasolve;
using doctest::Contains;

namespace {

/// By the independent checker.
bool is_oa(const Array& array, int runs, int columns, int levels, int strength) {
  return array.runs() == runs && array.levels() == std::vector<int>(columns, levels) &&
         check::has_strength(array.rows(), array.levels(), strength);
}

}  // namespace

TEST_CASE("fields obey the laws of a field") {
  for (const int size : {2, 3, 4, 7, 8, 9, 16, 25, 27}) {
    CAPTURE(size);
    const Field f(size);
    bool lawful = true;
    for (int a = 0; a < size; ++a) {
      for (int b = 0; b < size; ++b) {
        lawful &= f.plus(f.minus(a, b), b) == a && (b == 0 || f.times(f.over(a, b), b) == a);
        for (int c = 0; c < size; ++c) lawful &= f.times(a, f.plus(b, c)) == f.plus(f.times(a, b), f.times(a, c));
      }
    }
    CHECK(lawful);
  }
  CHECK(Field(7).times(3, 4) == 5);
  CHECK(Field(4).times(2, 2) == 3);
  CHECK(Field(8).times(2, 4) == 3);
  CHECK_THROWS_WITH_AS(Field(6), Contains("try 5 or 7"), InputError);
}

TEST_CASE("there is a Hadamard matrix of all orders to 256 but four") {
  std::vector<int> missing;
  for (int order = 4; order <= 256; order += 4) {
    if (!has_hadamard_matrix(order)) {
      missing.push_back(order);
      continue;
    }
    CHECK(is_oa(hadamard_matrix(order).saturated(order / 3), order, order - 1, 2, 2));
  }
  CHECK(missing == std::vector{156, 172, 188, 236});
}

TEST_CASE("every method gives a normalised Hadamard matrix") {
  for (const int order : {1, 2, 4, 12, 20, 28, 36, 44, 52, 60, 64, 68, 76, 84, 100}) {
    for (const Hadamard& matrix : hadamard_matrices(order)) {
      CHECK(matrix.order() == order);
      CHECK(matrix.normalised() == matrix);
      if (order > 2) CHECK(is_oa(matrix.saturated(), order, order - 1, 2, 2));
    }
  }
  CHECK(hadamard_matrices(28).size() == 3);
  CHECK(hadamard_matrices(36).back() == hadamard_matrix(36, HadamardMethod::twin_prime));
}

TEST_CASE("an order without a matrix is refused with the nearest that have one") {
  CHECK_THROWS_WITH_AS(hadamard_matrix(30), Contains("multiple of 4; 30 is not one (try 28 or 32)"), InputError);
  CHECK_THROWS_WITH_AS(hadamard_matrix(188), Contains("order 188 (try 184 or 192)"), InputError);
  CHECK_THROWS_WITH_AS(hadamard_matrix(2048), Contains("(try 1024)"), InputError);
  CHECK_THROWS_WITH_AS(hadamard_matrix(36, HadamardMethod::paley_1), Contains("try 32 or 44"), InputError);
}

TEST_CASE("a Hadamard matrix is recognised, also without its constant column, and nothing else is") {
  const Hadamard matrix = hadamard_matrix(12);
  CHECK(Hadamard::from(Array::from_rows(matrix.entries().rows())) == matrix);
  CHECK(Hadamard::from(matrix.saturated()) == matrix);
  std::vector<std::vector<int>> rows = matrix.entries().rows();
  rows[5][7] ^= 1;
  CHECK(!Hadamard::from(Array::from_rows(rows)));
  CHECK(!Hadamard::from(matrix.saturated().without(0)));
  CHECK_THROWS_AS(Hadamard{matrix.saturated()}, CheckError);
}

TEST_CASE("the linear arrays have their sizes and strengths") {
  CHECK(is_oa(rao_hamming(2, 4), 16, 15, 2, 2));
  CHECK(is_oa(rao_hamming(3, 4), 81, 40, 3, 2));
  CHECK(is_oa(rao_hamming(4, 3), 64, 21, 4, 2));
  CHECK(is_oa(rao_hamming(9, 2), 81, 10, 9, 2));
  CHECK(is_oa(bush(5, 3), 125, 6, 5, 3));
  CHECK(is_oa(bush(4, 3), 64, 6, 4, 3));
  CHECK(is_oa(bush(8, 3), 512, 10, 8, 3));
  CHECK(is_oa(bush(5, 4), 625, 6, 5, 4));
  CHECK(is_oa(bush(3, 5), 243, 6, 3, 5));
  CHECK(is_oa(ovoid(3), 81, 10, 3, 3));
  CHECK(is_oa(ovoid(4), 256, 17, 4, 3));
  CHECK(linear_array(3, {{1, 0, 1}, {0, 1, 2}}).rows()[5] == std::vector{1, 2, 2});
  CHECK_THROWS_WITH_AS(linear_array(3, {{1, 0}, {0, 3}}), Contains("3 is not one"), InputError);
  CHECK_THROWS_WITH_AS(linear_array(3, {{1, 0}, {2, 0}}), Contains("column 2"), InputError);
  CHECK_THROWS_WITH_AS(linear_array(3, {{1, 0}, {2}}), Contains("another has 1"), InputError);
  CHECK_THROWS_WITH_AS(bush(256, 900), Contains("go up to"), InputError);
}

TEST_CASE("a generator matrix is read with or without separators") {
  CHECK(parse_generator(3, "# tetracode\r\n1011\r\n\n0, 1\t1 2 # last") == Generator{{1, 0, 1, 1}, {0, 1, 1, 2}});
  CHECK(parse_generator(3, "10 1") == Generator{{10, 1}});
  CHECK(parse_generator(11, "10") == Generator{{10}});
  CHECK_THROWS_WITH_AS(parse_generator(3, "101\n1x1"), Contains("entry 2 in row 2"), InputError);
  CHECK_THROWS_AS(parse_generator(3, "1 99999999999"), InputError);
}

TEST_CASE("the arrays of Addelman and Kempthorne have strength 2, for odd and even levels") {
  for (const int levels : {2, 3, 4, 5, 7, 8, 9}) {
    CHECK(is_oa(addelman_kempthorne(levels, 2), 2 * levels * levels, 2 * levels + 1, levels, 2));
  }
  CHECK(is_oa(addelman_kempthorne(3, 3), 54, 25, 3, 2));
  CHECK(is_oa(addelman_kempthorne(4, 3), 128, 41, 4, 2));
  CHECK(is_oa(addelman_kempthorne(3, 4), 162, 79, 3, 2));
}

TEST_CASE("the Nordstrom-Robinson array has the distances of its code, and shortens") {
  const Array array = nordstrom_robinson(256);
  CHECK(is_oa(array, 256, 16, 2, 5));
  std::vector<std::int64_t> pairs{1, 0, 0, 0, 0, 0, 112, 0, 30, 0, 112, 0, 0, 0, 0, 0, 1};
  for (std::int64_t& count : pairs) count *= 256;
  CHECK(pairs_at_distance(array) == pairs);
  CHECK(is_oa(nordstrom_robinson(128), 128, 15, 2, 4));
  CHECK(is_oa(nordstrom_robinson(64), 64, 14, 2, 3));
  CHECK(is_oa(nordstrom_robinson(32), 32, 13, 2, 2));
  CHECK_THROWS_WITH_AS(nordstrom_robinson(96), Contains("try 64 or 128"), InputError);
}

TEST_CASE("folding over raises an even strength") {
  CHECK(is_oa(fold_over(hadamard_matrix(20).saturated()), 40, 20, 2, 3));
  CHECK(is_oa(fold_over(nordstrom_robinson(128)), 256, 16, 2, 5));
  CHECK(is_oa(fold_over(bush(2, 3)), 16, 5, 2, 3));
  CHECK_THROWS_WITH_AS(fold_over(ovoid(3)), Contains("column 1 has 3"), InputError);
  CHECK_THROWS_WITH_AS(fold_over(Array::from_rows({{0}, {1}, {1}})), Contains("equally often"), InputError);
}

TEST_CASE("the check of a construction finds the strength of codes, of long arrays and of wide ones") {
  Array spoiled = rao_hamming(3, 3);
  std::vector<Level> entries = spoiled.entries(12);
  std::swap(entries.back(), *std::find(entries.begin() + 9, entries.end(), (entries.back() + 1) % 3));
  spoiled.remove_last();
  spoiled.append_entries(3, entries);
  for (const Array& array :
       {bush(2, 6), rao_hamming(2, 5), ovoid(4), bush(9, 3).project(std::vector{0, 1, 2, 2}), nordstrom_robinson(128),
        hadamard_matrix(44).saturated(), addelman_kempthorne(3, 2), replicated(bush(2, 3), 15), spoiled}) {
    const int t = verified_strength(array, 0);
    CHECK(check::has_strength(array.rows(), array.levels(), t));
    CHECK(!check::has_strength(array.rows(), array.levels(), t + 1));
    CHECK(verified_strength(array, t) == t);
    CHECK_THROWS_AS(require_strength(array, t + 1), CheckError);
  }
}

TEST_CASE("the constructions give orthogonal arrays of the size asked for") {
  for (const auto& [runs, levels, widest] : std::vector<std::array<int, 3>>{{4, 2, 3},
                                                                            {40, 2, 39},
                                                                            {156, 2, 0},
                                                                            {18, 3, 8},
                                                                            {36, 3, 8},
                                                                            {81, 3, 40},
                                                                            {32, 4, 10},
                                                                            {36, 6, 0},
                                                                            {6, 3, 0}}) {
    const int shown = runs;
    CAPTURE(shown);
    int columns = 0;
    for (const Array& array : constructed_arrays(runs, levels)) {
      CHECK(array.runs() == runs);
      CHECK(check::has_strength(array.rows(), array.levels(), 2));
      columns = std::max(columns, array.columns());
    }
    CHECK(columns == widest);
  }
}
