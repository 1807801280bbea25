#include <fmt/format.h>

#include "cli/text/enumeration_report.hpp"
#include "cli/text/table.hpp"
#include "oa/kernels/kernels.hpp"
#include "oa/text/number_text.hpp"

namespace oasolve::cli {

std::string work_text(const EnumerateAnswer& answer, const std::vector<Work>& by_columns) {
  Table steps(
      {{"columns"}, {"parents"}, {"solves"}, {"nodes"}, {"solutions"}, {"filtered"}, {"nauty calls"}, {"seconds"}});
  const auto add = [&](const std::string& label, const Work& work) {
    steps.add({label, with_commas(work.parents), with_commas(work.solver.solves), with_commas(work.solver.nodes),
               with_commas(work.solver.solutions), with_commas(work.filtered), with_commas(work.nauty_calls),
               fmt::format("{:.3f}", work.seconds)});
  };
  for (std::size_t columns = 0; columns < by_columns.size(); ++columns) {
    if (by_columns[columns].parents > 0) add(std::to_string(columns), by_columns[columns]);
  }
  add("all", answer.work);

  Table propagators({{"propagator", Table::Align::left}, {"calls"}, {"failures"}});
  for (std::size_t i = 0; const PropagatorCount& count : answer.work.solver.propagators) {
    propagators.add({answer.constraints[i++], with_commas(count.calls), with_commas(count.failures)});
  }
  std::string text = fmt::format("{}\n{}\nKernels: {}\n", steps.text(), propagators.text(), kernels().name);
  for (const std::string& name : answer.solver.propagator) text += fmt::format("Propagator: {}\n", name);
  if (!answer.solver.brancher.empty()) text += fmt::format("Brancher: {}\n", answer.solver.brancher);
  if (!answer.solver.solver.empty()) text += fmt::format("Solver: {}\n", answer.solver.solver);
  return text;
}

}  // namespace oasolve::cli
