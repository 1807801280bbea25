#include <sys/resource.h>

#include "cli/framework/commands.hpp"
#include "cli/options/array_input.hpp"
#include "cli/options/array_output.hpp"
#include "cli/options/command_control.hpp"
#include "cli/options/constraint_options.hpp"
#include "cli/options/gma_request.hpp"
#include "cli/options/options.hpp"
#include "cli/options/store_options.hpp"
#include "cli/text/enumeration_report.hpp"
#include "cli/text/gma_report.hpp"

namespace oasolve::cli::gma_command {
namespace {

double process_seconds() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
         1e-6 * static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
}

Status run_gma(const Arguments& arguments, const Registry& registry) {
  const GmaRequest request = read_gma_request(arguments);
  const bool piped = !request.certificate.empty() && is_standard_output(request.certificate);
  if (piped && arguments.has(option::json))
    refuse("--json and the certificate cannot share standard output; give --certificate a file");
  CommandControl control(arguments, registry);
  GmaAnswer answer = find_gma(request, control);
  answer.seconds = process_seconds();
  control.clear_progress();
  if (arguments.has(option::json)) {
    fmt::print("{}\n", to_json(answer));
  } else if (answer.estimate) {
    fmt::print("{}", enumeration_text(*answer.estimate));
  } else {
    fmt::print(piped || to_standard_output(request.output) ? stderr : stdout, "{}",
               gma_text(answer, !piped && !request.output.given()));
  }
  const std::string why = control.why(answer.ending);
  return answer.estimate ? conclude_enumeration(*answer.estimate, why) : conclude_gma(answer, why);
}

}  // namespace

Command command() {
  using namespace option;
  return {"gma", "Find the array of generalized minimum aberration, and prove it best",
          "  oasolve gma -N 28 -k 15                  from the catalog, with its proof\n"
          "  oasolve gma -N 24 -k 14 --no-catalog     found and proved afresh\n"
          "  oasolve gma -N 36 -s 3^3,2^4 --time-limit 60 -o best.csv\n"
          "  oasolve gma -N 20 -k 9 --certificate proof.txt\n"
          "  oasolve gma -N 28 -k 16 --out proof28    survives any kill: run it again to go on",
          with_input_options({runs.as_required(),
                              columns,
                              levels,
                              option::strength,
                              no_catalog,
                              from,
                              route,
                              at_most,
                              certificate,
                              option::constraint,
                              keep_best,
                              audit_proof,
                              json,
                              option::output,
                              format,
                              time_limit,
                              out,
                              checkpoint_seconds,
                              option::part,
                              option::estimate,
                              seed,
                              threads,
                              symmetry,
                              reuse}),
          run_gma};
}

}  // namespace oasolve::cli::gma_command
