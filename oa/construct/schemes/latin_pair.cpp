// Both constructions leave out the pairs of some fixed levels, and a smaller pair of squares on those levels adds them.

#include "oa/construct/schemes/latin_pair.hpp"

#include <array>

#include "oa/construct/field.hpp"
#include "oa/construct/linear/linear.hpp"
#include "oa/construct/tabulate.hpp"

namespace oasolve {
namespace {

using LatinRuns = std::vector<std::array<int, 4>>;

bool is_three_fields_and_one(int order) { return order % 6 == 4 && is_prime_power(order / 3); }

/// A power t of a prime with order = 3t + u, where u is such a power too, from 3 to t; or 0.
int wilson_order(int order) {
  for (int t = order / 3 - 1; order - 3 * t <= t; --t) {
    if (t >= 4 && is_prime_power(t) && is_prime_power(order - 3 * t)) return t;
  }
  return 0;
}

/// After Bose, Shrikhande and Parker (1960). The levels below the modulus are integers, and the others are fixed. Take
/// each base in the four orders that the Klein group gives its places, and the run of zeros. In any two columns the
/// integers among these differ by each amount once, so their translates hold each pair once.
LatinRuns translates_of(const LatinRuns& bases, int modulus) {
  LatinRuns runs;
  const auto translate = [&](const std::array<int, 4>& base, int turn) {
    for (int shift = 0; shift < modulus; ++shift) {
      std::array<int, 4>& run = runs.emplace_back();
      for (int column = 0; column < 4; ++column) {
        const int level = base[column ^ turn];
        run[column] = level < modulus ? (level + shift) % modulus : level;
      }
    }
  };
  for (const std::array<int, 4>& base : bases) {
    for (int turn = 0; turn < 4; ++turn) translate(base, turn);
  }
  translate({}, 0);
  return runs;
}

/// After Wilson (1974). Each level of an OA(t², 5, t, 2) becomes three, so each run becomes an OA(9, 4, 3, 2). Where
/// the fifth column names one of the fixed levels, the run becomes an OA(16, 4, 4, 2) with that level as the fourth,
/// and without the run that has only that level.
LatinRuns tripled(int t, int fixed) {
  const Array outer = rao_hamming(t, 2, 5);
  const Array three = rao_hamming(3, 2);
  const Array four = rao_hamming(4, 2);
  LatinRuns runs;
  for (int run = 0; run < outer.runs(); ++run) {
    const int fifth = outer.at(run, 4);
    const int extra = fifth < fixed ? 1 : 0;
    const Array& inner = extra == 1 ? four : three;
    for (int copy = extra; copy < inner.runs(); ++copy) {
      std::array<int, 4>& levels = runs.emplace_back();
      for (int column = 0; column < 4; ++column) {
        const int part = inner.at(copy, column) - extra;
        levels[column] = part < 0 ? 3 * t + fifth : 3 * outer.at(run, column) + part;
      }
    }
  }
  return runs;
}

}  // namespace

bool has_latin_pair(int order) {
  return is_three_fields_and_one(order) || order == 14 || (order % 4 == 2 && wilson_order(order) != 0);
}

Array latin_pair(int order) {
  int fixed = 0;
  LatinRuns runs;
  if (is_three_fields_and_one(order)) {
    fixed = order / 3;
    const int modulus = order - fixed;
    for (int i = 1; i <= fixed; ++i) runs.push_back({0, i, modulus - i, modulus + i - 1});
    runs = translates_of(runs, modulus);
  } else if (order == 14) {
    fixed = 3;
    runs = translates_of({{0, 1, 2, 4}, {0, 3, 5, 11}, {0, 4, 7, 12}, {0, 5, 10, 13}}, 11);
  } else {
    fixed = order - 3 * wilson_order(order);
    runs = tripled(wilson_order(order), fixed);
  }
  const Array on_fixed = rao_hamming(fixed, 2, 4);
  const int others = static_cast<int>(runs.size());
  return tabulate(order * order, 4, order, [&](int run, int column) {
    return run < others ? runs[run][column] : order - fixed + on_fixed.at(run - others, column);
  });
}

}  // namespace oasolve
