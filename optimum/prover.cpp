#include "optimum/prover.hpp"

#include <algorithm>
#include <utility>

#include "catalog/catalog.hpp"
#include "oasolve/error.hpp"
#include "optimum/background_search.hpp"
#include "optimum/bounds/delsarte.hpp"
#include "optimum/bounds/existence.hpp"
#include "optimum/routes/projections.hpp"
#include "search/threads.hpp"

namespace oasolve {
namespace {

constexpr double theory_seconds = 2;
constexpr double counting_seconds = 5;
constexpr double tick_seconds = 0.05;

/// The first heuristic search: this many starts, or for a proof that goes on improving its array, this long.
constexpr std::uint64_t backward_starts = 64;
constexpr std::uint64_t forward_starts = 2;
constexpr double forward_growth = 16;
constexpr double first_search_seconds = 0.2;

constexpr double for_ever = 1e9;

}  // namespace

Family in_proof_order(Family family) {
  std::sort(family.levels.rbegin(), family.levels.rend());
  return family;
}

Prover::Prover(GmaRequest request, const Solver& solver, const Stop& stop)
    : request_(std::move(request)), solver_(solver), stop_(stop), knowledge_(in_proof_order(request_.family)) {
  if (request_.route == ProofRoute::projections && !BestProjections::serves(request_.family)) {
    refuse("projections serve two levels, up to 28 runs and N-8 to N-1 columns; leave out --route");
  }
  if (!request_.at_most) return;
  if (!allows(ProofRoute::enumeration)) refuse("--at-most directs an enumeration; leave out --route");
  const int t = request_.family.strength;
  if (strength(*request_.at_most) < std::min<std::ptrdiff_t>(t, std::ssize(*request_.at_most))) {
    refuse("the entries of --at-most start with N²A1, so at strength {0} the first {0} must be 0", t);
  }
  request_.route = ProofRoute::enumeration;
  std::ignore = directive();
}

bool Prover::allows(ProofRoute route) const { return request_.route == ProofRoute::any || request_.route == route; }

void Prover::prove(const OnProgress& on_progress) {
  consult_catalog(request_.route == ProofRoute::any);
  if (allows(ProofRoute::delsarte) && !knowledge_.settled()) {
    bound_by_theory(allows(ProofRoute::enumeration) ? theory_seconds : for_ever);
  }
  if (!knowledge_.settled()) find_good_array(!allows(ProofRoute::enumeration));
  if (allows(ProofRoute::projections) && !knowledge_.settled()) try_projections();
  if (allows(ProofRoute::enumeration)) enumerate_until_settled(on_progress);
  count_classes();
}

void Prover::consult_catalog(bool with_proof) {
  const Family& family = knowledge_.family();
  const auto entry = request_.use_catalog ? find_in_catalog(family.runs, family.levels) : std::nullopt;
  if (!entry) return;
  knowledge_.offer(entry->array);
  if (!with_proof) return;
  const Proof proof{"catalog", fmt::format("the catalog, from {}: {}", entry->by, entry->how), entry->assumes};
  if (entry->proved) knowledge_.prove(entry->array, entry->classes, proof);
  if (entry->weak_gma_proved && !entry->proved) {
    knowledge_.raise({entry->pattern.begin(), entry->pattern.begin() + strength(entry->pattern) + 1}, proof);
  }
  knowledge_.raise(entry->lower_bound, proof);
}

void Prover::bound_by_theory(double seconds) {
  const Family& family = knowledge_.family();
  if (const auto reason = why_impossible(family.runs, family.levels, family.strength)) {
    ScaledGwp not_all_zero(family.strength);
    not_all_zero.back() = 1;
    return knowledge_.raise(std::move(not_all_zero), {"bound", *reason});
  }
  const Stop limit(&stop_, seconds);
  ScaledGwp bound = delsarte_bound(family.runs, family.levels, limit);
  const char* how = std::ssize(bound) == family.columns() ? "Delsarte's linear programming bound, in exact arithmetic"
                                                          : "counting, and Delsarte's bound as far as it was solved";
  knowledge_.raise(std::move(bound), {"delsarte", how});
}

GoodArrays& Prover::good_arrays() {
  if (good_arrays_) return *good_arrays_;
  std::vector<Array> given = request_.given;
  if (request_.use_catalog) {
    for (CatalogEntry& entry : catalog_entries(request_.family.runs)) given.push_back(std::move(entry.array));
  }
  return good_arrays_.emplace(knowledge_, solver_.setup, std::move(given));
}

void Prover::find_good_array(bool repeatable) { search_once(repeatable ? for_ever : first_search_seconds, stop_); }

void Prover::add_what_is_quick() {
  bound_by_theory(first_search_seconds);
  if (good_arrays_ && knowledge_.answer().array) return;
  consult_catalog(false);
  search_once(first_search_seconds, Stop());
}

void Prover::search_once(double seconds, const Stop& stop) {
  GoodArrays& arrays = good_arrays();
  for (const auto& [search, starts] : {std::pair(&GoodArrays::search_backward, backward_starts),
                                       std::pair(&GoodArrays::search_forward, forward_starts)}) {
    if (knowledge_.settled()) return;
    const Stop limit(&stop, seconds);
    (arrays.*search)({request_.seed, starts, solver_.threads, &limit, forward_growth});
  }
}

void Prover::try_projections() {
  if (!BestProjections::serves(knowledge_.family())) return;
  try {
    const auto best = BestProjections::find(knowledge_.family(), solver_.threads, stop_);
    if (!best) return;
    knowledge_.prove(best->one(), std::nullopt, BestProjections::proof(request_.family.runs));
    tried_counting_ = true;
    const Stop limit(&stop_, request_.route == ProofRoute::projections ? for_ever : counting_seconds);
    knowledge_.prove(best->one(), best->count_classes(solver_.threads, limit),
                     BestProjections::proof(request_.family.runs));
  } catch (const Stopped&) {
    return;
  }
}

Directive Prover::directive() const {
  return {knowledge_.family(), request_.at_most.value_or(knowledge_.answer().pattern)};
}

void Prover::enumerate_until_settled(const OnProgress& on_progress) {
  if (knowledge_.settled() || stop_.requested()) return;
  std::optional<BackgroundSearch> side;
  if (!request_.at_most) side.emplace(knowledge_, good_arrays(), solver_, request_.seed, stop_);
  const bool alone = thread_count(solver_.threads) == 1;
  // A stronger array changes the entry to bound, and with it the deletion rule, so the search then starts again.
  for (bool complete = false; !complete && !knowledge_.settled() && !stop_.requested();) {
    const DirectedSearch search(directive(), solver_, knowledge_);
    Stop outdated(&stop_);
    EnumerationHooks hooks = search.hooks();
    hooks.tick_seconds = tick_seconds;
    hooks.on_tick = [&](const LiveEnumeration& live) {
      if (on_progress) on_progress(live.progress());
      if (side && alone) std::ignore = live.snapshot([&] { side->await_rest(); });
      if (side) side->check();
      search.tighten();
      if (knowledge_.settled() || directive().settled() != search.directive().settled()) outdated.request();
    };
    complete = search.run(outdated, hooks);
  }
}

void Prover::count_classes() {
  const GmaAnswer known = knowledge_.answer();
  if (known.status != GmaAnswer::Status::proved || known.classes || std::exchange(tried_counting_, true)) return;
  const Stop limit(&stop_, counting_seconds);
  try {
    if (BestProjections::serves(knowledge_.family()) && strength(known.pattern) == 2) {
      if (const auto best = BestProjections::find(knowledge_.family(), solver_.threads, limit)) {
        return knowledge_.prove(best->one(), best->count_classes(solver_.threads, limit),
                                BestProjections::proof(request_.family.runs));
      }
    }
  } catch (const Stopped&) {
    return;
  }
  const DirectedSearch search(Directive(knowledge_.family(), known.pattern), solver_, knowledge_);
  search.run(limit, search.hooks());
}

}  // namespace oasolve
