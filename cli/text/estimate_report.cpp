#include <cmath>

#include <fmt/format.h>

#include "cli/text/enumeration_report.hpp"
#include "cli/text/table.hpp"
#include "oa/text/number_text.hpp"

namespace oasolve::cli {
namespace {

/// To two digits.
std::string rough_count_text(double count) {
  if (count >= 1e12) return fmt::format("{:.1e}", count);
  const double unit = count < 100 ? 1 : std::pow(10, std::floor(std::log10(count)) - 1);
  return with_commas(static_cast<std::uint64_t>(std::max(1.0, std::round(count / unit)) * unit));
}

}  // namespace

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

}  // namespace oasolve::cli
