#include "cp/branchers/lex_leader.hpp"

#include "oasolve/mask_propagator.hpp"

namespace oasolve {
namespace {

constexpr std::size_t max_elements = 64;

/// The least and the greatest level that a run may have.
std::pair<int, int> range_of(const PartialColumn& column, int run) {
  int least = 0;
  int most = column.levels() - 1;
  while (!column.run_may(run, least)) ++least;
  while (!column.run_may(run, most)) --most;
  return {least, most};
}

bool not_above_image(PartialColumn& column, const Permutation& source) {
  // A two-level image that starts with 1 is compared after its levels are swapped.
  const auto [first_least, first_most] = range_of(column, source[0]);
  if (column.levels() == 2 && first_least != first_most) return true;
  const int swap = column.levels() == 2 ? first_least : 0;
  for (int run = 0; run < column.runs(); ++run) {
    const auto [own_least, own_most] = range_of(column, run);
    const auto [a, b] = range_of(column, source[run]);
    const auto [least, most] = std::minmax({a ^ swap, b ^ swap});
    if (own_least == own_most && least == most && own_least == least) continue;
    for (int level = most + 1; level <= own_most; ++level) {
      if (!column.forbid_run(run, level)) return false;
    }
    for (int level = least; level < own_least; ++level) {
      if (!column.forbid_run(source[run], level ^ swap)) return false;
    }
    if (source[run] != run || swap != 0) break;
  }
  return true;
}

}  // namespace

LexLeader::LexLeader(const Group& h) {
  if (!h.trivial()) elements_ = h.elements(max_elements);
}

void LexLeader::post(ColumnSpace& space) const {
  if (!elements_.empty()) RulePropagator<LexLeader>::post(space, *this);
}

bool LexLeader::prune(PartialColumn& column) const {
  for (int before = -1; before != column.changes();) {
    before = column.changes();
    for (const Permutation& element : elements_) {
      if (!not_above_image(column, element)) return false;
    }
  }
  return true;
}

}  // namespace oasolve
