#include "analysis/quick_resolution.hpp"
#include "api/enumerate/answer.hpp"
#include "api/framework/options.hpp"
#include "api/framework/store.hpp"
#include "api/gma/certificate.hpp"
#include "api/gma/repeat_command.hpp"
#include "api/gma/stored_proof.hpp"
#include "oa/stopwatch.hpp"
#include "oa/text/gwp_text.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/api/version.hpp"
#include "oasolve/error.hpp"
#include "optimum/prover.hpp"
#include "optimum/routes/projections.hpp"

namespace oasolve {
namespace {

std::vector<Array> arrays_to_start_from(const ArraySource& source, const Family& family, const Call& call) {
  std::vector<Array> arrays;
  for_each_array(source, call, [&](ArrayRecord&& record) {
    if (record.array.runs() != family.runs) {
      refuse("{} has {} runs, not {}; leave it out", record.origin(), record.array.runs(), family.runs);
    }
    if (record.array.columns() > most_solver_columns) {
      refuse("{} has more than {} columns; choose some with `select`", record.origin(), most_solver_columns);
    }
    if (columns_supplied(record.array, family.levels) == family.columns()) arrays.push_back(std::move(record.array));
  });
  if (source.given() && arrays.empty()) {
    refuse("no array of `from` has columns with the levels {}", levels_text(family.levels));
  }
  return arrays;
}

Constraints constraints_for(const Family& family, const std::vector<std::string>& texts, const SolverOptions& solver,
                            const Call& call) {
  if (texts.empty()) return {};
  return problem_of(in_proof_order(family), {.constraint = texts}, solver, call).others();
}

void check_final_passes(const GmaRequest& request, bool in_parts) {
  if (!request.keep.empty() && request.keep != "best") refuse("`keep` takes only best here, not '{}'", request.keep);
  if (in_parts && (request.audit || !request.keep.empty())) {
    refuse("`audit` and `keep` need the whole proof in one run; leave them out, or give its folder once it is merged");
  }
  if (!request.keep.empty() && !request.output.given()) refuse("`keep=best` writes its arrays to `output`; give that");
}

Prover prover_for(const GmaRequest& request, const Call& call) {
  const Family family = one_size_of(request.size);
  ProofRequest proof{family,        !request.no_catalog, arrays_to_start_from(request.from, family, call),
                     request.route, request.at_most,     request.seed};
  proof.constraints = constraints_for(family, request.constraint, request.solver, call);
  if (!request.certificate.empty()) proof.counting_seconds = 0.1;  // The time is for the certificate.
  return {std::move(proof), {setup_of(request.solver, call), call.threads()}, call.stop()};
}

/// Reports the best array so far, and says once how to end a proof that has no limit.
Prover::OnProgress proof_progress(const OptimumTracker& tracker, const GmaRequest& request, const Call& call) {
  constexpr double long_wait = 10;
  return [&tracker, &call, advised = call.control().time_limit || !request.out.empty(),
          stopwatch = Stopwatch()](const EnumerationProgress& progress) mutable {
    const double seconds = stopwatch.seconds();
    if (seconds > long_wait && !std::exchange(advised, true)) {
      call.note("this proof may take very long; Ctrl-C or `time_limit` gives the best array so far");
    }
    if (!call.wants_progress()) return;
    const Optimum known = tracker.answer();
    call.progress({progress.done, progress.classes,
                   fmt::format("{}; roughly {:.3g}% done after {}",
                               known.array ? pattern_text(known.pattern, tracker.family().runs, 3) : "no array yet",
                               100 * progress.done, duration_text(seconds))});
  };
}

/// A request that finds the array of a finished proof in its store.
GmaRequest with_stored_array(const ProofPlan& plan, const StoreFiles& files) {
  GmaRequest request{.no_catalog = true, .route = plan.route, .constraint = plan.constraints};
  request.from.files = {files.classes(plan.family.columns())};
  return request;
}

/// True if the proof, or its part, is finished. `as_done` becomes the request that repeats what was done.
bool prove_by_fixed_plan(Prover& prover, const GmaRequest& request, Part part, double checkpoint_seconds,
                         const Call& call, GmaRequest& as_done) {
  refuse_if_in_parts(request.out);
  ProofPlan plan;
  try {
    plan = prover.fixed_plan(request.out, part);
  } catch (const Stopped&) {
    call.note("nothing was stored, since no plan had been chosen yet; `at_most` gives one at once");
    throw;
  }
  as_done.route = plan.route;
  std::optional<StoreWriter> writer;
  if (!request.out.empty()) {
    const Store& store = writer.emplace(request.out, prover.manifest(plan, version()).for_part(part)).store();
    if (store.finished()) {
      as_done = with_stored_array(plan, store.files);
    } else if (store.checkpoint.state) {
      call.note("going on with the proof in {}", request.out);
    }
    warn_if_unguarded(*writer, call);
  }
  const bool finished = prover.execute(plan, {part, writer ? &*writer : nullptr, checkpoint_seconds},
                                       proof_progress(prover.tracker(), request, call));
  if (writer && !finished && plan.route == ProofRoute::enumeration) {
    call.note("the work is saved in {}; the same command goes on from there", request.out);
  }
  return finished;
}

EnumerateAnswer estimate_proof(const GmaRequest& request, const Call& call) {
  Prover prover = prover_for(request, call);
  const Stop planning(nullptr, call.stop().seconds_left() / 3);
  const ProofPlan plan = prover.fixed_plan({}, planning.seconds_left());
  if (plan.route != ProofRoute::enumeration) {
    const bool near_saturated = BestProjections::serves(plan.family) && BestProjections::strength_for(plan.family) == 2;
    if (request.route != ProofRoute::automatic || near_saturated)
      refuse("this proof needs no enumeration, and takes seconds; leave out `estimate`");
    // A sharper bound must not turn an earlier release's estimate into a refusal.
    GmaRequest by_enumeration = request;
    by_enumeration.route = ProofRoute::enumeration;
    EnumerateAnswer answer = estimate_proof(by_enumeration, call);
    call.note("this proof needs no enumeration, and takes seconds; the estimate is that of `route=enumeration`");
    return answer;
  }
  if (planning.timed_out() && !request.at_most) {
    call.note("`time_limit` cut the search for a good array short; under a better one the proof may take less");
  }
  const EnumerationRequest search = prover.enumeration(plan);
  return estimate_search(search, {search.problem.family().root()}, prover.manifest(plan, version()), request.seed,
                         call);
}

}  // namespace

const EnumerationProof* GmaAnswer::enumeration() const {
  if (audit) return &*audit;
  for (const std::optional<Evidence>* evidence : {&best.proof, &best.counted_by}) {
    const auto* found = *evidence ? std::get_if<EnumerationProof>(&**evidence) : nullptr;
    if (found != nullptr && !found->classes.empty()) return found;
  }
  return nullptr;
}

GmaAnswer find_gma(const GmaRequest& request, const Control& control) {
  const Call call(control);
  GmaAnswer answer{one_size_of(request.size)};
  check_certificate_request(request);
  if (request.estimate) {
    answer.ending = answer.estimate.emplace(estimate_proof(request, call)).ending;
    return answer;
  }
  const Part part = part_of(request.part);
  const double checkpoint_seconds = checkpoint_seconds_of(request.checkpoint_seconds, request.out);
  check_final_passes(request, !part.whole());
  const bool output_in_store = make_folder_for(request.output, request.out);
  ArraySink sink(request.output, call);
  Prover prover = prover_for(request, call);

  GmaRequest as_done = request;
  answer.ending = call.attempt([&] {
    if (request.out.empty() && part.whole()) {
      prover.execute(prover.plan(), proof_progress(prover.tracker(), request, call));
    } else if (prove_by_fixed_plan(prover, request, part, checkpoint_seconds, call, as_done) && !part.whole()) {
      answer.finished_part = part.text();
    }
  });
  if (part.whole() && !prover.tracker().settled()) prover.add_quick_results();

  answer.constraints = prover.constraint_names();
  std::vector<Array> best_classes;
  const Ending last_ending = call.attempt([&] {
    if (!prover.tracker().settled()) return;
    answer.unfinished = "the audit";
    if (request.audit) answer.audit = prover.audit();
    answer.unfinished = "the list of the best classes";
    if (!request.keep.empty() && prover.tracker().answer().array) best_classes = prover.all_best_classes();
    answer.unfinished.clear();
  });

  answer.best = prover.conclude();
  if (!part.whole()) answer.best = {.array = answer.best.array, .pattern = answer.best.pattern};
  answer.command = repeat_command(answer.family, answer.best, as_done);
  if (answer.best.status != Optimum::Status::best_known) {
    if (request.out.empty()) answer.ending = {};  // At most the number of classes is missing.
    if (!answer.unfinished.empty()) answer.ending = last_ending;
  } else if (!answer.ending.early() && answer.finished_part.empty()) {
    answer.why_open =
        request.at_most ? "no array is within `at_most`" : "the route that was asked for does not settle it";
  }
  if (answer.best.array)
    answer.resolution = quick_resolution(*answer.best.array, strength(answer.best.pattern), Stop());
  // No store could be begun later in a folder that holds only the output. A proved size needs none.
  const bool proved = answer.best.status == Optimum::Status::proved;
  if (request.keep.empty() && answer.best.array) best_classes = {*answer.best.array};
  if (!best_classes.empty() && (proved || !output_in_store || StoreFiles{request.out}.hold_a_store())) {
    for (const Array& array : best_classes) sink.add(array);
    sink.commit();
  } else if (sink.wanted()) {
    call.note("no array was written");
  }
  if (!request.certificate.empty()) answer.certificate = certify(request, answer, call);
  return answer;
}

Manifest plan_stored_proof(const GmaRequest& request, const std::string& folder, const Call& call) {
  check_final_passes(request, true);
  Prover prover = prover_for(request, call);
  return prover.manifest(prover.fixed_plan(folder), version());
}

std::optional<GmaAnswer> conclude_stored_proof(const Manifest& manifest, const Tally& tally, bool complete,
                                               const Call& call, const StoreFiles& files) {
  const std::optional<ProofPlan> plan = ProofPlan::of(manifest);
  if (!plan) return std::nullopt;
  Prover prover({.family = plan->family,
                 .use_catalog = false,
                 .constraints = constraints_for(plan->family, plan->constraints, {}, call)},
                {.threads = call.threads()}, call.stop());
  prover.add_tally(*plan, tally, complete);
  GmaAnswer answer{plan->family, prover.conclude()};
  answer.constraints = plan->constraints;
  answer.command = repeat_command(answer.family, answer.best, with_stored_array(*plan, files));
  if (answer.best.status == Optimum::Status::best_known) {
    answer.ending = call.ending();
    answer.why_open = complete ? "no array is within the bound of this run" : "the run is not finished";
  }
  return answer;
}

}  // namespace oasolve
