#include "cli/text/stored_answer.hpp"

#include "cli/text/enumeration_report.hpp"
#include "cli/text/gma_report.hpp"

namespace oasolve::cli {

Status print_stored_answer(std::string_view command, const Manifest& manifest, const Tally& tally,
                           std::optional<std::uint64_t> resumed_classes, const Arguments& arguments,
                           const Registry& registry) {
  if (const std::optional<ProofPlan> plan = ProofPlan::of(manifest)) {
    const GmaReport report = GmaReport::of_stored(*plan, tally, true, registry);
    report.print(command, arguments);
    return report.conclude();
  }
  EnumerationReport report(manifest);
  report.take(tally, true);
  report.resumed_classes = resumed_classes;
  report.print(command, arguments);
  return report.conclude();
}

}  // namespace oasolve::cli
