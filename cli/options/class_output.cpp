#include "cli/options/class_output.hpp"

#include "cli/options/options.hpp"
#include "cli/options/run_options.hpp"
#include "oasolve/error.hpp"

namespace oasolve::cli {

ClassOutput::ClassOutput(const Arguments& arguments, const Manifest& manifest)
    : file_(arguments, OtherSizes::beside), keep_(manifest.keep) {
  const Family& family = manifest.family;
  if (!arguments.has(option::keep) && arguments.has(option::columns)) keep_ = {.columns = {family.columns()}};
  if (file_.wanted() && !manifest.part.whole()) {
    refuse(
        "-o would write only a share of the classes; store the parts with --out, merge them, and convert the result");
  }
  file_.expect(family.runs, family.columns());
}

void ClassOutput::listen_to(EnumerationHooks& hooks) {
  if (!file_.wanted()) return;
  hooks.on_expansion = [this](int, const Array& parent, const Expander::Expansion& expansion, const Best& so_far) {
    spool_.add(parent, keep_.candidates(parent, expansion, so_far));
  };
}

void ClassOutput::take_from(const Store& run) {
  for (const auto& [columns, mark] : run.checkpoint.files) {
    if (!file_.wanted() || !keep_.any_class(columns)) continue;
    run.for_each_parent(columns,
                        [&](const Array& parent, const ColumnList& children) { spool_.add(parent, children); });
  }
}

void ClassOutput::commit(const Tally& tally) {
  spool_.for_each([&](const Array& array) {
    if (keep_.wants(array, tally)) file_.add(array);
  });
  file_.commit();
}

}  // namespace oasolve::cli
