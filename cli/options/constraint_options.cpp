#include "cli/options/constraint_options.hpp"

#include <algorithm>

#include "cli/framework/terminal.hpp"
#include "cli/options/options.hpp"
#include "oasolve/error.hpp"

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

/// A choice that would change nothing is refused, or a comparison would measure the same thing twice.
Registry with_choices(Registry registry, const Arguments& arguments, std::vector<std::string> texts) {
  texts.emplace_back("orthogonality");
  for (const std::string& name : arguments.texts(option::propagator)) {
    registry.use_propagator(name);
    for (const Registry::Propagator& propagator : registry.propagators()) {
      const auto served = [&](const std::string& text) {
        return text.starts_with(propagator.constraint) &&
               (propagator.constraint.empty()
                    ? !text.starts_with("orthogonality")
                    : text.find_first_not_of("0123456789", propagator.constraint.size()) == text.find('='));
      };
      if (propagator.name != name || std::any_of(texts.begin(), texts.end(), served)) continue;
      refuse("the propagator {} is for {}; add that with --constraint", name,
             propagator.constraint.empty() ? "a constraint beside orthogonality" : propagator.constraint);
    }
  }
  if (arguments.has(option::brancher)) {
    if (std::count(texts.begin(), texts.end(), "orthogonality=lattice") > 0) {
      refuse("the lattice works only with its own brancher; leave out --brancher or --orthogonality");
    }
    registry.use_brancher(arguments.text(option::brancher));
  }
  return registry;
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
  for (std::string& text : arguments.texts(option::constraint)) texts.push_back(std::move(text));
  return texts;
}

Constraints read_constraints(const Arguments& arguments, const Family& family, const Registry& registry) {
  const std::vector<std::string> texts = constraint_texts(arguments);
  Constraints constraints = with_choices(registry, arguments, texts).make_all(family, texts);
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
