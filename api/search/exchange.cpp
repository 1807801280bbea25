#include "api/framework/options.hpp"
#include "api/search/run_search.hpp"
#include "catalog/catalog.hpp"
#include "oasolve/error.hpp"
#include "optimum/plan.hpp"
#include "optimum/routes/theory.hpp"
#include "search/heuristics/portfolio/array_search.hpp"

namespace oasolve {
namespace {

constexpr double exchange_bound_seconds = 0.5;

/// The user has asked for a search, so ties get far more work than `design` gives them.
constexpr double exchange_work_on_ties = 5e8;

std::vector<Array> exchange_starts(const SearchExchangeRequest& request, int runs, const Call& call) {
  std::vector<Array> arrays;
  for_each_array(request.from, call, [&](ArrayRecord&& record) {
    if (record.array.runs() != runs)
      refuse("{} has {} runs, not {}; leave it out", record.origin(), record.array.runs(), runs);
    if (record.array.columns() > most_solver_columns) {
      refuse("{} has more than {} columns; choose some with `select`", record.origin(), most_solver_columns);
    }
    arrays.push_back(std::move(record.array));
  });
  if (!request.no_catalog) {
    for (CatalogEntry& entry : catalog_entries(runs)) arrays.push_back(std::move(entry.array));
  }
  return arrays;
}

}  // namespace

SearchAnswer search_exchange(const SearchExchangeRequest& request, const Control& control) {
  const Call call(control);
  const Family family = one_size_of(request.size);
  const Criterion criterion = criterion_of(request.criterion, family.levels);
  ArraySink sink(request.output, call);
  OptimumTracker tracker(in_proof_order(family));
  if (!request.no_catalog) bound_by_catalog(tracker);
  bound_by_theory(tracker, 0, call.stop());
  SearchGoal goal{family,
                  tracker.answer().lower_bound,
                  criterion,
                  exchange_starts(request, family.runs, call),
                  setup_of({}, call),
                  request.seed};
  // This bound depends on the clock, so it only ends the search and does not steer it.
  bound_by_theory(tracker, std::min(exchange_bound_seconds, call.stop().seconds_left() / 10), call.stop());
  const Optimum known = tracker.answer();
  if (known.status == Optimum::Status::none) {
    refuse("no array of this size has strength {}: {}; try more runs or fewer columns", family.strength,
           describe(known.proof.value()));
  }

  const auto search = [&](const SearchSettings& settings, BestArrays& best_arrays) {
    ArraySearch arrays(std::move(goal), [&](const FoundArray& found) {
      if (found.pattern == known.lower_bound) arrays.raise_lower_bound(found.pattern);
      best_arrays.replace(found);
    });
    arrays.run({.work_on_ties = exchange_work_on_ties,
                .trials = settings.starts,
                .threads = settings.threads,
                .stop = settings.stop,
                .after_trial = [&] { best_arrays.count_start(); }});
  };
  SearchAnswer answer = run_search({.command = "search exchange",
                                    .size = {family.runs, family.levels, family.columns(), family.strength},
                                    .from = request.from.files,
                                    .starts = request.starts,
                                    .seed = request.seed,
                                    .criterion = criterion.name()},
                                   sink, call, search);
  answer.met_lower_bound = !answer.results.empty() && answer.results.front().pattern == known.lower_bound;
  return answer;
}

}  // namespace oasolve
