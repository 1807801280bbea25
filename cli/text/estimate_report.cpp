#include "cli/text/estimate_report.hpp"

#include <cmath>

#include "cli/framework/interrupt.hpp"
#include "cli/framework/report.hpp"
#include "cli/framework/terminal.hpp"
#include "cli/options/options.hpp"
#include "cli/text/enumeration_report.hpp"
#include "cli/text/table.hpp"
#include "oa/text/number_text.hpp"
#include "search/enumerate/estimate.hpp"
#include "search/store/class_format.hpp"

namespace oasolve::cli {
namespace {

/// Without --time-limit, sampling ends after this long.
constexpr double default_estimate_seconds = 60;

/// A stored parent has two numbers, and about this many columns that the one before it lacks.
constexpr double columns_of_a_parent = 1.5;

/// The manifest, the checkpoint and some best classes.
constexpr double min_bytes = 8000;

Rough disk_bytes(const Estimate& estimate, const Manifest& manifest) {
  Rough sum{min_bytes, min_bytes, min_bytes};
  for (int columns = manifest.first_columns(); columns <= manifest.family.columns(); ++columns) {
    if (!manifest.keep.every_class(columns)) continue;
    const auto column = static_cast<double>(column_bytes(manifest.family.runs, manifest.family.levels[columns - 1]));
    for (double Rough::*figure : {&Rough::value, &Rough::low, &Rough::high}) {
      sum.*figure += estimate.classes[columns].*figure * column +
                     estimate.parents[columns].*figure * (2 + columns_of_a_parent * column);
    }
  }
  return sum;
}

/// To the first that the sample did not reach.
std::vector<int> column_counts(const Estimate& estimate, const Manifest& manifest) {
  std::vector<int> counts;
  for (int columns = manifest.first_columns(); columns <= manifest.family.columns(); ++columns) {
    counts.push_back(columns);
    if (estimate.classes[columns].value == 0) break;
  }
  return counts;
}

/// To two digits.
std::string count_text(double count) {
  if (count >= 1e12) return fmt::format("{:.1e}", count);
  const double unit = count < 100 ? 1 : std::pow(10, std::floor(std::log10(count)) - 1);
  return with_commas(static_cast<std::uint64_t>(std::max(1.0, std::round(count / unit)) * unit));
}

std::string range_text(const Rough& figure, std::string (*text_of)(double)) {
  return fmt::format("{} to {}", text_of(figure.low), text_of(figure.high));
}

std::string text_of(const Estimate& estimate, const Manifest& manifest) {
  Table table({{"columns"}, {"classes"}, {"likely range", Table::Align::left}});
  for (const int columns : column_counts(estimate, manifest)) {
    const Rough& classes = estimate.classes[columns];
    if (columns <= estimate.exact_columns) {
      table.add({std::to_string(columns), with_commas(static_cast<std::uint64_t>(classes.value)), "exact"});
    } else if (classes.value == 0) {
      table.add({std::to_string(columns), "?", "none in the sample"});
    } else {
      table.add({std::to_string(columns), count_text(classes.value), range_text(classes, count_text)});
    }
  }
  const Rough disk = disk_bytes(estimate, manifest);
  return fmt::format(
      "{}\nESTIMATE from a sample of {}\n\n{}\nCPU time, all threads together: {} (likely {})\n"
      "Disk with --out and --keep {}: {} (likely {})\n",
      EnumerationReport(manifest).title(), duration_text(estimate.seconds_spent), table.text(),
      duration_text(estimate.seconds.value), range_text(estimate.seconds, duration_text), manifest.keep.text(),
      bytes_text(disk.value), range_text(disk, bytes_text));
}

void write(JsonWriter& json, const std::string& name, const Rough& figure) {
  json.field(name, figure.value).field(name + "_range", std::vector{figure.low, figure.high});
}

void print_json(std::string_view command, const Estimate& estimate, const Manifest& manifest) {
  JsonWriter json = begin_report(command);
  EnumerationReport(manifest).write_request(json);
  json.end_object().field("complete", false).key("estimate").begin_object();
  write(json, "cpu_seconds", estimate.seconds);
  write(json, "disk_bytes", disk_bytes(estimate, manifest));
  json.field("rounds", estimate.rounds).field("seconds_spent", estimate.seconds_spent).key("results").begin_list();
  for (const int columns : column_counts(estimate, manifest)) {
    write(json.begin_object().field("columns", columns), "classes", estimate.classes[columns]);
    json.field("exact", columns <= estimate.exact_columns).end_object();
  }
  print_report(json.end_list().end_object());
}

}  // namespace

Status print_estimate(std::string_view command, const EnumerationPlan& plan, const Arguments& arguments) {
  const std::optional<double> time_limit = arguments.seconds(option::time_limit);
  const std::uint64_t seed = read_seed(arguments);
  const Manifest whole = plan.manifest.for_part({});
  if (!plan.manifest.part.whole()) note("the estimate is of all {} parts together", plan.manifest.part.count);
  const Interrupt interrupt(time_limit);
  const Estimate result =
      estimate(plan.request, plan.starts, seed, time_limit.value_or(default_estimate_seconds), interrupt.stop());
  if (arguments.has(option::json)) {
    print_json(command, result, whole);
  } else {
    fmt::print("{}", text_of(result, whole));
  }
  return Status::answered;
}

}  // namespace oasolve::cli
