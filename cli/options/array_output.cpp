#include "cli/options/array_output.hpp"

#include "cli/options/options.hpp"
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

}  // namespace oasolve::cli
