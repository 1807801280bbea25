#include "cli/text/enumeration_report.hpp"

#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "api/framework/options.hpp"
#include "cli/framework/terminal.hpp"
#include "cli/text/table.hpp"
#include "oa/io/formats/formats.hpp"
#include "oa/kernels/kernels.hpp"
#include "oa/text/gwp_text.hpp"
#include "oa/text/number_text.hpp"

namespace oasolve::cli {
namespace {

/// To two digits.
std::string rough_count_text(double count) {
  if (count >= 1e12) return fmt::format("{:.1e}", count);
  const double unit = count < 100 ? 1 : std::pow(10, std::floor(std::log10(count)) - 1);
  return with_commas(static_cast<std::uint64_t>(std::max(1.0, std::round(count / unit)) * unit));
}

std::string estimate_text(const EnumerateAnswer& answer, const Estimate& estimate) {
  using Speller = std::string (*)(double);
  const bool reached_end = estimate.sampled_columns == answer.family.columns();
  const auto range = [&](const Estimate::Figure& figure, Speller spell) {
    return estimate.rounds < 2 ? "unknown" : fmt::format("{} to {}", spell(figure.low), spell(figure.high));
  };
  const auto total = [&](const Estimate::Figure& figure, Speller spell) {
    if (!reached_end) return fmt::format("probably more than {}, perhaps by far", spell(figure.value));
    return fmt::format("{} ({} {})", spell(figure.value), estimate.rounds < 2 ? "range" : "likely",
                       range(figure, spell));
  };
  Table table({{"columns"}, {"classes"}, {"likely range", Table::Align::left}});
  for (const ClassCount& result : answer.results) {
    const std::string columns = std::to_string(result.columns);
    const Estimate::Figure& classes = estimate.classes[result.columns];
    if (result.columns <= estimate.exact_columns) {
      table.add({columns, with_commas(static_cast<std::uint64_t>(classes.value)), "exact"});
    } else if (classes.value == 0) {
      table.add({columns, "?", "none in the sample"});
    } else {
      table.add({columns, rough_count_text(classes.value), range(classes, rough_count_text)});
    }
  }
  if (!reached_end) table.add({fmt::format("from {}", estimate.sampled_columns + 1), "?", "not reached in time"});
  return fmt::format(
      "ESTIMATE from a sample of {}\n\n{}\nCPU time, all threads together: {}\nDisk with --out and --keep {}: {}\n",
      duration_text(estimate.seconds_spent), table.text(), total(estimate.seconds, duration_text), answer.keep,
      total(estimate.disk_bytes, bytes_text));
}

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

/// A line of the table has room for about this many entries of a pattern.
constexpr int entries_shown = 5;

std::string search_title(const EnumerateAnswer& answer) {
  const Family& family = answer.family;
  const std::string levels = family.open_ended ? series_text(family.levels) : levels_text(family.levels);
  std::string text =
      fmt::format("Orthogonal arrays with {} runs, {} and strength {}", family.runs,
                  family.mixed() ? "levels " + levels : fmt::format("{} levels", family.levels[0]), family.strength);
  if (answer.constraints.size() > 1) {
    text += fmt::format(", under {}", fmt::join(answer.constraints.begin() + 1, answer.constraints.end(), " and "));
  }
  if (answer.criterion != "gwp") text += fmt::format("; best by {}", answer.criterion);
  return text;
}

std::string class_table(const EnumerateAnswer& answer) {
  const int runs = answer.family.runs;
  const int first_order = answer.family.strength + 1;
  std::vector<Table::Heading> headings{{"columns"}, {answer.complete ? "classes" : "classes so far"}};
  if (answer.bound_order > 0) headings.push_back({fmt::format("bound on A{}", answer.bound_order)});
  if (answer.audit) headings.push_back({"labelled arrays"});
  headings.push_back({"best classes"});
  const Criterion criterion = Criterion::parse(answer.criterion, "criterion");
  std::vector<Criterion> terms = criterion.terms();
  std::erase_if(terms, [](const Criterion& term) { return term.is_gwp(); });
  for (const Criterion& term : terms) headings.push_back({term.name(), Table::Align::left});
  headings.push_back({fmt::format("{} GWP{} (A{}, A{}, ...)", criterion.gwp_first() ? "best" : "their",
                                  answer.complete ? "" : " so far", first_order, first_order + 1),
                      Table::Align::left});
  Table table(headings);
  for (const ClassCount& result : answer.results) {
    std::vector<std::string> row{std::to_string(result.columns), with_commas(result.classes)};
    if (const auto limit = result.scaled_bound) {
      row.push_back(fmt::format("{} = {}/{}", gwp_entry_text(*limit, runs), *limit, runs * runs));
    } else if (answer.bound_order > 0) {
      row.emplace_back(result.columns < answer.bound_order ? "-" : "forecast");
    }
    if (answer.audit) row.push_back(result.labelled.get_str());
    if (result.best_classes > 0) {
      row.push_back(with_commas(result.best_classes));
      for (const Criterion& term : terms)
        row.push_back(result.best_figures ? term.value_text(*result.best_figures) : "");
      row.push_back(gwp_text(result.best_pattern, runs, std::min(first_order, result.columns), entries_shown));
    }
    table.add(row);
  }
  return table.text();
}

}  // namespace

std::string enumeration_text(const EnumerateAnswer& answer, bool show_arrays, std::string_view why_stopped) {
  if (answer.estimate) return fmt::format("{}\n{}", search_title(answer), estimate_text(answer, *answer.estimate));
  std::string text = fmt::format("{}\n\n{}", search_title(answer), class_table(answer));
  for (const std::string& remark : answer.remarks) text += fmt::format("\n{}\n", remark);
  for (const ClassCount& result : answer.results) {
    if (!show_arrays || result.best_classes == 0) continue;
    text += fmt::format("\nBest array with {} columns; GWP from A1: {}\n{}", result.columns,
                        gwp_text(result.best_pattern, answer.family.runs), rows_text(result.best_array));
  }
  if (answer.stats) text += '\n' + work_text(answer, *answer.stats);
  if (!answer.assumes.empty()) text += fmt::format("\n{}\n", answer.assumes);
  if (!answer.complete) {
    text += fmt::format(
        "\nINCOMPLETE: {}. There may be more classes, and better ones.\n",
        answer.part_finished ? fmt::format("this is only part {} of the search", answer.part) : why_stopped);
  } else if (answer.audit) {
    text += answer.audit_failed_at
                ? "\nAUDIT FAILED: do not use these counts.\n"
                : "\nAudit passed: both counts of the labelled arrays agree for every number of columns.\n";
  }
  return text;
}

Status conclude_enumeration(const EnumerateAnswer& answer, std::string_view why_stopped) {
  if (answer.ending.early() || !(answer.complete || answer.part_finished || answer.estimate)) {
    note("{}; the {} is incomplete", why_stopped, answer.estimate ? "estimate" : answer.complete ? "output" : "answer");
    return Status::incomplete;
  }
  if (answer.part_finished) note("part {} is done; 'oasolve merge' joins the stored parts", answer.part);
  for (const ClassCount& result : answer.results) {
    if (result.columns != answer.audit_failed_at) continue;
    note("the audit failed at {} columns: the classes hold {} labelled arrays, but their parents give {}",
         result.columns, result.labelled.get_str(), result.labelled_by_parents.get_str());
  }
  return answer.audit_failed_at ? Status::check_failed : Status::answered;
}

}  // namespace oasolve::cli
