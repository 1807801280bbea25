#include "cli/options/constructed_output.hpp"

#include "cli/framework/report.hpp"
#include "cli/framework/terminal.hpp"
#include "cli/options/options.hpp"
#include "oa/construct/verify.hpp"
#include "oa/text/number_text.hpp"

namespace oasolve::cli {
namespace {

/// "OA(12,11,2,2)", or with mixed levels "OA(18, 2,3^7, 2)".
std::string array_kind(const Array& array, int strength) {
  if (array.levels() == std::vector(array.columns(), array.levels(0))) {
    return fmt::format("OA({},{},{},{})", array.runs(), array.columns(), array.levels(0), strength);
  }
  return fmt::format("OA({}, {}, {})", array.runs(), levels_text(array.levels()), strength);
}

}  // namespace

std::vector<Option> with_constructed_output(std::vector<Option> options) {
  options.insert(options.end(), {option::output, option::format, option::json});
  return options;
}

ConstructedOutput::ConstructedOutput(const Arguments& arguments)
    : output_(arguments, OtherSizes::beside, arguments.has(option::json) ? "" : "-") {
  if (!arguments.has(option::json)) return;
  report_ = begin_report("construct");
  report_->end_object().key("arrays").begin_list();
}

void ConstructedOutput::add(const Array& array) { add_record({array}, verified_strength(array, 0)); }

void ConstructedOutput::add_hadamard_matrix(const Array& entries) {
  ArrayRecord record{entries};
  record.labels.assign(entries.columns(), {"1", "-1"});
  add_record(record, std::nullopt);
}

void ConstructedOutput::add_record(const ArrayRecord& record, std::optional<int> strength) {
  const Array& array = record.array;
  output_.add(record);
  if (report_) {
    report_->begin_object().field("runs", array.runs()).field("columns", array.columns());
    report_->field("levels", array.levels());
    if (strength) report_->field("strength", *strength);
    report_->field("array", array).end_object();
  }
  const std::string kind =
      strength ? array_kind(array, *strength) : fmt::format("Hadamard matrix of order {}", array.runs());
  if (kinds_.empty() || kinds_.back().first != kind) kinds_.emplace_back(kind, 0);
  ++kinds_.back().second;
}

void ConstructedOutput::commit(std::optional<bool> closed) {
  for (const auto& [kind, count] : kinds_) note("{}{}, checked", count == 1 ? "" : with_commas(count) + " x ", kind);
  output_.commit();
  if (!report_) return;
  report_->end_list();
  if (closed) report_->field("closed", *closed);
  print_report(*report_);
}

}  // namespace oasolve::cli
