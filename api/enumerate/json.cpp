#include "api/analyze/json.hpp"

#include "api/enumerate/answer.hpp"
#include "api/framework/options.hpp"
#include "api/framework/report.hpp"
#include "oa/kernels/kernels.hpp"

namespace oasolve {
namespace {

void write_work(JsonWriter& json, const Work& work) {
  json.field("parents", work.parents).field("solves", work.solver.solves).field("nodes", work.solver.nodes);
  json.field("solutions", work.solver.solutions).field("filtered", work.filtered);
  json.field("nauty_calls", work.nauty_calls).field("seconds", work.seconds);
}

void write_stats(JsonWriter& json, const EnumerateAnswer& answer, const std::vector<Work>& by_columns) {
  write_work(json.key("stats").begin_object(), answer.work);
  json.field("kernels", kernels().name).key("by_columns").begin_list();
  for (std::size_t columns = 0; columns < by_columns.size(); ++columns) {
    if (by_columns[columns].parents == 0) continue;
    write_work(json.begin_object().field("columns", columns), by_columns[columns]);
    json.end_object();
  }
  json.end_list().key("propagators").begin_list();
  for (std::size_t i = 0; const PropagatorCount& count : answer.work.solver.propagators) {
    json.begin_object().field("name", answer.constraints[i++]).field("calls", count.calls);
    json.field("failures", count.failures).end_object();
  }
  json.end_list().end_object();
}

void write_figure(JsonWriter& json, const std::string& name, const Estimate::Figure& figure) {
  json.field(name, figure.value).field(name + "_range", std::vector{figure.low, figure.high});
}

void write_estimate(JsonWriter& json, const EnumerateAnswer& answer, const Estimate& estimate) {
  write_figure(json.key("estimate").begin_object(), "cpu_seconds", estimate.seconds);
  write_figure(json, "disk_bytes", estimate.disk_bytes);
  json.field("rounds", estimate.rounds).field("sampled_columns", estimate.sampled_columns);
  json.field("seconds_spent", estimate.seconds_spent).key("results").begin_list();
  for (const ClassCount& result : answer.results) {
    write_figure(json.begin_object().field("columns", result.columns), "classes", estimate.classes[result.columns]);
    json.field("exact", result.columns <= estimate.exact_columns).end_object();
  }
  json.end_list().end_object();
}

}  // namespace

void write_request(JsonWriter& json, const EnumerateAnswer& answer) {
  const Family& family = answer.family;
  json.field("runs", family.runs).field("strength", family.strength);
  json.field("levels", family.open_ended ? series_text(family.levels) : levels_text(family.levels));
  json.key("columns").raw(family.open_ended ? "null" : std::to_string(family.columns()));
  json.field("constraints", std::vector(answer.constraints.begin() + 1, answer.constraints.end()));
  json.field("audit", answer.audit).field("criterion", answer.criterion);
  if (!answer.part.empty()) json.field("part", answer.part);
}

void write_results(JsonWriter& json, const EnumerateAnswer& answer) {
  json.field("complete", answer.complete);
  if (answer.estimate) return write_estimate(json, answer, *answer.estimate);
  json.field("nodes", answer.work.solver.nodes);
  if (!answer.part.empty()) json.field("part_finished", answer.part_finished);
  if (answer.resumed_classes) json.field("resumed_classes", *answer.resumed_classes);
  if (!answer.assumes.empty()) json.field("assumes", answer.assumes);
  if (answer.audit && answer.complete) json.field("audit_passed", !answer.audit_failed_at);
  json.key("results").begin_list();
  for (const ClassCount& result : answer.results) {
    json.begin_object().field("columns", result.columns).field("classes", result.classes);
    if (result.scaled_bound) json.field("scaled_bound", *result.scaled_bound);
    if (answer.audit) json.field("labelled", result.labelled);
    if (answer.audit && !answer.part.empty()) json.field("labelled_by_parents", result.labelled_by_parents);
    if (result.best_classes > 0) {
      json.field("best_classes", result.best_classes).gwp_fields(result.best_pattern, answer.family.runs);
      json.field("gma_proved", result.gma_proved);
      if (result.best_figures)
        write_costly_figures(json.field("repeated_runs", result.best_figures->repeated_runs), *result.best_figures);
      json.field("pairs_at_distance", pairs_at_distance(result.best_array)).field("array", result.best_array);
    }
    json.end_object();
  }
  json.end_list();
  if (!answer.solver.propagator.empty()) json.field("propagators", answer.solver.propagator);
  if (!answer.solver.brancher.empty()) json.field("brancher", answer.solver.brancher);
  if (!answer.solver.solver.empty()) json.field("solver", answer.solver.solver);
  if (answer.stats) write_stats(json, answer, *answer.stats);
}

std::string to_json(const EnumerateAnswer& answer, std::string_view command) {
  JsonWriter json = begin_report(command);
  write_request(json, answer);
  write_results(json.end_object(), answer);
  return json.end_object().take();
}

std::string to_json(const EnumerateAnswer& answer) { return to_json(answer, "enumerate"); }

}  // namespace oasolve
