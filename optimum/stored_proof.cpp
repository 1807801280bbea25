#include "optimum/stored_proof.hpp"

#include "oa/io/spelling.hpp"
#include "oasolve/error.hpp"
#include "optimum/routes/projections.hpp"
#include "search/store/stored_enumeration.hpp"

namespace oasolve {
namespace {

/// Far more than Delsarte's bound takes where it proves anything, so that the clock hardly ever changes a plan.
constexpr double stored_theory_seconds = 20;

ProofPlan choose_plan(Prover& prover, const Stop& stop) {
  const GmaRequest& request = prover.request();
  const Family& family = request.family;
  if (family.columns() == family.strength) refuse("the full factorial needs no proof; leave out --out and --part");
  ProofPlan plan{family, request.route};
  if (!request.at_most && request.route != ProofRoute::projections) {
    prover.consult_catalog(false);
    if (prover.allows(ProofRoute::delsarte)) prover.bound_by_theory(stored_theory_seconds);
    if (!prover.knowledge().settled()) prover.find_good_array(true);
    stop.throw_if_requested();
  }
  if (plan.route == ProofRoute::any) {
    plan.route = prover.knowledge().settled()      ? ProofRoute::delsarte
                 : BestProjections::serves(family) ? ProofRoute::projections
                                                   : ProofRoute::enumeration;
  }
  if (plan.route == ProofRoute::enumeration) plan.at_most = prover.directive().at_most();
  // An enumeration has to start below the last column.
  if (strength(plan.at_most) == family.columns()) plan = {family, ProofRoute::delsarte};
  return plan;
}

/// A route without a tree leaves all to its first part, and stores one array. The classes are 0 if not counted.
EnumerationResult follow_short_route(const ProofPlan& plan, Prover& prover, Part part, StoreWriter* writer) {
  const int columns = plan.family.columns();
  EnumerationResult result{{Tally(columns + 1), {}}, nullptr};
  if (part.index == 1) {
    if (plan.route == ProofRoute::projections) {
      prover.try_projections();
    } else if (!prover.knowledge().settled()) {
      prover.bound_by_theory(stored_theory_seconds);
      prover.find_good_array(true);
    }
    prover.count_classes();
    const GmaAnswer answer = prover.knowledge().answer();
    if (answer.status == GmaAnswer::Status::best_known) return {result.state, std::make_exception_ptr(Stopped())};
    if (answer.array) {
      result.state.tally[columns] = {answer.classes.value_or(0), {1, answer.pattern, *answer.array}, 0, 0, {}};
    }
  }
  if (writer == nullptr) return result;
  if (const Best& best = result.state.tally[columns].best; best.classes > 0) {
    ColumnList last(plan.family.runs, best.array.levels().back());
    last.push_back(best.array.column(columns - 1));
    ClassRecords records;
    records.add(best.array.without(columns - 1), last);
    writer->append(columns, records.bytes, records.classes);
  }
  writer->save({result.state, writer->marks()});
  return result;
}

}  // namespace

std::string_view route_name(ProofRoute route) {
  return route == ProofRoute::delsarte ? "delsarte" : route == ProofRoute::projections ? "projections" : "enumeration";
}

ProofRoute parse_route(std::string_view name) {
  for (const ProofRoute route : {ProofRoute::delsarte, ProofRoute::projections, ProofRoute::enumeration}) {
    if (name == route_name(route)) return route;
  }
  return ProofRoute::any;
}

ProofPlan ProofPlan::for_folder(const std::string& folder, Prover& prover, const Stop& stop) {
  if (!folder.empty() && StoreFiles{folder}.hold_a_store() && !prover.request().at_most) {
    const std::optional<ProofPlan> plan = of(Store::read(folder).manifest);
    if (plan && plan->family == prover.request().family && prover.allows(plan->route)) return *plan;
  }
  return choose_plan(prover, stop);
}

std::optional<ProofPlan> ProofPlan::of(const Manifest& manifest) {
  const auto setting = [&](const char* name) {
    const auto found = manifest.settings.find(name);
    return found == manifest.settings.end() ? std::string() : found->second;
  };
  if (setting("command") != "gma") return std::nullopt;
  const auto strength = io::whole_number(setting("strength")).value_or(0);
  const std::vector<int> levels = parse_levels(setting("levels"));
  ProofPlan plan{
      Family::make(manifest.family.runs, static_cast<int>(strength), levels, static_cast<int>(levels.size())),
      parse_route(setting("route"))};
  if (plan.route == ProofRoute::enumeration) plan.at_most = parse_entries(setting("at-most"));
  if (plan.route == ProofRoute::any || in_proof_order(plan.family).levels != manifest.family.levels) {
    refuse("the stored proof has a route or levels that this oasolve does not know; use the one that began it");
  }
  return plan;
}

DirectedSearch ProofPlan::search(Prover& prover) const {
  return {Directive(prover.knowledge().family(), at_most), prover.solver(), prover.knowledge()};
}

Manifest ProofPlan::manifest(Prover& prover, std::string version) const {
  const Family sorted = in_proof_order(family);
  Manifest result(
      route == ProofRoute::enumeration
          ? search(prover).request()
          : EnumerationRequest{.problem = Problem(sorted, prover.solver().setup), .least_columns = sorted.columns()},
      std::move(version));
  result.keep = {.best = true};
  result.settings = {{"command", "gma"},
                     {"levels", levels_text(family.levels)},
                     {"strength", std::to_string(family.strength)},
                     {"route", std::string(route_name(route))}};
  if (route == ProofRoute::enumeration) result.settings["at-most"] = entries_text(at_most);
  return result;
}

EnumerationResult follow(const ProofPlan& plan, Prover& prover, Part part, StoreWriter* writer,
                         double checkpoint_seconds, const Stop& stop, const Prover::OnProgress& on_progress) {
  if (plan.route != ProofRoute::enumeration) return follow_short_route(plan, prover, part, writer);
  const std::optional<EnumerationState> saved = writer != nullptr ? writer->store().checkpoint.state : std::nullopt;
  if (saved) learn(plan, saved->tally, false, prover);
  const DirectedSearch search = plan.search(prover);
  const EnumerationRequest& request = search.request();
  EnumerationState start = saved ? *saved : initial_state(request, {request.problem.family().root()}, part);
  EnumerationHooks hooks = search.hooks();
  if (on_progress) hooks.on_tick = [&](const LiveEnumeration& live) { on_progress(live.progress()); };
  return writer != nullptr ? enumerate_stored(request, std::move(start), *writer, checkpoint_seconds, stop, hooks)
                           : enumerate(request, std::move(start), stop, hooks);
}

void learn(const ProofPlan& plan, const Tally& tally, bool complete, Prover& prover) {
  Knowledge& knowledge = prover.knowledge();
  const ColumnCountTally& last = tally.at(plan.family.columns());
  if (last.best.classes > 0) knowledge.offer(last.best.array);
  if (!complete) return;
  const auto classes = last.classes > 0 ? std::optional(last.classes) : std::nullopt;
  if (plan.route == ProofRoute::enumeration) {
    conclude(Directive(knowledge.family(), plan.at_most), last.best, knowledge);
  } else if (plan.route == ProofRoute::delsarte) {
    prover.bound_by_theory(stored_theory_seconds);
    if (classes && knowledge.settled()) knowledge.prove(last.best.array, classes, {});
  } else if (last.best.classes > 0) {
    knowledge.prove(last.best.array, classes, BestProjections::proof(plan.family.runs));
  } else {
    prover.try_projections();  // The best array is too weak for the request, and was not stored.
  }
}

}  // namespace oasolve
