#include "cli/options/array_output.hpp"

#include "cli/framework/terminal.hpp"
#include "cli/options/options.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/error.hpp"

namespace oasolve::cli {

ArrayTarget read_target(const Arguments& arguments, const std::string& fallback, const Option& path) {
  ArrayTarget target{arguments.has(path) ? arguments.text(path) : fallback,
                     format_named(arguments.text(option::format))};
  if (arguments.has(path) && target.path.empty()) refuse("{} needs the name of a file", path.name);
  if (arguments.has(option::json) && to_standard_output(target)) {
    refuse("--json and the arrays cannot both go to standard output; give -o a file");
  }
  return target;
}

bool to_standard_output(const ArrayTarget& target) { return !target.path.empty() && is_standard_output(target.path); }

ArrayOutput::ArrayOutput(const Arguments& arguments, OtherSizes other_sizes, const std::string& fallback,
                         const Option& path) {
  if (!arguments.has(path) && fallback.empty()) {
    if (arguments.has(option::format)) refuse("--format is the format of the arrays that -o writes; add -o FILE");
    return;
  }
  const std::string file = arguments.has(path) ? arguments.text(path) : fallback;
  const std::optional<Format> format =
      arguments.has(option::format) ? format_named(arguments.text(option::format)) : format_of_path(file);
  if (!format) {
    refuse("the suffix of {} names no format; use .oa, .txt, .csv, .tsv, .json or .tex, or add --format", file);
  }
  writer_ = std::make_unique<ArrayWriter>(file, *format, other_sizes);
  if (to_standard_output() && arguments.has(option::json)) {
    refuse("--json and the arrays cannot both go to standard output; give -o a file");
  }
}

void ArrayOutput::commit() {
  if (!wanted()) return;
  for (const auto& [path, arrays] : writer_->commit()) {
    if (!to_standard_output()) note("wrote {} to {}", counted(arrays, "array"), path);
  }
}

}  // namespace oasolve::cli
