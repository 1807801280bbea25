#include "optimum/evidence/tracker.hpp"

#include <algorithm>
#include <utility>

#include "oasolve/error.hpp"
#include "search/heuristics/portfolio/preference.hpp"

namespace oasolve {

void OptimumTracker::offer(const Array& array) {
  if (array.runs() != family_.runs || array.columns() != family_.columns()) return;
  std::optional<Array> arranged = family_.arrange(array);
  if (!arranged) return;
  Candidate offered{std::move(*arranged), scaled_gwp(array)};
  if (strength(offered.pattern) < family_.strength || first_broken(constraints_, offered.array) != nullptr) return;
  const std::lock_guard lock(mutex_);
  if (known_.array && offered.pattern >= known_.pattern) {
    if (offered.pattern > known_.pattern || offered.array == *known_.array) return;
    const Preference preference;
    Candidate held{*known_.array, known_.pattern};
    for (Candidate* candidate : {&offered, &held}) preference.rate(*candidate, Stop());
    if (preference.compare(offered, held) >= 0) return;
  }
  known_.array = std::move(offered.array);
  known_.pattern = std::move(offered.pattern);
}

void OptimumTracker::raise(ScaledGwp lower_bound, Evidence proof) {
  const std::lock_guard lock(mutex_);
  if (lower_bound <= known_.lower_bound) return;
  known_.lower_bound = std::move(lower_bound);
  known_.proof = std::move(proof);
}

void OptimumTracker::prove(const Array& array, std::optional<std::uint64_t> classes, const Evidence& proof) {
  offer(array);
  ScaledGwp pattern = scaled_gwp(array);
  raise(pattern, proof);
  const std::lock_guard lock(mutex_);
  if (pattern < known_.lower_bound) throw CheckError("two routes disagree on the best pattern; do not trust either");
  if (!classes || known_.classes) return;
  known_.classes = classes;
  known_.counted_by = proof;
}

Optimum OptimumTracker::answer() const {
  const std::lock_guard lock(mutex_);
  Optimum answer = known_;
  const ScaledGwp& bound = answer.lower_bound;
  if (answer.array && answer.pattern < bound) {
    throw CheckError(
        fmt::format("an array lies below the bound from {}; do not trust that", describe(answer.proof.value())));
  }
  if (answer.array && answer.pattern == bound) answer.status = Optimum::Status::proved;
  if (strength(bound) < std::min<std::ptrdiff_t>(family_.strength, std::ssize(bound))) {
    answer.status = Optimum::Status::none;
    answer.classes = 0;
  }
  return answer;
}

}  // namespace oasolve
