// A cap has no three points on a line, so it gives strength 3. In GF(3)^6, let E hold the vectors of weight 1, R those
// of weight 6 with an even number of twos, D those whose support is a block of the 2-(6,3,2) design, and D' those with
// the other supports of weight 3. Up to sign, D and R are Hill's (1973) cap of 56 points; so are D' and R. With both
// signs and a further coordinate 1 they give 112 points. Put D and R, D' and R, and twice E over the four points of a
// line. That gives 248, since no sum of two vectors from the first two sets, or within one of them, has weight 1 (Edel
// 2004).

#include "oa/construct/linear/linear.hpp"
#include "oa/construct/planner/packing.hpp"
#include "oa/construct/rules/rules.hpp"

namespace oasolve::rules {
namespace {

constexpr int hill_dimension = 6;
enum class CapSet { axes, design, other_design };

/// The blocks are {i, i + 1, 5} and {i, i + 1, i + 3}, with i modulo 5.
bool is_design_block(int support) {
  for (int i = 0; i < 5; ++i) {
    const int pair = 1 << i | 1 << (i + 1) % 5;
    if (support == (pair | 1 << 5) || support == (pair | 1 << (i + 3) % 5)) return true;
  }
  return false;
}

/// Adds the vectors of the set, each followed by `tail`. Without a tail it takes one of each pair of opposites.
void append_cap_set(Generator& rows, CapSet set, const std::vector<int>& tail) {
  rows.resize(hill_dimension + tail.size());
  for (int support = 1; support < 1 << hill_dimension; ++support) {
    const int weight = popcount(static_cast<Word>(support));
    for (int twos = 0; twos <= support; ++twos) {
      if ((twos & ~support) != 0 || (tail.empty() && (twos & support & -support) != 0)) continue;
      const bool in_r = weight == hill_dimension && popcount(static_cast<Word>(twos)) % 2 == 0;
      const bool in_d = weight == 3 && is_design_block(support) == (set == CapSet::design);
      if (set == CapSet::axes ? weight != 1 : !in_r && !in_d) continue;
      for (int i = 0; i < hill_dimension; ++i) rows[i].push_back((support >> i & 1) + (twos >> i & 1));
      for (std::size_t i = 0; i < tail.size(); ++i) rows[hill_dimension + i].push_back(tail[i]);
    }
  }
}

Array ternary_cap(int columns) {
  Generator rows;
  if (columns < 248) {
    append_cap_set(rows, CapSet::design, std::vector(columns == 56 ? 0 : 1, 1));
  } else {
    append_cap_set(rows, CapSet::design, {1, 0});
    append_cap_set(rows, CapSet::other_design, {0, 1});
    append_cap_set(rows, CapSet::axes, {1, 1});
    append_cap_set(rows, CapSet::axes, {1, 2});
  }
  return linear_array(3, rows);
}

}  // namespace

void ternary_caps(Planner& planner, const ArraySize& size, Recipes& found) {
  const int columns = size.runs == 729 ? 56 : size.runs == 2187 ? 112 : size.runs == 6561 ? 248 : 0;
  if (columns == 0) return;
  const ArraySize own{size.runs, 3, LevelList(columns, 3)};
  add_if_it_hosts(planner, size, {own, "Hill's cap", [columns] { return ternary_cap(columns); }}, found);
}

}  // namespace oasolve::rules
