#include "cli/text/work_report.hpp"

#include <fmt/format.h>

#include "cli/text/table.hpp"
#include "oa/kernels/kernels.hpp"
#include "oa/text/number_text.hpp"

namespace oasolve::cli {
namespace {

std::vector<std::string> row_of(std::string label, const Work& work) {
  return {std::move(label),
          with_commas(work.parents),
          with_commas(work.solver.solves),
          with_commas(work.solver.nodes),
          with_commas(work.solver.solutions),
          with_commas(work.filtered),
          with_commas(work.nauty_calls),
          fmt::format("{:.3f}", work.seconds)};
}

void write_fields(JsonWriter& json, const Work& work) {
  json.field("parents", work.parents).field("solves", work.solver.solves).field("nodes", work.solver.nodes);
  json.field("solutions", work.solver.solutions).field("filtered", work.filtered);
  json.field("nauty_calls", work.nauty_calls).field("seconds", work.seconds);
}

std::vector<PropagatorCount> propagator_counts(const Tally& tally, std::size_t constraints) {
  std::vector<PropagatorCount> counts = total_work(tally).solver.propagators;
  counts.resize(constraints);
  return counts;
}

}  // namespace

Work total_work(const Tally& tally) {
  Work total;
  for (const ColumnCountTally& level : tally) total += level.work;
  return total;
}

std::string work_text(const Tally& tally, const std::vector<std::string>& constraints) {
  Table levels(
      {{"columns"}, {"parents"}, {"solves"}, {"nodes"}, {"solutions"}, {"filtered"}, {"nauty calls"}, {"seconds"}});
  for (std::size_t columns = 0; columns < tally.size(); ++columns) {
    if (tally[columns].work.parents > 0) levels.add(row_of(std::to_string(columns), tally[columns].work));
  }
  levels.add(row_of("all", total_work(tally)));

  Table propagators({{"propagator", Table::Align::left}, {"calls"}, {"failures"}});
  const std::vector<PropagatorCount> counts = propagator_counts(tally, constraints.size());
  for (std::size_t i = 0; i < counts.size(); ++i) {
    propagators.add({constraints[i], with_commas(counts[i].calls), with_commas(counts[i].failures)});
  }
  return fmt::format("{}\n{}\nKernels: {}\n", levels.text(), propagators.text(), kernels().name);
}

void write_work(JsonWriter& json, const Tally& tally, const std::vector<std::string>& constraints) {
  write_fields(json.begin_object(), total_work(tally));
  json.field("kernels", kernels().name).key("by_columns").begin_list();
  for (std::size_t columns = 0; columns < tally.size(); ++columns) {
    if (tally[columns].work.parents == 0) continue;
    write_fields(json.begin_object().field("columns", columns), tally[columns].work);
    json.end_object();
  }
  json.end_list().key("propagators").begin_list();
  const std::vector<PropagatorCount> counts = propagator_counts(tally, constraints.size());
  for (std::size_t i = 0; i < counts.size(); ++i) {
    json.begin_object().field("name", constraints[i]).field("calls", counts[i].calls);
    json.field("failures", counts[i].failures).end_object();
  }
  json.end_list().end_object();
}

}  // namespace oasolve::cli
