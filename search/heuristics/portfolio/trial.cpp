#include "search/heuristics/portfolio/trial.hpp"

#include <algorithm>

#include "oa/statistics/pair_counts.hpp"

namespace oasolve {

int SearchState::open_order() const {
  if (best() == nullptr) return 1;
  const ScaledGwp& pattern = best()->pattern;
  const auto open = std::mismatch(pattern.begin(), pattern.end(), lower_bound.begin(), lower_bound.end()).first;
  return static_cast<int>(open - pattern.begin()) + 1;
}

bool SearchState::may_be_stronger() const {
  return best() != nullptr && strength < best()->array.columns() && oasolve::strength(best()->pattern) == strength &&
         oasolve::strength(lower_bound) >= std::min<std::ptrdiff_t>(strength + 1, std::ssize(lower_bound));
}

std::optional<Candidate> Trial::rate(const Array& array, const Candidate* rival) {
  Candidate candidate{goal.family.arrange(array).value(), pair_statistics(array, &start.stop).pattern};
  spent += array.runs() * array.runs() * (array.two_level() ? 1.5 : 4) + 3e2 * array.columns() * array.columns();
  if (strength(candidate.pattern) < goal.family.strength) return std::nullopt;
  if (preference.pattern_first()) {
    if (rival != nullptr && candidate.pattern > rival->pattern) return std::nullopt;
    if (state.best() != nullptr && candidate.pattern > state.best()->pattern) return candidate;
  }
  spent += preference.rate(candidate, start.stop);
  return candidate;
}

void Trial::offer(const Array& array) {
  std::optional<Candidate> candidate = rate(array, found ? &*found : nullptr);
  if (candidate && (!found || preference.compare(*candidate, *found) < 0)) found = std::move(candidate);
}

const Array& Trial::any_elite() {
  const std::size_t count = state.elite.size();
  return state.elite[start.random.one_in(2) ? 0 : start.random.below(count)]->array;
}

}  // namespace oasolve
