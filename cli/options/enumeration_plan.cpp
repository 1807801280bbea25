#include "cli/options/enumeration_plan.hpp"

#include "cli/options/constraint_options.hpp"
#include "cli/options/long_run.hpp"
#include "cli/options/options.hpp"
#include "cli/options/run_options.hpp"
#include "cli/options/start_list.hpp"
#include "oasolve/api/version.hpp"
#include "oasolve/error.hpp"

namespace oasolve::cli {

EnumerationPlan read_plan(const Arguments& arguments, const Registry& registry) {
  std::optional<StartList> list;
  Arguments completed = arguments;
  if (arguments.has(option::from)) list.emplace(arguments).complete(completed);
  if (!completed.has(option::runs)) refuse("--runs is required, such as -N 20; see 'oasolve enumerate --help'");
  const Family family = read_series(completed);
  EnumerationRequest request{read_problem(arguments, family, registry), arguments.has(option::audit),
                             read_threads(arguments)};
  if (arguments.has(option::least_columns)) {
    request.least_columns = arguments.integer(option::least_columns, family.strength + 1, family.columns());
  }
  [[maybe_unused]] const Expander refuses_contradictions(request);

  EnumerationPlan plan{request,
                       list ? list->classes(family, request.problem.constraints()) : std::vector{family.root()},
                       Manifest(request, version())};
  Manifest& manifest = plan.manifest;
  if (list) manifest.from.emplace(list->columns(), plan.starts);
  manifest.part = read_part(arguments);
  if (arguments.has(option::keep)) {
    manifest.keep = Keep::parse(arguments.text(option::keep), manifest.first_columns(), family.columns());
  }
  return plan;
}

}  // namespace oasolve::cli
