#include "optimum/routes/theory.hpp"

#include <fmt/format.h>

#include "catalog/catalog.hpp"
#include "optimum/bounds/delsarte.hpp"
#include "optimum/bounds/existence.hpp"
#include "optimum/evidence/evidence.hpp"

namespace oasolve {
namespace {

void bound_by_counting(OptimumTracker& tracker) {
  const Family& family = tracker.family();
  if (const auto reason = why_impossible(family.runs, family.levels, family.strength)) {
    ScaledGwp not_all_zero(std::min(family.strength, family.columns()));
    not_all_zero.back() = 1;
    tracker.raise(std::move(not_all_zero), CountingBound{*reason});
  }
}

}  // namespace

void bound_by_theory(OptimumTracker& tracker, double seconds, const Stop& stop) {
  bound_by_counting(tracker);
  if (tracker.settled()) return;
  const Family& family = tracker.family();
  const ScaledGwp bound = delsarte_bound(family.runs, family.levels, Stop(&stop, seconds));
  tracker.raise(bound, DelsarteBound{std::ssize(bound) == family.columns()});
}

void bound_by_catalog(OptimumTracker& tracker) {
  bound_by_counting(tracker);
  const std::optional<CatalogEntry> found = find_in_catalog(tracker.family().runs, tracker.family().levels);
  if (!found || tracker.settled()) return;
  const CatalogEntry& entry = *found;
  tracker.offer(entry.array);
  CatalogProof proof{entry.by, entry.how, entry.assumes, parse_route(entry.route)};
  const int t = tracker.family().strength;
  if (entry.proved && strength(entry.pattern) >= t) return tracker.prove(entry.array, entry.classes, proof);

  // The entry's own sentence is about its array, which is no reason for a bound.
  ScaledGwp bound = entry.pattern;
  if (!entry.proved) bound.resize(entry.weak_gma_proved ? strength(bound) + 1 : 0);
  bound = std::max(bound, entry.lower_bound);
  const bool impossible = strength(bound) < std::min<std::ptrdiff_t>(t, std::ssize(bound));
  proof.how =
      fmt::format("{} shows {}",
                  proof.route == ProofRoute::delsarte      ? "Delsarte's linear programming bound"
                  : proof.route == ProofRoute::projections ? "a search of all saturated arrays"
                                                           : "a complete enumeration",
                  impossible ? fmt::format("that no array has strength {}", strength(bound) + 1) : "this bound");
  tracker.raise(std::move(bound), std::move(proof));
}

}  // namespace oasolve
