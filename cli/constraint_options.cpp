#include "cli/constraint_options.hpp"

#include "cli/options.hpp"
#include "cli/terminal.hpp"
#include "oa/error.hpp"

namespace oasolve::cli {
namespace {

constexpr std::string_view bound_prefix = "bound=";

void warn_of_near_miss(const Family& family, std::string_view value) {
  const BoundLimits limits(family, value);
  if (!limits.narrowly_excluded()) return;
  const BigInt& scaled = *limits.narrowly_excluded();
  const int squared_runs = family.runs * family.runs;
  note(
      "warning: {0} excludes A{1} = {2}/{3} = {4}, which can occur and may be printed just so; to keep it, write "
      "--bound A{1}={2}/{3}",
      value.substr(0, value.rfind('@')), limits.order(), scaled.get_str(), squared_runs,
      decimal(Rational(scaled, squared_runs), 6));
}

}  // namespace

Family read_series(const Arguments& arguments) {
  Arguments completed = arguments;
  if (arguments.has(option::bound) && arguments.has(option::at) && !arguments.has(option::columns) &&
      parse_levels(arguments.text(option::levels)).size() == 1) {
    completed.add(option::columns, std::to_string(arguments.integer(option::at, 1, most_solver_columns)));
  }
  Family family = read_family(completed);
  if (family.columns() == family.strength) {
    refuse("the only array of strength {0} with {0} columns is the full factorial; ask for at least {1} columns",
           family.strength, family.strength + 1);
  }
  return family;
}

std::vector<std::string> constraint_texts(const Arguments& arguments) {
  std::vector<std::string> texts;
  if (arguments.has(option::orthogonality)) texts.push_back("orthogonality=" + arguments.text(option::orthogonality));
  if (arguments.has(option::min_j)) texts.emplace_back("min-j");
  if (arguments.has(option::bound) && !arguments.has(option::at)) {
    refuse("--bound needs --at, the number of columns at which it holds: --bound A4=13.75 --at 10");
  }
  if (arguments.has(option::at) && !arguments.has(option::bound)) {
    refuse("--at says where a --bound holds; give the bound, or use -k for the number of columns");
  }
  if (arguments.has(option::bound)) {
    texts.push_back(fmt::format("{}{}@{}", bound_prefix, arguments.text(option::bound),
                                arguments.integer(option::at, 1, most_solver_columns)));
  }
  return texts;
}

Constraints read_constraints(const Arguments& arguments, const Family& family, const Registry& registry) {
  const std::vector<std::string> texts = constraint_texts(arguments);
  Constraints constraints = registry.make_all(family, texts);
  for (const std::string_view text : texts) {
    if (text.starts_with(bound_prefix)) warn_of_near_miss(family, text.substr(bound_prefix.size()));
  }
  return constraints;
}

std::optional<BoundLimits> bound_among(const std::vector<std::string>& names, const Family& family) {
  for (const std::string& name : names) {
    if (name.starts_with(bound_prefix)) return BoundLimits(family, name.substr(bound_prefix.size()));
  }
  return std::nullopt;
}

Route read_route(const Arguments& arguments) {
  const std::string symmetry = arguments.text(option::symmetry);
  return {symmetry == "orbital" ? SymmetryBreaking::orbital
          : symmetry == "lex"   ? SymmetryBreaking::lex
                                : SymmetryBreaking::none,
          arguments.text(option::reuse) == "auto"};
}

}  // namespace oasolve::cli
