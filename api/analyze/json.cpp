#include "api/analyze/json.hpp"

#include "analysis/figures.hpp"
#include "api/framework/report.hpp"

namespace oasolve {
namespace {

/// Numbered from 1.
std::vector<int> column_numbers(std::vector<int> columns) {
  std::erase(columns, -1);
  for (int& column : columns) ++column;
  return columns;
}

void write_failure(JsonWriter& json, const Imbalances& found) {
  json.key("failure").begin_object().field("unbalanced_columns", column_numbers(found.columns));
  json.field("pair_count", found.pair_count).key("pairs").begin_list();
  for (const auto& [first, second] : found.pairs) json.value(column_numbers({first, second}));
  json.end_list().field("culprits", column_numbers(found.culprits)).end_object();
}

void write_confounding(JsonWriter& json, const BlockConfounding& confounding) {
  json.key("blocks").begin_object().field("count", confounding.blocks).field("columns_examined", confounding.columns);
  json.key("confounded").begin_list();
  for (const auto& [first, second, aliasing, complete] : confounding.effects) {
    json.begin_object().field("columns", column_numbers({first, second})).field("aliasing", aliasing).end_object();
  }
  json.end_list().end_object();
}

void write_word_types(JsonWriter& json, const ArrayFigures& figures) {
  const BigInt squared_runs = BigInt(figures.record.array.runs()) * figures.record.array.runs();
  json.key("gwp_by_type").begin_list();
  for (const auto& [levels, scaled] : figures.word_types) {
    json.begin_object().field("order", levels.size()).field("levels", levels).field("scaled", scaled);
    json.key("value").raw(decimal(Rational(scaled) / squared_runs, 10)).end_object();
  }
  json.end_list();
}

JsonWriter up_to_arrays(const AnalyzeAnswer& answer) {
  JsonWriter json = begin_report("analyze");
  json.field("files", answer.files);
  if (answer.sort) json.field("sort", *answer.sort);
  if (answer.pareto) json.field("pareto", *answer.pareto);
  if (answer.tally) json.field("tally", true);
  json.end_object().key("arrays").begin_list();
  return json;
}

}  // namespace

void write_costly_figures(JsonWriter& json, const ArrayFigures& figures) {
  if (figures.resolution) json.field("generalized_resolution", figures.resolution->value);
  if (!figures.j_frequencies.empty()) {
    json.key("j_frequencies").begin_list();
    for (const JFrequencies& frequencies : figures.j_frequencies) {
      json.begin_object().field("order", frequencies.order).key("counts").begin_list();
      for (const auto& [j, sets] : frequencies.counts)
        json.begin_object().field("j", j).field("sets", sets).end_object();
      json.end_list().end_object();
    }
    json.end_list();
  }
  if (const auto& model = figures.model) {
    json.field("parameters", model->parameters).field("rank", model->rank).field("d_efficiency", model->d_efficiency);
    json.field("ds_efficiency", model->ds_efficiency).field("a_efficiency", model->a_efficiency);
  }
  if (figures.group_order) json.field("group_order", *figures.group_order);
  if (const auto& capacity = figures.capacity)
    json.field("pec", capacity->estimation).field("pic", capacity->information);
  if (!figures.word_types.empty()) write_word_types(json, figures);
  if (figures.left_out.empty()) return;
  json.key("left_out").begin_list();
  for (const CostlyFigure figure : figures.left_out) json.value(name_of(figure));
  json.end_list();
}

std::string to_json(const ArrayFigures& figures) {
  const ArrayRecord& record = figures.record;
  JsonWriter json;
  json.begin_object().field("file", record.file).field("number", record.number).field("runs", record.array.runs());
  json.field("columns", record.array.columns()).field("levels", record.array.levels());
  if (figures.count) json.field("count", *figures.count);
  if (!record.names.empty()) json.field("names", record.names);
  json.field("hadamard", record.hadamard).field("strength", figures.strength);
  json.field("repeated_runs", figures.repeated_runs).gwp_fields(figures.pattern, record.array.runs());
  json.field("pairs_at_distance", figures.pairs_at_distance);
  if (figures.imbalances) write_failure(json, *figures.imbalances);
  if (figures.confounding) write_confounding(json, *figures.confounding);
  write_costly_figures(json, figures);
  return json.end_object().take();
}

std::string json_before_arrays(const AnalyzeAnswer& answer) { return up_to_arrays(answer).take(); }

std::string json_after_arrays(const AnalyzeAnswer& answer) {
  JsonWriter json;
  json.end_list();
  if (answer.report) {
    const Estimability& estimability = answer.report->estimability;
    json.key("report").begin_object();
    if (const auto left = estimability.main_model.residual_df) json.field("residual_df", *left);
    if (const auto clear = estimability.clear_count) json.field("clear_interactions", *clear);
    json.end_object();
  }
  return json.field("complete", !answer.ending.early()).end_object().take();
}

std::string to_json(const AnalyzeAnswer& answer) {
  JsonWriter json = up_to_arrays(answer);
  for (const ArrayFigures& figures : answer.arrays) json.raw(to_json(figures));
  return json.take() + json_after_arrays(answer);
}

}  // namespace oasolve
