#pragma once

// Like the programs in the manual, these files get fmt, Gecode and the standard containers from oasolve's headers.

#include <oasolve/oasolve.hpp>

#define EXPECT(...) guard::expect((__VA_ARGS__), #__VA_ARGS__, __FILE__, __LINE__)

namespace guard {

using namespace oasolve;
using Ints = std::vector<int>;
using Rows = std::vector<Ints>;
using Words = std::vector<Word>;

inline int failures = 0;

inline void expect(bool holds, const char* claim, const char* file, int line) {
  if (holds) return;
  fmt::print("{}:{}: false: {}\n", file, line, claim);
  ++failures;
}

template <typename Error, typename Action>
bool throws(const Action& action) {
  try {
    action();
  } catch (const Error&) {
    return true;
  }
  return false;
}

inline Words words_of(std::span<const Word> words) { return {words.begin(), words.end()}; }

/// OA(4,3,2,2). Its packed columns are 0b1100, 0b1010 and 0b0110.
inline Array half_fraction() { return Array::from_rows({{0, 0, 0}, {0, 1, 1}, {1, 0, 1}, {1, 1, 0}}); }

/// The classes with all columns of the family.
inline int count_classes(const Family& family, const Constraints& constraints) {
  int classes = 0;
  for_each_class(
      family, constraints, [&](const Array& array) { classes += array.columns() == family.columns(); }, 1);
  return classes;
}

}  // namespace guard
