#include "oasolve/api/constraints.hpp"

#include <fmt/format.h>

#include "cli/framework/commands.hpp"
#include "cli/options/options.hpp"
#include "cli/text/table.hpp"

namespace oasolve::cli::constraints_command {
namespace {

std::string tables(const ConstraintsAnswer& answer) {
  constexpr Table::Align left = Table::Align::left;
  Table constraints({{"--constraint", left}, {"meaning", left}});
  for (const auto& one : answer.constraints) constraints.add({one.usage, one.help});
  Table propagators({{"--propagator", left}, {"for", left}, {"method", left}});
  for (const auto& one : answer.propagators) {
    propagators.add({one.name, one.constraint.empty() ? "all but orthogonality" : one.constraint, one.help});
  }
  Table branchers({{"--brancher", left}, {"method", left}});
  for (const auto& one : answer.branchers) branchers.add({one.name, one.help});
  Table solvers({{"--solver", left}, {"method", left}});
  for (const auto& one : answer.solvers) solvers.add({one.name, one.help});
  return fmt::format("{}\n{}\n{}{}", constraints.text(), propagators.text(), branchers.text(),
                     answer.solvers.empty() ? "" : '\n' + solvers.text());
}

Status run_constraints(const Arguments& arguments, const Registry& registry) {
  const ConstraintsAnswer answer = list_constraints({}, {.registry = &registry});
  fmt::print("{}", arguments.has(option::json) ? to_json(answer) + '\n' : tables(answer));
  return Status::answered;
}

}  // namespace

Command command() {
  return {"constraints",
          "List the constraints, propagators, branchers and solvers that can be asked for by name",
          "  oasolve constraints\n"
          "  oasolve enumerate -N 32 --constraint fold-over   use one",
          {option::json},
          run_constraints};
}

}  // namespace oasolve::cli::constraints_command
