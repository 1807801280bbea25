#include "optimum/prover.hpp"

#include <algorithm>
#include <utility>

#include "oa/check/checker.hpp"
#include "oasolve/error.hpp"
#include "optimum/background_search.hpp"
#include "optimum/evidence/evidence.hpp"
#include "optimum/routes/final_pass.hpp"
#include "optimum/routes/projections.hpp"
#include "optimum/routes/theory.hpp"

namespace oasolve {
namespace {

constexpr double for_ever = 1e9;
constexpr double theory_seconds = 2;
constexpr double tick_seconds = 0.05;

/// Far more than Delsarte's bound takes where it proves anything, so that the clock hardly ever changes a fixed plan.
constexpr double fixed_theory_seconds = 20;

/// The work of the first search for an array. A fixed plan cannot take a better array later, so it searches on while
/// that pays.
constexpr double first_search_work = 5e7;
constexpr double fixed_search_work = 2e9;

/// For each of the three steps that may follow a stop.
constexpr double late_seconds = 0.1;

}  // namespace

Prover::Prover(ProofRequest request, const EnumerationOptions& options, const Stop& stop)
    : request_(std::move(request)),
      options_(options),
      stop_(stop),
      tracker_(in_proof_order(request_.family), {}, request_.constraints),
      supply_(tracker_, options.setup, std::move(request_.given), request_.use_catalog, request_.seed) {
  for (const auto& constraint : request_.constraints) {
    if (!constraint->hereditary()) {
      refuse("{} chooses the column to delete, and so does the bound of a proof; leave it out", constraint->name());
    }
    if (request_.route == ProofRoute::projections) refuse("projections know of no `constraint`; leave out `route`");
  }
  if (request_.route == ProofRoute::projections && !BestProjections::serves(request_.family)) {
    refuse(
        "projections serve two levels: up to 28 runs with N-8 to N-1 columns, and a multiple of 8 up to 56 runs with "
        "N/2-7 to N/2 columns, if those are more than N/3; leave out `route`");
  }
  if (!request_.at_most) return;
  if (!allows(ProofRoute::enumeration)) refuse("`at_most` directs an enumeration; leave out `route`");
  const int t = request_.family.strength;
  if (strength(*request_.at_most) < std::min<std::ptrdiff_t>(t, std::ssize(*request_.at_most))) {
    refuse("the entries of `at_most` start with N²A1, so at strength {0} the first {0} must be 0", t);
  }
  request_.route = ProofRoute::enumeration;
  std::ignore = scope();
}

bool Prover::allows(ProofRoute route) const {
  return request_.route == ProofRoute::automatic || request_.route == route;
}

SearchScope Prover::scope() const { return {tracker_.family(), request_.at_most.value_or(tracker_.answer().pattern)}; }

/// With more than two levels, a plan of release 0.1 ends at its first entry above 0, and has a bound for that entry.
SearchScope Prover::scope(const ProofPlan& plan) const {
  return {tracker_.family(), plan.at_most, std::ssize(plan.at_most) > strength(plan.at_most) + 1};
}

std::vector<std::string> Prover::constraint_names() const {
  std::vector<std::string> names;
  names.reserve(request_.constraints.size());
  for (const auto& constraint : request_.constraints) names.push_back(constraint->name());
  std::sort(names.begin(), names.end());
  return names;
}

/// Whether a stored plan is one for this request.
bool Prover::can_follow(const std::optional<ProofPlan>& plan) const {
  if (!plan || plan->family != request_.family || !allows(plan->route) || plan->constraints != constraint_names()) {
    return false;
  }
  return !request_.at_most || scope().at_most() == plan->at_most ||
         SearchScope(tracker_.family(), *request_.at_most, false).at_most() == plan->at_most;
}

bool Prover::counted_by_projections(const ScaledGwp& pattern) const {
  return request_.constraints.empty() && BestProjections::count_classes_of(tracker_.family(), pattern);
}

ProofPlan Prover::plan() {
  if (request_.route == ProofRoute::projections) return plan_from_here();
  const bool can_go_on = allows(ProofRoute::enumeration);
  if (request_.use_catalog && request_.route == ProofRoute::automatic && request_.constraints.empty()) {
    bound_by_catalog(tracker_);
  }
  if (allows(ProofRoute::delsarte)) bound_by_theory(tracker_, can_go_on ? theory_seconds : for_ever, stop_);
  search_once(can_go_on ? first_search_work : fixed_search_work, stop_);
  return plan_from_here();
}

ProofPlan Prover::fixed_plan(const std::string& folder, std::optional<double> max_seconds) {
  const Family& family = request_.family;
  if (!folder.empty() && StoreFiles{folder}.hold_a_store()) {
    const std::optional<ProofPlan> stored = ProofPlan::of(Store::read(folder).manifest);
    if (can_follow(stored)) return *stored;
  }
  if (family.columns() == family.strength) refuse("the full factorial needs no proof; leave out `out` and `part`");
  if (!request_.at_most && request_.route != ProofRoute::projections) {
    const Stop limit(&stop_, max_seconds);
    if (allows(ProofRoute::delsarte)) {
      bound_by_theory(tracker_, std::min(fixed_theory_seconds, limit.seconds_left() / 2), limit);
    }
    search_once(fixed_search_work, limit);
    stop_.throw_if_requested();
  }
  ProofPlan chosen = plan_from_here();
  // A stored enumeration has to start below the last column.
  if (strength(chosen.at_most) < family.columns()) return chosen;
  return {.family = family, .route = ProofRoute::delsarte, .constraints = chosen.constraints};
}

ProofPlan Prover::fixed_plan(const std::string& folder, Part part) {
  ProofPlan own = fixed_plan(folder);
  if (part.whole() || folder.empty() || StoreFiles{folder}.hold_a_store()) return own;
  const ScaledGwp best = tracker_.answer().pattern;
  for (const auto& [path, manifest] : parts_beside(folder, part)) {
    const std::optional<ProofPlan> other = manifest.part.index == part.index ? std::nullopt : ProofPlan::of(manifest);
    if (!can_follow(other) || other->route != ProofRoute::enumeration) continue;
    if (request_.at_most) return *other;
    const auto entries = std::min(std::ssize(best), std::ssize(other->at_most));
    if (entries > 0 && ScaledGwp(best.begin(), best.begin() + entries) <= other->at_most) return *other;
  }
  return own;
}

ProofPlan Prover::plan_from_here() const {
  ProofPlan chosen{.family = request_.family, .route = request_.route, .constraints = constraint_names()};
  if (chosen.route == ProofRoute::automatic) {
    chosen.route = tracker_.settled()                                                        ? ProofRoute::delsarte
                   : chosen.constraints.empty() && BestProjections::preferred(chosen.family) ? ProofRoute::projections
                                                                                             : ProofRoute::enumeration;
  }
  if (chosen.route == ProofRoute::enumeration) chosen.at_most = scope().at_most();
  return chosen;
}

void Prover::execute(const ProofPlan& plan, const OnProgress& on_progress) {
  if (plan.route == ProofRoute::projections) {
    try_projections(stop_, request_.route == ProofRoute::projections ? for_ever : request_.counting_seconds);
  }
  if (plan.route == ProofRoute::enumeration) enumerate_until_settled(on_progress);
  if (tracker_.settled()) search_once(first_search_work, stop_);
  count_classes();
}

bool Prover::execute(const ProofPlan& plan, const ProofStorage& storage, const OnProgress& on_progress) {
  if (const StoreWriter* writer = storage.writer; writer != nullptr && writer->store().checkpoint.state) {
    const bool finished = writer->store().finished();
    add_tally(plan, writer->store().tally(), finished && storage.part.whole());
    if (finished) return true;
  }
  if (plan.route != ProofRoute::enumeration) return execute_without_tree(plan, storage);

  BoundedEnumeration search(scope(plan), options_, tracker_);
  EnumerationHooks hooks = search.hooks();
  if (on_progress) hooks.on_tick = [&](const LiveEnumeration& live) { on_progress(live.progress()); };
  return search.run(stop_, hooks, storage);
}

/// The first part does all the work, and stores one array. The classes are 0 if they were not counted.
bool Prover::execute_without_tree(const ProofPlan& plan, const ProofStorage& storage) {
  const int columns = plan.family.columns();
  EnumerationState state{Tally(columns + 1), {}};
  if (storage.part.index == 1) {
    if (plan.route == ProofRoute::delsarte) {
      bound_by_theory(tracker_, fixed_theory_seconds, stop_);
      search_once(fixed_search_work, stop_);
    }
    execute(plan);
    const Optimum known = tracker_.answer();
    if (known.status == Optimum::Status::best_known) return false;
    if (known.array) {
      ColumnCountTally& last = state.tally[columns];
      last.classes = known.classes.value_or(0);
      last.best = {1, known.pattern, *known.array};
      last.work.parents = 1;  // A checkpoint leaves out a row without classes or work, and its array too.
    }
  }
  if (storage.writer == nullptr) return true;
  if (const Best& best = state.tally[columns].best; best.classes > 0) {
    ColumnList last(plan.family.runs, best.array.levels().back());
    last.push_back(best.array.column(columns - 1));
    ClassRecords records;
    records.add(best.array.without(columns - 1), last);
    storage.writer->append(columns, records.bytes, records.classes);
  }
  storage.writer->save({state, storage.writer->marks()});
  return true;
}

void Prover::add_tally(const ProofPlan& plan, const Tally& tally, bool complete) {
  const ColumnCountTally& last = tally.at(plan.family.columns());
  if (last.best.classes > 0) tracker_.offer(last.best.array);
  if (!complete) return;
  const auto classes = last.classes > 0 ? std::optional(last.classes) : std::nullopt;
  if (plan.route == ProofRoute::enumeration) {
    add_enumeration(scope(plan), tally, tracker_);
  } else if (plan.route == ProofRoute::delsarte) {
    bound_by_theory(tracker_, fixed_theory_seconds, stop_);
    if (!classes || !tracker_.settled()) return;
    // A store does not say how its classes were counted, but the size and the pattern decide that.
    const Family& family = tracker_.family();
    tracker_.prove(last.best.array, classes,
                   counted_by_projections(last.best.pattern) ? Evidence(BestProjections::proof(family))
                                                             : SearchScope(family, last.best.pattern).proof(false));
  } else if (last.best.classes > 0) {
    tracker_.prove(last.best.array, classes, BestProjections::proof(plan.family));
  } else {
    try_projections(stop_,
                    request_.counting_seconds);  // The best array is too weak for the request, and was not stored.
  }
}

void Prover::add_quick_results() {
  bound_by_theory(tracker_, late_seconds, Stop());
  if (!supply_.prepared() || !tracker_.answer().array) search_once(first_search_work, Stop(nullptr, 3 * late_seconds));
  count_classes();
}

EnumerationProof Prover::audit() { return audit_answer(tracker_, options_, stop_); }

std::vector<Array> Prover::all_best_classes() {
  std::vector<Array> arrays = best_classes(tracker_, options_, stop_);
  const ScaledGwp pattern = tracker_.answer().pattern;
  for (Array& array : arrays) {
    stop_.throw_if_requested();
    array = checked(array, pattern);
  }
  return arrays;
}

Optimum Prover::conclude() const {
  Optimum answer = tracker_.answer();
  if (answer.array) answer.array = checked(*answer.array, answer.pattern);
  return answer;
}

/// The array with its columns in the order of the request.
Array Prover::checked(const Array& array, const ScaledGwp& pattern) const {
  std::optional<Array> arranged = request_.family.arrange(array);
  if (!arranged || check::scaled_gwp(arranged->rows(), request_.family.levels) != pattern) {
    throw CheckError("the best array does not have the pattern that the search gave it; do not trust this build");
  }
  return std::move(*arranged);
}

EnumerationRequest Prover::enumeration(const ProofPlan& plan) {
  return BoundedEnumeration(scope(plan), options_, tracker_).request();
}

Manifest Prover::manifest(const ProofPlan& plan, std::string version) {
  const Family& family = tracker_.family();
  Manifest result(plan.route == ProofRoute::enumeration ? enumeration(plan)
                                                        : EnumerationRequest{.problem = Problem(family, options_.setup),
                                                                             .least_columns = family.columns()},
                  std::move(version));
  result.keep = {.best = true};
  result.settings = plan.settings();
  return result;
}

void Prover::search_once(double work, const Stop& stop) {
  supply_.search({.work = work, .patience = 2 * first_search_work, .threads = options_.threads, .stop = &stop});
}

void Prover::try_projections(const Stop& stop, double counting_limit) {
  try {
    const BestProjections best(tracker_.family(), options_.threads, stop);
    const ProjectionProof proof = BestProjections::proof(request_.family);
    tracker_.prove(best.one(), std::nullopt, proof);
    tried_counting_ = true;
    tracker_.prove(best.one(), best.count_classes(options_.threads, Stop(&stop, counting_limit)), proof);
  } catch (const Stopped&) {
    return;
  }
}

void Prover::enumerate_until_settled(const OnProgress& on_progress) {
  if (tracker_.settled() || stop_.requested()) return;
  std::optional<BackgroundSearch> background;
  if (!request_.at_most) background.emplace(tracker_, supply_, options_, stop_);
  std::optional<BoundedEnumeration> search;
  // A stronger array changes the entry to bound, and with it the deletion rule, so the search then starts again.
  const auto outdated = [&] { return !search || scope().fixed_entries() != search->scope().fixed_entries(); };
  while (!tracker_.settled() && !stop_.requested()) {
    if (outdated()) search.emplace(scope(), options_, tracker_);
    search->tighten();
    Stop interrupt(&stop_);
    EnumerationHooks hooks = search->hooks();
    if (background) hooks.before_expansion = [&] { background->offer_turn(); };
    hooks.tick_seconds = tick_seconds;
    hooks.on_tick = [&](const LiveEnumeration& live) {
      if (on_progress) on_progress(live.progress());
      search->tighten();
      if (tracker_.settled() || outdated() || (background && background->overdue())) interrupt.request();
    };
    if (search->run(interrupt, hooks)) return;
    if (background) background->offer_turn();
  }
}

/// Spends a few seconds on the number of classes, if GMA is proved and they are not counted.
void Prover::count_classes() {
  const Optimum known = tracker_.answer();
  if (known.status != Optimum::Status::proved || known.classes || std::exchange(tried_counting_, true)) return;
  if (only_cited(known.proof.value())) return;  // No enumeration of that size has ever finished.
  const Stop limit(&stop_, request_.counting_seconds);
  if (counted_by_projections(known.pattern)) return try_projections(limit, for_ever);
  BoundedEnumeration search(SearchScope(tracker_.family(), known.pattern), options_, tracker_);
  search.run(limit, search.hooks());
}

Optimum prove_quickly(const Family& family, Optimum known, const QuickEffort& effort, const Stop& stop,
                      const SolverSetup& setup) {
  OptimumTracker tracker(in_proof_order(family), std::move(known));
  bound_by_theory(tracker, for_ever, Stop(&stop, effort.bound_seconds, Stop::Clock::thread));
  if (effort.max_steps > 0 && !tracker.settled()) {
    BoundedEnumeration search(SearchScope(tracker.family(), tracker.answer().pattern), {setup, 1}, tracker);
    const double seconds = effort.enumeration_seconds > 0 ? effort.enumeration_seconds : for_ever;
    search.run_for_steps(effort.max_steps, Stop(&stop, seconds, Stop::Clock::thread));
  }
  Optimum answer = tracker.answer();
  if (answer.array) answer.array = family.arrange(*answer.array);
  return answer;
}

}  // namespace oasolve
