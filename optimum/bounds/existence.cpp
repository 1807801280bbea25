// The bounds for one level count s also hold for a mixed array: columns can be dropped, and the levels of a column with
// a multiple of s can be merged into s. See Hedayat, Sloane and Stufken, Orthogonal Arrays (1999), chapter 2.

#include "optimum/bounds/existence.hpp"

#include <algorithm>
#include <set>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "oa/run_bounds.hpp"

namespace oasolve {
namespace {

using Reason = std::optional<std::string>;

/// The step does not divide the runs. Names as few columns as show that.
std::string indivisible(int runs, std::span<const int> levels, const BigInt& step) {
  const BigInt missing = step / gcd(step, BigInt(runs));
  int prime = 2;
  while (missing % prime != 0) ++prime;
  const auto power_in = [&](int count) {
    int power = 1;
    while (count % (power * prime) == 0) power *= prime;
    return power;
  };
  std::vector<int> order(levels.begin(), levels.end());
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return power_in(a) > power_in(b); });
  std::vector<int> clash;
  BigInt product = 1;
  for (auto count = order.begin(); runs % product == 0; product *= *count++) clash.push_back(*count);
  if (clash.size() == 1) {
    return fmt::format("{0} levels must occur equally often, and {0} does not divide {1}", clash[0], runs);
  }
  return fmt::format("the {} combinations of levels must occur equally often, and {} does not divide {}",
                     fmt::join(clash, " x "), product.get_str(), runs);
}

/// Bush (1952), for arrays of index 1.
int max_by_bush(int levels, int strength) {
  if (levels <= strength) return strength + 1;
  return levels + strength - (strength >= 3 && levels % 2 == 1 ? 2 : 1);
}

/// Bose and Bush (1952), at strength 2. Let another run agree with the first in i columns. The strength fixes the sums
/// of i and of i(i-1) over those runs, and so that of (i-x)(i-x-1), which is not negative for a whole number x.
bool breaks_bose_bush(long index, long levels, long columns) {
  const BigInt others = index * levels * levels - 1;
  const BigInt agreements = columns * (index * levels - 1);
  const BigInt x = agreements / others;
  return BigInt(columns) * (columns - 1) * (index - 1) - 2 * x * agreements + x * (x + 1) * others < 0;
}

Reason against_equal_levels(int runs, int columns, int levels, int strength) {
  if (columns <= strength) return std::nullopt;
  int index = runs;
  for (int column = 0; column < strength; ++column) index /= levels;
  const auto allows = [&](const char* theorem, int most) {
    return fmt::format("{} allows at most {} factors of {} levels in {} runs", theorem, most, levels, runs);
  };
  if (index == 1 && columns > max_by_bush(levels, strength)) {
    return allows("Bush's bound", max_by_bush(levels, strength));
  }
  // The runs at one level of each of t-2 columns have strength 2 in the others.
  const int fixed = strength - 2;
  if (index == 1 && levels == 6 && columns > fixed + 3) return allows("Tarry's theorem on Latin squares", fixed + 3);
  for (int others = 3; others <= columns - fixed; ++others) {
    if (breaks_bose_bush(index, levels, others)) return allows("the bound of Bose and Bush", fixed + others - 1);
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> why_impossible(int runs, std::span<const int> levels, int strength) {
  strength = std::min(strength, static_cast<int>(levels.size()));
  if (const BigInt step = run_step(levels, strength); runs % step != 0) return indivisible(runs, levels, step);
  if (const BigInt least = rao_bound(levels, strength); runs < least) {
    return fmt::format("Rao's bound demands at least {} runs", least.get_str());
  }
  if (strength < 2) return std::nullopt;
  for (const int count : std::set(levels.begin(), levels.end())) {
    const auto columns = std::count_if(levels.begin(), levels.end(), [&](int other) { return other % count == 0; });
    if (Reason reason = against_equal_levels(runs, static_cast<int>(columns), count, strength)) return reason;
  }
  return std::nullopt;
}

}  // namespace oasolve
