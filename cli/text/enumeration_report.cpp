#include "cli/text/enumeration_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/framework/terminal.hpp"
#include "cli/text/table.hpp"
#include "oa/io/formats/formats.hpp"
#include "oa/text/gwp_text.hpp"
#include "oa/text/number_text.hpp"

namespace oasolve::cli {
namespace {

/// A line of the table has room for about this many entries of a pattern.
constexpr int entries_shown = 5;

std::string search_title(const EnumerateAnswer& answer) {
  const Family& family = answer.family;
  std::string text =
      fmt::format("Orthogonal arrays with {} runs, {} and strength {}", family.runs,
                  family.mixed() ? "levels " + levels_text(family.levels) : fmt::format("{} levels", family.levels[0]),
                  family.strength);
  if (answer.constraints.size() > 1) {
    text += fmt::format(", under {}", fmt::join(answer.constraints.begin() + 1, answer.constraints.end(), " and "));
  }
  return text;
}

std::string class_table(const EnumerateAnswer& answer) {
  const int runs = answer.family.runs;
  const int first_order = answer.family.strength + 1;
  std::vector<Table::Heading> headings{{"columns"}, {answer.complete ? "classes" : "classes so far"}};
  if (answer.bound_order > 0) headings.push_back({fmt::format("bound on A{}", answer.bound_order)});
  if (answer.audit) headings.push_back({"labelled arrays"});
  headings.push_back({"best classes"});
  headings.push_back(
      {fmt::format("best GWP{} (A{}, A{}, ...)", answer.complete ? "" : " so far", first_order, first_order + 1),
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
