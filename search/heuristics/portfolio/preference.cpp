#include "search/heuristics/portfolio/preference.hpp"

#include "oa/subsets.hpp"

namespace oasolve {
namespace {

constexpr double max_work_for_a_tie = 4e7;

double aliasing_work(const Candidate& candidate) {
  const Array& array = candidate.array;
  const double for_a_set = array.two_level() ? 3 + 2 * array.words() : 20 + 2 * array.runs();
  return for_a_set * count_subsets(array.columns(), std::min(strength(candidate.pattern) + 1, array.columns()));
}

}  // namespace

bool Preference::can_break_ties(const Candidate& candidate) {
  const int order = strength(candidate.pattern) + 1;
  return order < candidate.array.columns() && aliasing_work(candidate) <= max_work_for_a_tie;
}

double Preference::rate(Candidate& candidate, const Stop& stop) const {
  double work = 0;
  if (resolution_first_ || can_break_ties(candidate)) {
    candidate.aliasing = worst_aliasing(candidate.array, strength(candidate.pattern), stop);
    work += aliasing_work(candidate);
  }
  if (!resolution_first_ && !pattern_first()) {
    candidate.key = criterion_.key_of(candidate.array, stop);
    const double entries = candidate.array.runs() * candidate.array.columns();
    work += 3e4 + entries * entries + (criterion_.needs().empty() ? 0 : 10 * aliasing_work(candidate));
  }
  return work;
}

std::partial_ordering Preference::compare(const Candidate& a, const Candidate& b) const {
  if (resolution_first_ && a.aliasing != b.aliasing) return a.aliasing <=> b.aliasing;
  if (a.key != b.key) return a.key <=> b.key;
  if (a.pattern != b.pattern) return a.pattern <=> b.pattern;
  return a.aliasing <=> b.aliasing;
}

}  // namespace oasolve
