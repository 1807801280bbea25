#include "api/enumerate/answer.hpp"

#include <algorithm>

#include "oa/check/checker.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/error.hpp"
#include "optimum/routes/search_scope.hpp"
#include "search/enumerate/audit.hpp"

namespace oasolve {
namespace {

void check_best(const Best& best, const Family& family) {
  if (check::scaled_gwp(best.array.rows(), best.array.levels()) != best.pattern ||
      strength(best.pattern) < family.strength) {
    throw CheckError("a best array does not have the pattern that the search gave it; do not trust this build");
  }
}

}  // namespace

Constraints known_constraints(const Manifest& manifest, const Registry& registry) {
  Constraints known;
  for (const std::string& name : manifest.constraints) {
    try {
      known.push_back(registry.make(manifest.family, name));
    } catch (const InputError&) {
      continue;
    }
  }
  return known;
}

EnumerateAnswer describe_search(const Manifest& manifest, const Call& call) {
  EnumerateAnswer answer{.family = manifest.family,
                         .constraints = manifest.constraints,
                         .audit = manifest.audit,
                         .keep = manifest.keep.text(),
                         .part = manifest.part.whole() ? "" : manifest.part.text()};
  if (const auto& list = manifest.from) {
    answer.assumes = fmt::format("This assumes that the list holds every class with {} columns; it gave {}.",
                                 list->columns, with_commas(list->classes));
  }
  const Constraints constraints = known_constraints(manifest, call.registry());
  const std::optional<GwpLimits> bound = gwp_limits(constraints);
  answer.bound_order = bound ? bound->order : 0;
  bool forecast = false;
  for (int columns = manifest.first_columns(); columns <= manifest.family.columns(); ++columns) {
    answer.results.push_back({.columns = columns, .scaled_bound = bound ? bound->by_columns[columns] : std::nullopt});
    forecast |= bound && columns >= bound->order && !bound->by_columns[columns];
  }
  for (const auto& constraint : constraints) {
    if (answer.results.size() > 1 && !constraint->remark().empty()) answer.remarks.push_back(constraint->remark());
  }
  if (forecast) {
    answer.remarks.emplace_back(
        "A row marked 'forecast' holds only classes that may lead to the bound. Its best array need not be GMA.");
  }
  return answer;
}

void add_results(EnumerateAnswer& answer, const Tally& tally, bool finished, bool stats, const Manifest* manifest) {
  answer.complete = finished && answer.part.empty();
  answer.part_finished = finished && !answer.part.empty();
  if (answer.audit && answer.complete) answer.audit_failed_at = audit_failure(tally);
  const auto empty = [&](int columns) { return tally[columns].classes == 0; };
  std::vector<ClassCount>& results = answer.results;
  while (results.size() > 1 && empty(results.back().columns) && empty(results.back().columns - 1)) results.pop_back();
  for (ClassCount& result : results) {
    const ColumnCountTally& found = tally[result.columns];
    if (found.best.classes > 0) check_best(found.best, answer.family);
    result = {result.columns,   found.classes,       found.best.classes,        found.best.pattern,
              found.best.array, result.scaled_bound, found.labelled_by_classes, found.labelled_by_parents};
    result.gma_proved =
        answer.complete && !answer.audit_failed_at && manifest != nullptr && proves_gma(*manifest, found.best);
  }
  answer.work = total_work(tally);
  answer.work.solver.propagators.resize(answer.constraints.size());
  if (!stats) return;
  std::vector<Work>& by_columns = answer.stats.emplace();
  for (const ColumnCountTally& found : tally) by_columns.push_back(found.work);
}

void write_output(EnumerateAnswer& answer, ArraySink& sink, const Call& call, const std::function<void()>& add_arrays) {
  if (!sink.wanted()) return;
  bool written = false;
  if (answer.complete && !answer.audit_failed_at) {
    const Ending ending = call.attempt([&] {
      sink.expect(answer.family.runs, answer.family.columns());
      add_arrays();
      sink.commit();
      written = true;
    });
    if (!written) answer.ending = ending;
  }
  if (!written) call.note("no arrays were written");
}

Work total_work(const Tally& tally) {
  Work total;
  for (const ColumnCountTally& found : tally) total += found.work;
  return total;
}

}  // namespace oasolve
