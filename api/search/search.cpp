#include "oasolve/api/search.hpp"

#include <algorithm>

#include "api/framework/options.hpp"
#include "api/search/run_search.hpp"
#include "oa/construct/hadamard/hadamard.hpp"
#include "oa/construct/nearest.hpp"
#include "oasolve/error.hpp"
#include "search/heuristics/backward/backward.hpp"
#include "search/heuristics/forward/forward.hpp"

namespace oasolve {
namespace {

Projections wanted_projections(const SearchBackwardRequest& request) {
  const Size& size = request.size;
  Projections wanted;
  if (request.from.given()) {
    wanted.strength = size.strength.value_or(2);
    if (wanted.strength < 1 || wanted.strength > most_solver_columns) {
      refuse("`strength` takes a whole number from 1 to {}, not {}", most_solver_columns, wanted.strength);
    }
    wanted.min_columns = wanted.strength + 1;
    if (!size.levels.empty()) {
      const bool open = size.open_ended || size.levels.size() == 1;
      wanted.levels =
          all_levels_of({.levels = size.levels, .columns = open ? most_solver_columns : 0, .open_ended = open});
    }
  } else {
    if (size.runs == 0) refuse("give the arrays to search (`from=FILE`), or their runs (`runs`)");
    wanted = Projections::of(family_of(size));
  }
  if (size.columns == 0) return wanted;
  if (size.columns < wanted.strength)
    refuse("`columns` is at least the strength, {}, not {}", wanted.strength, size.columns);
  wanted.min_columns = wanted.max_columns = size.columns;
  return wanted;
}

void require_wide_enough(int widest, const Projections& wanted) {
  if (widest >= wanted.min_columns) return;
  refuse("no array to search has {} columns{}; the most is {} (lower `columns`, or search forward)", wanted.min_columns,
         wanted.levels.empty() ? "" : " with these levels", widest);
}

/// They all have `runs`, which the first sets if it is 0.
std::vector<Array> given_sources(const ArraySource& from, const Projections& wanted, int& runs, const Call& call) {
  std::vector<Array> arrays;
  int widest = 0;
  for_each_array(from, call, [&](ArrayRecord&& record) {
    const Array& given = record.array;
    if (given.runs() > most_solver_runs || given.columns() > most_solver_columns) {
      refuse("{} has {} runs and {} columns; the search takes up to {} and {}", record.origin(), given.runs(),
             given.columns(), most_solver_runs, most_solver_columns);
    }
    if (runs == 0) runs = given.runs();
    if (given.runs() != runs) {
      refuse("{} has {} runs, not {}; search one number of runs at a time", record.origin(), given.runs(), runs);
    }
    const Array array = record.hadamard && is_hadamard(given) ? Hadamard(given).saturated() : given;
    if (const int found = strength(array); found < wanted.strength) {
      refuse("{} is no orthogonal array of strength {}: its strength is {} ({})", record.origin(), wanted.strength,
             found,
             found > 0 ? fmt::format("try `strength={}`", found)
                       : "'oasolve analyze' names the columns that fail, and `select` leaves them out");
    }
    widest = std::max(widest, columns_supplied(array, wanted.levels));
    arrays.push_back(std::move(record.array));
  });
  if (arrays.empty()) refuse("the files of `from` hold no array; give others, or the runs (`runs`) instead");
  require_wide_enough(widest, wanted);
  return arrays;
}

[[noreturn]] void refuse_unconstructed(const Family& family, const Stop& stop) {
  const std::string nearest = nearest_that_work(family.runs, most_solver_runs, [&](int runs) {
    return Sources({runs, family.strength, family.levels}, &stop).max_columns(family.levels) > 0;
  });
  refuse("no construction here gives {} runs with these levels{}; give arrays of your own, or search forward",
         family.runs, nearest.empty() ? "" : fmt::format(" (try {} runs)", nearest));
}

}  // namespace

SearchAnswer search_forward(const SearchForwardRequest& request, const Control& control) {
  const Call call(control);
  const Family family = series_of(request.size, request.constraints);
  const Problem problem = problem_of(family, request.constraints, request.solver, call);
  ArraySink sink(request.output, call, OtherSizes::beside);
  return run_search({.command = "search forward",
                     .size = {family.runs, request.size.levels.empty() ? std::vector{2} : request.size.levels,
                              family.open_ended ? 0 : family.columns(), family.strength, request.size.open_ended},
                     .constraints = constraint_texts(request.constraints, request.solver),
                     .solver = request.solver,
                     .growth = request.growth,
                     .starts = request.starts,
                     .seed = request.seed},
                    sink, call, [&](const SearchSettings& settings, BestArrays& best_arrays) {
                      search_forward(problem, settings, best_arrays, request.growth);
                    });
}

SearchAnswer search_backward(const SearchBackwardRequest& request, const Control& control) {
  const Call call(control);
  ArraySink sink(request.output, call, OtherSizes::beside);
  const Projections wanted = wanted_projections(request);
  Size size = request.size;
  size.strength = wanted.strength;
  if (size.levels.empty() && !request.from.given()) size.levels = {2};
  std::optional<Sources> sources;
  try {
    if (request.from.given()) {
      sources.emplace(given_sources(request.from, wanted, size.runs, call));
    } else {
      const Family family = family_of(size);
      const int widest = sources.emplace(family, &call.stop()).max_columns(wanted.levels);
      if (widest == 0) refuse_unconstructed(family, call.stop());
      require_wide_enough(widest, wanted);
    }
  } catch (const Stopped&) {
    sources.reset();  // The answer is then that nothing was found.
  }
  return run_search({.command = "search backward",
                     .size = size,
                     .from = request.from.files,
                     .starts = request.starts,
                     .seed = request.seed},
                    sink, call, [&](const SearchSettings& settings, BestArrays& best_arrays) {
                      if (sources) search_backward(*sources, wanted, settings, best_arrays);
                    });
}

}  // namespace oasolve
