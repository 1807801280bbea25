#include "cli/text/enumeration_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/framework/report.hpp"
#include "cli/framework/terminal.hpp"
#include "cli/options/constraint_options.hpp"
#include "cli/options/options.hpp"
#include "cli/text/table.hpp"
#include "cli/text/work_report.hpp"
#include "oa/io/formats/formats.hpp"
#include "oa/text/gwp_text.hpp"
#include "oa/text/number_text.hpp"
#include "propagators/constraints/gwp_bound/gwp_bound.hpp"
#include "search/enumerate/audit.hpp"

namespace oasolve::cli {
namespace {

/// A line of the table has room for about this many entries of a pattern.
constexpr int entries_shown = 5;

std::string table(const EnumerationReport& report) {
  const int runs = report.family.runs;
  const int first_order = report.family.strength + 1;
  std::vector<Table::Heading> headings{{"columns"}, {report.complete ? "classes" : "classes so far"}};
  if (report.bound) headings.push_back({fmt::format("bound on A{}", report.bound->order)});
  if (report.audit) headings.push_back({"labelled arrays"});
  headings.push_back({"best classes"});
  headings.push_back(
      {fmt::format("best GWP{} (A{}, A{}, ...)", report.complete ? "" : " so far", first_order, first_order + 1),
       Table::Align::left});
  Table table(headings);
  for (const int columns : report.column_counts()) {
    const ColumnCountTally& level = report.tally[columns];
    std::vector<std::string> row{std::to_string(columns), with_commas(level.classes)};
    if (report.bound) {
      const std::optional<std::int64_t> limit = report.bound->by_columns[columns];
      row.push_back(limit ? fmt::format("{} = {}/{}", gwp_entry_text(*limit, runs), *limit, runs * runs)
                    : columns < report.bound->order ? "-"
                                                    : "forecast");
    }
    if (report.audit) row.push_back(level.labelled_by_classes.get_str());
    if (level.best.classes > 0) {
      row.push_back(with_commas(level.best.classes));
      row.push_back(gwp_text(level.best.pattern, runs, std::min(first_order, columns), entries_shown));
    }
    table.add(row);
  }
  return table.text();
}

std::string best_arrays(const EnumerationReport& report) {
  std::string text;
  for (const int columns : report.column_counts()) {
    const Best& best = report.tally[columns].best;
    if (best.classes == 0) continue;
    text += fmt::format("\nBest array with {} columns; GWP from A1: {}\n", columns,
                        gwp_text(best.pattern, report.family.runs));
    text += rows_text(best.array);
  }
  return text;
}

/// Without it, the earlier lines of the table would be misread.
std::string loosening(const EnumerationReport& report) {
  for (const std::string& name : report.constraints) {
    if (!name.starts_with("min-distance=") || report.first_columns == report.family.columns()) continue;
    return fmt::format("\n{} holds at {} columns; for each column fewer, the distance may be 1 less.\n", name,
                       report.family.columns());
  }
  return "";
}

std::string forecast_note(const EnumerationReport& report) {
  if (!report.bound) return "";
  const auto limits = std::span(report.bound->by_columns).subspan(report.bound->order);
  if (std::find(limits.begin(), limits.end(), std::nullopt) == limits.end()) return "";
  return "\nA row marked 'forecast' holds only classes that may lead to the bound. Its best array need not be GMA.\n";
}

std::string choices(const Arguments& arguments) {
  std::string text;
  for (const std::string& name : arguments.texts(option::propagator)) text += fmt::format("Propagator: {}\n", name);
  for (const std::string& name : arguments.texts(option::brancher)) text += fmt::format("Brancher: {}\n", name);
  return text;
}

}  // namespace

EnumerationReport::EnumerationReport(const Problem& problem) : EnumerationReport(Manifest({problem}, {})) {}

EnumerationReport::EnumerationReport(const Manifest& manifest)
    : family(manifest.family),
      constraints(manifest.constraints),
      bound(stored_gwp_limits(family, constraints)),
      first_columns(manifest.first_columns()),
      audit(manifest.audit),
      part(manifest.part) {
  if (const auto& list = manifest.from) {
    assumption = fmt::format("This assumes that the list holds every class with {} columns; it gave {}.", list->columns,
                             with_commas(list->classes));
  }
}

void EnumerationReport::take(Tally counted, bool finished) {
  tally = std::move(counted);
  complete = finished && part.whole();
  part_finished = finished && !part.whole();
  if (part_finished) why_incomplete = fmt::format("this is only part {} of the search", part.text());
}

std::string EnumerationReport::title() const {
  std::string text =
      fmt::format("Orthogonal arrays with {} runs, {} and strength {}", family.runs,
                  family.mixed() ? "levels " + levels_text(family.levels) : fmt::format("{} levels", family.levels[0]),
                  family.strength);
  if (constraints.size() > 1) {
    text += fmt::format(", under {}", fmt::join(constraints.begin() + 1, constraints.end(), " and "));
  }
  return text;
}

std::vector<int> EnumerationReport::column_counts() const {
  int last = family.columns();
  while (last > first_columns && tally[last].classes == 0 && tally[last - 1].classes == 0) --last;
  std::vector<int> counts;
  for (int columns = first_columns; columns <= last; ++columns) counts.push_back(columns);
  return counts;
}

void EnumerationReport::write_request(JsonWriter& json) const {
  json.field("runs", family.runs)
      .field("strength", family.strength)
      .field("levels", levels_text(family.open_ended ? std::span(family.levels).first(1) : family.levels));
  json.key("columns").raw(family.open_ended ? "null" : std::to_string(family.columns()));
  json.field("constraints", std::vector(constraints.begin() + 1, constraints.end())).field("audit", audit);
  if (!part.whole()) json.field("part", part.text());
}

void EnumerationReport::write_results(JsonWriter& json, const Arguments& arguments) const {
  json.field("complete", complete).field("nodes", total_work(tally).solver.nodes);
  if (!part.whole()) json.field("part_finished", part_finished);
  if (resumed_classes) json.field("resumed_classes", *resumed_classes);
  if (!assumption.empty()) json.field("assumes", assumption);
  if (audit && complete) json.field("audit_passed", !audit_failure(tally));
  json.key("results").begin_list();
  for (const int columns : column_counts()) {
    const ColumnCountTally& level = tally[columns];
    json.begin_object().field("columns", columns).field("classes", level.classes);
    if (bound && bound->by_columns[columns]) json.field("scaled_bound", *bound->by_columns[columns]);
    if (audit) json.field("labelled", level.labelled_by_classes);
    if (audit && !part.whole()) json.field("labelled_by_parents", level.labelled_by_parents);
    if (level.best.classes > 0) {
      json.field("best_classes", level.best.classes).gwp_fields(level.best.pattern, family.runs);
      json.field("pairs_at_distance", pairs_at_distance(level.best.array)).field("array", level.best.array);
    }
    json.end_object();
  }
  json.end_list();
  if (arguments.has(option::propagator)) json.field("propagators", arguments.texts(option::propagator));
  if (arguments.has(option::brancher)) json.field("brancher", arguments.text(option::brancher));
  if (arguments.has(option::stats)) write_work(json.key("stats"), tally, constraints);
}

std::string EnumerationReport::text(const Arguments& arguments) const {
  std::string text = fmt::format("{}\n\n{}", title(), table(*this)) + loosening(*this) + forecast_note(*this);
  if (arguments.has(option::show_arrays)) text += best_arrays(*this);
  if (arguments.has(option::stats)) text += fmt::format("\n{}{}", work_text(tally, constraints), choices(arguments));
  if (!assumption.empty()) text += fmt::format("\n{}\n", assumption);
  if (!complete) {
    text += fmt::format("\nINCOMPLETE: {}. There may be more classes, and better ones.\n", why_incomplete);
  } else if (audit) {
    text += audit_failure(tally)
                ? "\nAUDIT FAILED: do not use these counts.\n"
                : "\nAudit passed: both counts of the labelled arrays agree for every number of columns.\n";
  }
  return text;
}

void EnumerationReport::print(std::string_view command, const Arguments& arguments, std::FILE* stream) const {
  if (!arguments.has(option::json)) return fmt::print(stream, "{}", text(arguments));
  JsonWriter json = begin_report(command);
  write_request(json);
  write_results(json.end_object(), arguments);
  print_report(json);
}

Status EnumerationReport::conclude() const {
  if (part_finished) {
    note("part {} is done; 'oasolve merge' joins the stored parts", part.text());
    return Status::answered;
  }
  if (!complete) {
    note("{}; the answer is incomplete", why_incomplete);
    return Status::incomplete;
  }
  if (const auto columns = audit ? audit_failure(tally) : std::nullopt) {
    note("the audit failed at {} columns: the classes hold {} labelled arrays, but their parents give {}", *columns,
         tally[*columns].labelled_by_classes.get_str(), tally[*columns].labelled_by_parents.get_str());
    return Status::check_failed;
  }
  return Status::answered;
}

}  // namespace oasolve::cli
