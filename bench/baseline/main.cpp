// A baseline program: `oasolve enumerate` with another solver for the extension step.

#include <array>
#include <cstdio>

#include "bench/baseline/ilp_column_solver.hpp"
#include "cli/framework/field_names.hpp"
#include "cli/framework/parser.hpp"
#include "cli/framework/terminal.hpp"
#include "cli/options/constraint_options.hpp"
#include "cli/options/enumerate_request.hpp"
#include "cli/options/options.hpp"
#include "cli/text/enumeration_report.hpp"
#include "oasolve/error.hpp"
#include "oasolve/registry.hpp"

namespace oasolve::bench {
namespace {

using namespace cli;

constexpr Option setting{.name = "--set", .value = "NAME=VALUE", .help = "A setting of the solver", .repeatable = true};
constexpr Option implied_rows{.name = "--implied-rows", .help = "State every cell, as oasolve export does with it"};
constexpr Option lex_rows{
    .name = "--lex-rows", .value = "COUNT", .help = "Break symmetry by up to so many elements of H", .fallback = "0"};

SolverSettings read_settings(const Arguments& arguments) {
  SolverSettings settings;
  for (const std::string& text : arguments.texts(setting)) {
    const std::size_t sign = text.find('=');
    if (sign == std::string::npos) refuse("--set takes NAME=VALUE, not '{}'", text);
    settings[text.substr(0, sign)] = text.substr(sign + 1);
  }
  return settings;
}

Status run_enumerate(const Arguments& arguments, const Registry& standard) {
  const Formulation formulation{arguments.has(option::min_j), arguments.has(implied_rows),
                                arguments.integer(lex_rows, 0, 10'000)};
  const std::unique_ptr<IlpSolver> solver = make_solver(read_settings(arguments));
  Registry registry = standard;
  registry.add_solver({solver->name(), "", [&](const ColumnTask& task) {
                         return std::make_unique<IlpColumnSolver>(task, formulation, *solver);
                       }});

  const EnumerateRequest request{
      .size = read_size(arguments),
      .constraints = read_constraint_options(arguments),
      .solver = {.solver = solver->name(),
                 .symmetry = formulation.lex_rows > 0 ? SymmetryBreaking::lex : SymmetryBreaking::none,
                 .reuse = false},
      .stats = arguments.has(option::stats)};
  const EnumerateAnswer answer = enumerate(request, {.threads = 1, .registry = &registry, .on_note = print_note});
  if (arguments.has(option::json)) {
    fmt::print("{}\n", to_json(answer));
  } else {
    fmt::print("{}", enumeration_text(answer));
    if (!request.stats) fmt::print("\nSolver: {}\n", solver->name());
  }
  return conclude_enumeration(answer, answer.ending.failure);
}

Command enumerate_command() {
  return {"enumerate",
          "Count the isomorphism classes, with an integer program for each new column",
          "",
          {option::runs.as_required(), option::levels, option::strength, option::columns, option::min_j, option::bound,
           option::at, implied_rows, lex_rows, setting, option::stats, option::json},
          run_enumerate};
}

}  // namespace
}  // namespace oasolve::bench

int main(int argc, char** argv) {
  using namespace oasolve;
  try {
    const std::array commands{bench::enumerate_command()};
    const auto invocation = cli::parse(argc, argv, commands);
    return invocation ? static_cast<int>(invocation->command->run(invocation->arguments, Registry::standard())) : 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s: %s\n", argv[0], cli::with_option_names(error.what()).c_str());
    const bool bad_input = dynamic_cast<const InputError*>(&error) != nullptr;
    return static_cast<int>(bad_input ? cli::Status::bad_input : cli::Status::check_failed);
  }
}
