// A scheme over four levels has three binary parts: the high bit of each entry, the low bit, and their sum. The columns
// of one part are orthogonal as columns of ±1. Complete them to a Hadamard matrix, and add each new column h to that
// part of g, the place in the slice. The result is orthogonal to d + g, because h is orthogonal to that part of d and
// the other parts of g are balanced. If the scheme is balanced in two blocks, and h too, it can be nested as well.

#include "oa/construct/hadamard/completion.hpp"

#include "oa/construct/derived.hpp"
#include "oa/construct/field.hpp"
#include "oa/construct/hadamard/orders.hpp"
#include "oa/construct/planner/frames.hpp"
#include "oa/construct/rules/rules.hpp"
#include "oa/construct/schemes/difference_scheme.hpp"
#include "oa/construct/schemes/group.hpp"

namespace oasolve::rules {
namespace {

int binary_part(int entry, int part) { return popcount(static_cast<Word>(entry & part)) % 2; }

/// The columns that make a Hadamard matrix of the given ones, of which the first is constant; none if none are found.
Array missing_columns(const Array& given, RandomGenerator& random) {
  const int rows = given.runs();
  if (given.columns() > 3) return hadamard_completion(given, random).value_or(Array(rows));
  return tied_to(hadamard_matrix(rows).saturated(), given.without(0), random).value();
}

/// With two blocks the scheme is balanced in each, and its column of zeros is left out. Otherwise that comes first.
SliceFrame completed(const Array& scheme, int blocks) {
  const int rows = scheme.runs();
  const Array ties = Array::full_factorial(rows, LevelList(blocks - 1, 2));
  Array columns =
      tabulate(4 * rows, scheme.columns(), 4, [&](int run, int d) { return scheme.at(run / 4, d) ^ run % 4; });
  append_tabulated(columns, blocks - 1, 8, [&](int run, int) { return run / (2 * rows) * 4 + run % 4; });
  RandomGenerator random(1, 0);
  for (int part = 1; part < 4; ++part) {
    Array given = beside(tabulate(rows, blocks - 1, 2, [](int, int) { return 0; }), ties);
    append_tabulated(given, scheme.columns(), 2, [&](int row, int d) { return binary_part(scheme.at(row, d), part); });
    const Array added = missing_columns(given, random);
    append_tabulated(columns, added.columns(), 2,
                     [&](int run, int h) { return added.at(run / 4, h) ^ binary_part(run % 4, part); });
  }
  return {columns, ties, "completing a four-level difference scheme to Hadamard matrices"};
}

std::vector<SliceFrame> completed_frames(int rows) {
  const Array scheme = with_zero_column(difference_scheme(rows, 4));
  std::vector<SliceFrame> frames;
  if (scheme.columns() > 3 && scheme.columns() < rows) append_with_mergers(completed(scheme, 1), frames);
  if (rows % 8 == 0) append_with_mergers(completed(blocked_scheme(rows, 2, 4), 2), frames);
  const Field field(4);
  const auto three_columns = [&](int row, int d) { return field.times(row % 4, d); };
  append_with_mergers(completed(tabulate(rows, 3, 4, three_columns), 1), frames);
  return frames;
}

}  // namespace

void completion(Planner& planner, const ArraySize& size, Recipes& found) {
  const int rows = size.runs / 4;
  if (size.runs % 16 != 0 || rows < 12 || !has_hadamard_matrix(rows) || size.columns_with(4) < 2) return;
  add_from_frames(planner, size, planner.frames("completion", size.runs, [&] { return completed_frames(rows); }),
                  found);
}

}  // namespace oasolve::rules
