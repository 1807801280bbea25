#include "oasolve/api/harness.hpp"

#include "api/framework/options.hpp"
#include "api/framework/report.hpp"
#include "oasolve/error.hpp"
#include "propagators/constraints/gwp_bound/gwp_bound.hpp"

namespace oasolve {

HarnessAnswer run_harness(const HarnessRequest& request, const Control& control) {
  const Call call(control);
  constexpr int max_walks = 1'000'000;
  if (request.walks < 1 || request.walks > max_walks) {
    refuse("`walks` takes a whole number from 1 to {}, not {}", max_walks, request.walks);
  }
  if (!request.solver.solver.empty()) refuse("the harness tests propagators and branchers; leave out `solver`");
  HarnessAnswer answer{.family = series_of(request.size, request.constraints)};
  const Family& family = answer.family;
  const Problem problem = problem_of(family, request.constraints, request.solver, call);

  HarnessOptions options{.seed = request.seed, .walks = request.walks, .stop = &call.stop()};
  const auto test = [&](const Constraint& constraint, const std::string& name) {
    call.progress({.count = answer.results.size(), .text = "testing " + name});
    const HarnessReport report = test_constraint(family, constraint, options);
    answer.results.push_back({name, report});
    if (!report.complete) throw Stopped();
    const bool should_reject = &constraint != &problem.orthogonality();
    if (!report.fault && (report.accepted == 0 || (should_reject && report.rejected == 0))) {
      call.note("warning: {} {} no column here, so that shows little; try another size or value", name,
                report.accepted == 0 ? "accepts" : "rejects");
    }
  };
  answer.ending = call.attempt([&] {
    for (const auto& constraint : problem.constraints()) test(*constraint, constraint->name());
    const std::optional<GwpLimits> limits = gwp_limits(problem.others());
    const std::optional<std::int64_t> last = limits ? limits->by_columns[family.columns()] : std::nullopt;
    if (!last) return;
    options.enumeration_only = true;
    const auto fixed = make_proof_bound(family, limits->order, *last);
    test(*fixed, fixed->name() + " in a proof");
    const auto tightened = make_proof_bound(family, limits->order);
    tightened->tighten(*last);
    test(*tightened, fixed->name() + " in a proof, after tightening");
  });
  return answer;
}

std::string to_json(const HarnessAnswer& answer) {
  JsonWriter json = begin_report("harness");
  json.field("runs", answer.family.runs).field("strength", answer.family.strength);
  json.field("levels", levels_text(answer.family.levels)).end_object();
  json.field("complete", !answer.ending.early()).key("results").begin_list();
  for (const auto& [constraint, report] : answer.results) {
    json.begin_object().field("constraint", constraint).field("complete", report.complete).key("fault");
    report.fault ? json.value(*report.fault) : json.raw("null");
    json.field("parents", report.parents).field("sampled_parents", report.sampled_parents);
    json.field("accepted", report.accepted).field("rejected", report.rejected);
    json.field("early_prunings", report.early_prunings).end_object();
  }
  return json.end_list().end_object().take();
}

}  // namespace oasolve
