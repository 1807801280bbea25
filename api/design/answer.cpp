// The answer of a design in other forms.

#include <array>

#include "api/design/alias_json.hpp"
#include "api/framework/report.hpp"
#include "oasolve/api/design.hpp"

namespace oasolve {

ArrayRecord record_of(const RunSheet& sheet) {
  ArrayRecord record{sheet.array};
  for (const NamedFactor& factor : sheet.factors) {
    record.names.push_back(factor.name);
    record.labels.push_back(factor.labels);
  }
  if (sheet.rows.empty() || sheet.rows.back().block == 0) return record;
  std::vector<int> runs;
  for (const RunSheet::Row& row : sheet.rows) {
    if (row.run == RunSheet::Row::center) continue;
    runs.push_back(row.run);
    record.blocks.push_back(row.block);
  }
  record.array = sheet.array.select_runs(runs);
  return record;
}

std::string to_json(const DesignAnswer& answer) {
  const DesignRequest& request = answer.request;
  JsonWriter json = begin_report("design");
  json.field("levels", request.size.levels).field("strength", request.size.strength.value_or(2));
  if (request.size.runs != 0) json.field("runs", request.size.runs);
  json.field("nearly", request.nearly).field("blocks", request.blocks).field("replicates", request.replicates);
  json.field("center_points", request.center_points).field("min_residual_df", request.min_residual_df);
  json.field("regular", request.regular).field("generators", request.generators).field("clear", request.clear);
  json.field("hard_to_change", request.hard_to_change).end_object();

  const Array& array = answer.sheet.array;
  json.field("runs", array.runs()).field("columns", array.columns()).field("levels", array.levels());
  json.field("strength", answer.strength).field("status", answer.proved ? "proved" : "best-known");
  if (answer.resolution) json.field("generalized_resolution", answer.resolution->value);
  json.field("least_runs_proved", answer.min_open_runs == array.runs());
  json.field("source", std::array{"catalog", "construction", "search"}[static_cast<int>(answer.source)]);
  json.field("origin", answer.origin);
  json.field("residual_df", answer.residual_df);
  if (answer.departure) json.field("d_efficiency", answer.departure->d_efficiency);
  if (request.seed) json.field("seed", *request.seed);
  const ArrayRecord record = record_of(answer.sheet);
  json.gwp_fields(answer.pattern, array.runs()).field("names", record.names).field("labels", record.labels);
  json.field("array", array);
  const auto add_numbers = [&](std::string_view key, int RunSheet::Row::*number) {
    json.key(key).begin_list();
    for (const RunSheet::Row& row : answer.sheet.rows) {
      if (row.run != RunSheet::Row::center && row.replicate == 0) json.value(row.*number + 1);
    }
    json.end_list();
  };
  if (request.blocks > 1) add_numbers("block", &RunSheet::Row::block);
  if (answer.whole_plots > 0) {
    json.field("whole_plots", answer.whole_plots).field("whole_plot_df", answer.whole_plot_df);
    add_numbers("whole_plot", &RunSheet::Row::whole_plot);
  }
  add_alias_fields(json, answer.aliases, record.names);
  if (answer.linear_aliasing) json.field("linear_aliasing", *answer.linear_aliasing);
  json.field("formula", answer.model.formula).field("r_code", answer.model.code);
  return json.field("sheet", sheet_cells(answer.sheet)).end_object().take();
}

}  // namespace oasolve
