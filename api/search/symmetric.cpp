#include "oasolve/api/symmetric.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "api/framework/files.hpp"
#include "api/framework/options.hpp"
#include "api/framework/report.hpp"
#include "oa/check/symmetry.hpp"
#include "oa/run_bounds.hpp"
#include "oa/stopwatch.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/error.hpp"
#include "oasolve/statistics.hpp"
#include "search/symmetric/random_group.hpp"
#include "search/symmetric/symmetric_search.hpp"

namespace oasolve {
namespace {

constexpr double default_symmetric_seconds = 10;

std::vector<int> numbers_between(int first, int end) {
  std::vector<int> numbers(end - first);
  std::iota(numbers.begin(), numbers.end(), first);
  return numbers;
}

symmetric::Goal symmetric_goal(const SearchSymmetricRequest& request, const Family& family) {
  symmetric::Goal goal{family.runs, family.strength, family.levels, request.difference_scheme, request.group};
  if (family.open_ended) {
    if (family.mixed()) refuse("with mixed levels this search needs the number of columns; give `columns`");
    goal.levels.pop_back();
    if (goal.scheme) goal.levels.resize(std::min<std::size_t>(goal.levels.size(), goal.runs / goal.levels.front()));
  }
  const std::vector<int> runs = numbers_between(0, goal.runs);
  for (const std::vector<int>& images : request.group) {
    if (!std::is_permutation(images.begin(), images.end(), runs.begin(), runs.end())) {
      refuse("each generator in `group` must list the runs 0 to {}, each once", goal.runs - 1);
    }
  }
  if (!request.group.empty() && request.group_order) {
    refuse("`group_order` is for groups that the search draws; leave it out, or leave out `group`");
  }
  if (goal.scheme && !request.group.empty()) {
    refuse(
        "the search draws its own groups for a difference scheme; leave out `group`, and perhaps give `group_order`");
  }
  if (goal.scheme && family.mixed()) {
    refuse("all columns of a difference scheme have the same levels, unlike {}; give `levels` such as 3^18",
           levels_text(family.levels));
  }
  if (request.group_order) {
    goal.min_order = request.group_order->min;
    goal.max_order = request.group_order->max;
    if (goal.min_order < 1 || goal.min_order > goal.max_order || goal.max_order > symmetric::max_group_order) {
      refuse("`group_order` is a number from 1 to {}, or a rising range such as 6-15", symmetric::max_group_order);
    }
    const int levels = goal.levels.front();
    if (goal.scheme && goal.max_order / levels * levels < goal.min_order) {
      refuse("the group of a difference scheme holds that of its levels; give a multiple of {} as `group_order`",
             levels);
    }
  }
  return goal;
}

void check_symmetric(const symmetric::Outcome& outcome, int promised) {
  const Array& array = outcome.array;
  const check::Rows rows = array.rows();
  if (!check::has_strength(rows, array.levels(), std::min(promised, array.columns()))) {
    throw CheckError("the search gave an array of too low a strength");
  }
  for (const std::vector<int>& images : outcome.symmetry.generators) {
    for (const std::vector<int>& orbit : outcome.symmetry.column_orbits) {
      if (!check::maps_to_themselves(rows, orbit, images)) throw CheckError("the array lacks the group of its search");
    }
  }
}

SearchSymmetricAnswer::Result symmetric_result(const symmetric::Outcome& outcome,
                                               const SearchSymmetricRequest& request) {
  const Array& whole = outcome.array;
  const int kept = request.whole_orbits ? whole.columns() : outcome.supplied;
  SearchSymmetricAnswer::Result result{whole.project(numbers_between(0, kept)),
                                       whole.project(numbers_between(kept, whole.columns())), outcome.symmetry,
                                       outcome.start};
  if (!request.difference_scheme) return result;
  const check::Rows rows = result.array.rows();
  for (std::size_t run = 0; run < rows.size(); run += whole.levels(0)) result.scheme.push_back(rows[run]);
  result.level_group = symmetric::level_group_factors(whole.levels(0));
  if (check::developed(result.scheme, result.level_group) != rows) {
    throw CheckError("the search gave an array that is no developed difference scheme");
  }
  return result;
}

void write_generators(JsonWriter& json, const std::vector<std::vector<int>>& generators) {
  json.begin_list();
  for (const std::vector<int>& images : generators) json.value(cycles_text(images));
  json.end_list();
}

void write_symmetric_result(JsonWriter& json, const SearchSymmetricAnswer::Result& result) {
  const Array& array = result.array;
  json.begin_object().field("columns", array.columns()).field("levels", array.levels());
  json.gwp_fields(scaled_gwp(array), array.runs()).field("pairs_at_distance", pairs_at_distance(array));
  json.field("start", result.start + 1).field("array", array);
  if (result.spare_columns.columns() > 0) json.field("spare_columns", result.spare_columns);
  if (!result.scheme.empty()) json.field("scheme", result.scheme).field("level_group", result.level_group);
  json.key("group").begin_object().field("order", result.group.order);
  if (!result.group.structure.empty()) json.field("structure", result.group.structure);
  write_generators(json.key("generators"), result.group.generators);
  std::vector<std::vector<int>> orbits = result.group.column_orbits;
  for (std::vector<int>& orbit : orbits) {
    for (int& column : orbit) ++column;
  }
  json.field("column_orbits", orbits).end_object().end_object();
}

}  // namespace

SearchSymmetricAnswer search_symmetric(const SearchSymmetricRequest& request, const Control& control) {
  const Call call(control);
  const Stopwatch stopwatch;
  const Family family = family_of(request.size);
  const symmetric::Goal goal = symmetric_goal(request, family);
  ArraySink sink(request.output, call);

  const bool by_default = request.starts == 0 && !control.time_limit;
  SearchSymmetricAnswer answer{request, by_default ? default_symmetric_seconds : control.time_limit};
  answer.request.size = {family.runs, family.open_ended ? std::vector{family.levels.front()} : family.levels,
                         family.open_ended ? 0 : family.columns(), family.strength};
  if (const BigInt needed = rao_bound(goal.levels, goal.strength); needed > goal.runs) {
    call.note("nothing to search for: by Rao's bound these columns need at least {} runs", needed.get_str());
    return answer;
  }

  const Stop stop(&call.stop(), by_default ? answer.time_limit : std::nullopt);
  symmetric::Settings settings{
      .method = request.orbits, .seed = request.seed, .threads = call.threads(), .stop = &stop};
  if (request.starts != 0) settings.max_starts = request.starts;
  double next_report = 0.2;
  settings.on_progress = [&](std::uint64_t starts, const std::vector<int>& levels) {
    if (stopwatch.seconds() < next_report) return;
    next_report = stopwatch.seconds() + 0.2;
    call.progress({.count = starts,
                   .text = fmt::format("{}, {}; closest: {}", duration_text(stopwatch.seconds()),
                                       counted(starts, "start"), levels_text(levels))});
  };
  symmetric::Outcome outcome;
  answer.ending = call.attempt([&] { outcome = symmetric::find_array(goal, settings); });
  answer.starts = outcome.starts;
  answer.seconds = stopwatch.seconds();
  const bool complete = outcome.supplied == std::ssize(goal.levels);
  if (!answer.ending.early() && stop.requested()) answer.ending = {Ending::Cause::time_limit};
  if (complete || outcome.starts == settings.max_starts) answer.ending = {};

  if (outcome.supplied > 0) check_symmetric(outcome, goal.strength);
  if (complete || (family.open_ended && outcome.supplied >= goal.strength)) {
    answer.result = symmetric_result(outcome, request);
    sink.add(answer.result->array);
    sink.commit();
  } else {
    answer.closest = outcome.array.project(numbers_between(0, outcome.supplied));
  }
  return answer;
}

std::string to_json(const SearchSymmetricAnswer& answer) {
  const SearchSymmetricRequest& request = answer.request;
  JsonWriter json = begin_report("search symmetric");
  json.field("runs", request.size.runs).field("strength", request.size.strength.value_or(2));
  json.field("levels", levels_text(request.size.levels));
  if (request.size.columns != 0) json.field("columns", request.size.columns);
  if (!request.group.empty()) write_generators(json.key("group"), request.group);
  if (request.group_order) json.field("group_order", std::vector{request.group_order->min, request.group_order->max});
  constexpr std::array methods{"both", "tabu", "model"};
  json.field("difference_scheme", request.difference_scheme).field("whole_orbits", request.whole_orbits);
  json.field("orbits", methods.at(static_cast<int>(request.orbits))).field("seed", request.seed);
  if (request.starts != 0) json.field("starts", request.starts);
  if (answer.time_limit) json.field("time_limit", *answer.time_limit);

  const bool by_starts = request.starts != 0 && answer.starts == request.starts;
  const char* finished = answer.result && (request.size.columns != 0 || !by_starts) ? "found"
                         : by_starts                                                ? "starts"
                                                                                    : "bound";
  const std::array causes{finished, "time-limit", "signal", "failure"};
  json.end_object().field("starts", answer.starts).field("ended_by", causes.at(static_cast<int>(answer.ending.cause)));
  json.key("results").begin_list();
  if (answer.result) write_symmetric_result(json, *answer.result);
  json.end_list();
  if (answer.closest.columns() > 0) {
    json.key("closest").begin_object().field("levels", answer.closest.levels()).field("array", answer.closest);
    json.end_object();
  }
  return json.end_object().take();
}

}  // namespace oasolve
