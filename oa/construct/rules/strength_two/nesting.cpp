// Take r slices of m runs, group the slices into s equal blocks, and let x be a column of an array of m runs. If d is a
// column of a difference scheme with a row for each slice, d + x is balanced in each slice. Two such sums are
// orthogonal because their x are, or else because the difference of their d is balanced. If d is also balanced in each
// block, d + x is orthogonal to the column with s·m levels that names the block and the place in the slice. The rest
// has r runs, and gives up an s-level column for the blocks. With one block this is the Kronecker sum of Wang and Wu
// (1991).

#include <fmt/format.h>

#include "oa/construct/derived.hpp"
#include "oa/construct/field.hpp"
#include "oa/construct/planner/frames.hpp"
#include "oa/construct/rules/rules.hpp"
#include "oa/construct/schemes/difference_scheme.hpp"
#include "oa/construct/schemes/group.hpp"

namespace oasolve::rules {
namespace {

struct Nest {
  int slices;
  int size;
  int blocks;

  [[nodiscard]] LevelList tied() const { return LevelList(blocks > 1 ? 1 : 0, blocks); }

  /// A scheme that is balanced in the blocks. Any orthogonal array beside the blocks is one.
  [[nodiscard]] Array scheme(Planner& planner, int levels, int columns, RandomGenerator& random) const {
    if (blocked_scheme_columns(slices, blocks, levels) >= columns) return blocked_scheme(slices, blocks, levels);
    const LevelList wanted(columns, levels);
    return drawn(made_beside(planner, Array::full_factorial(slices, tied()), wanted, random), wanted, random);
  }

  [[nodiscard]] int scheme_width(Planner& planner, int levels) const {
    const int by_sums = blocked_scheme_columns(slices, blocks, levels);
    return levels > 2 && by_sums > 0 ? by_sums : std::max(by_sums, planner.max_columns(slices, tied(), levels, slices));
  }

  /// The large column, and then the sums for each inner column in turn.
  [[nodiscard]] Array frame(Planner& planner, const LevelList& inner_levels, RandomGenerator& random) const {
    const Array inner = drawn(planner.make(size, inner_levels, 2, random), inner_levels, random);
    const int block_runs = slices / blocks * size;
    Array array =
        tabulate(slices * size, 1, blocks * size, [&](int run, int) { return run / block_runs * size + run % size; });
    for (int x = 0; x < inner.columns(); ++x) {
      const int levels = inner.levels(x);
      const int width = scheme_width(planner, levels);
      const Array added = scheme(planner, levels, width, random);
      const auto plus = group_addition(levels);
      append_tabulated(array, width, levels,
                       [&](int run, int d) { return plus(added.at(run / size, d), inner.at(run % size, x)); });
    }
    return array;
  }
};

void add_nested(Planner& planner, const ArraySize& size, const Nest& nest, Recipes& found) {
  const int large = nest.blocks * nest.size;
  std::map<int, int> widths;
  LevelList useful;
  for (const int levels : size.distinct_levels()) {
    if (nest.size % levels != 0 || nest.slices % (nest.blocks * levels) != 0) continue;
    const int width = widths[levels] = nest.scheme_width(planner, levels);
    if (width > 0) useful.insert(useful.begin(), (size.columns_with(levels) + width - 1) / width, levels);
  }
  if (useful.empty()) return;
  for (const LevelList& inner : planner.widest_choices(nest.size, {}, useful, 2)) {
    std::vector<Host> hosts{{large}};
    for (const int levels : inner) hosts.insert(hosts.end(), widths[levels], {levels});
    hosts.push_back({nest.slices, nest.tied()});
    const std::optional<Packing> packing = packed_into(planner, size, hosts);
    if (!packing) continue;
    const auto make = [=, &planner](RandomGenerator& random) {
      const Array ties = Array::full_factorial(nest.slices, nest.tied());
      const Array across = stretched(made_beside(planner, ties, packing->back(), random), nest.size);
      const Array frame = nest.frame(planner, inner, random);
      return beside(unpacked(planner, frame, *packing, 2, random), across);
    };
    found.push_back({fmt::format("nesting a difference scheme in an array of {} runs", nest.slices), make});
    return;
  }
}

}  // namespace

void nesting(Planner& planner, const ArraySize& size, Recipes& found) {
  for (int m = 2; m * m <= size.runs; ++m) {
    if (size.runs % m != 0) continue;
    const int slices = size.runs / m;
    // With one block and a field, slicing does as well.
    for (int blocks = is_prime_power(m) ? 2 : 1; 2 * blocks <= slices && found.empty(); ++blocks) {
      if (slices % blocks == 0) add_nested(planner, size, {slices, m, blocks}, found);
    }
  }
}

}  // namespace oasolve::rules
