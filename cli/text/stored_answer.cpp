#include "cli/text/stored_answer.hpp"

#include "api/gma/stored_proof.hpp"
#include "cli/framework/report.hpp"
#include "cli/options/options.hpp"
#include "cli/text/enumeration_report.hpp"
#include "cli/text/gma_report.hpp"

namespace oasolve::cli {

Status print_stored_answer(std::string_view command, const Manifest& manifest, const Tally& tally,
                           std::optional<std::uint64_t> resumed_classes, const Arguments& arguments,
                           const Registry& registry, const StoreFiles& files) {
  if (const auto proof = conclude_stored_proof(manifest, tally, true, Call({.registry = &registry}), files)) {
    if (arguments.has(option::json)) {
      JsonWriter json = begin_report(command);
      write_request(json, *proof);
      write_results(json.end_object(), *proof);
      print_report(json);
    } else {
      fmt::print("{}", gma_text(*proof, true));
    }
    return conclude_gma(*proof);
  }
  EnumerationReport report(manifest);
  report.take(tally, true);
  report.resumed_classes = resumed_classes;
  report.print(command, arguments);
  return report.conclude();
}

}  // namespace oasolve::cli
