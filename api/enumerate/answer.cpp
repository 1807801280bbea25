#include "api/enumerate/answer.hpp"

#include <algorithm>

#include "oa/check/checker.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/error.hpp"
#include "optimum/routes/search_scope.hpp"
#include "search/enumerate/audit.hpp"
#include "search/enumerate/estimate.hpp"
#include "search/store/class_format.hpp"

namespace oasolve {
namespace {

/// Without a time limit, sampling ends after this long.
constexpr double default_estimate_seconds = 60;

/// A stored parent has two numbers, and about this many columns that the one before it lacks.
constexpr double columns_of_a_parent = 1.5;

/// The manifest, the checkpoint and some best classes.
constexpr double min_store_bytes = 8000;

Estimate::Figure disk_bytes(const Estimate& estimate, const Manifest& manifest) {
  using Figure = Estimate::Figure;
  Figure sum{min_store_bytes, min_store_bytes, min_store_bytes};
  for (int columns = manifest.first_columns(); columns <= manifest.family.columns(); ++columns) {
    if (!manifest.keep.every_class(columns)) continue;
    const auto column = static_cast<double>(column_bytes(manifest.family.runs, manifest.family.levels[columns - 1]));
    for (double Figure::*end : {&Figure::value, &Figure::low, &Figure::high}) {
      sum.*end +=
          estimate.classes[columns].*end * column + estimate.parents[columns].*end * (2 + columns_of_a_parent * column);
    }
  }
  return sum;
}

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
                         .part = manifest.part.whole() ? "" : manifest.part.text(),
                         .criterion = manifest.criterion.name()};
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
    if (found.best.figures) result.best_figures = *found.best.figures;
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
  if (answer.complete && !answer.audit_failed_at) {
    const Ending ending = call.complete([&] {
      sink.expect(answer.family.runs, answer.family.columns());
      add_arrays();
      sink.commit();
    });
    if (!ending.early()) return;
    answer.ending = ending;
  }
  call.note("no arrays were written");
}

Work total_work(const Tally& tally) {
  Work total;
  for (const ColumnCountTally& found : tally) total += found.work;
  return total;
}

EnumerateAnswer estimate_search(const EnumerationRequest& search, const std::vector<Array>& starts,
                                const Manifest& manifest, std::uint64_t seed, const Call& call) {
  if (!manifest.part.whole()) call.note("the estimate is of all {} parts together", manifest.part.count);
  EnumerateAnswer answer = describe_search(manifest.for_part({}), call);
  const double seconds = call.control().time_limit.value_or(default_estimate_seconds);
  Estimate& found = answer.estimate.emplace(estimate(search, starts, seed, seconds, call.stop()));
  found.disk_bytes = disk_bytes(found, manifest);
  if (found.rounds < 2) answer.ending = call.ending();
  int last = manifest.first_columns();
  while (found.classes[last].value > 0 && last < found.sampled_columns) ++last;
  std::erase_if(answer.results,
                [&](const ClassCount& row) { return row.columns > std::min(last, found.sampled_columns); });
  return answer;
}

}  // namespace oasolve
