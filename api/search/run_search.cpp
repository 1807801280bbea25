#include "api/search/run_search.hpp"

#include <array>
#include <map>

#include "api/framework/options.hpp"
#include "api/framework/report.hpp"
#include "oa/check/checker.hpp"
#include "oa/stopwatch.hpp"
#include "oa/text/gwp_text.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/error.hpp"
#include "oasolve/family.hpp"
#include "search/ticker.hpp"

namespace oasolve {
namespace {

constexpr double default_search_seconds = 10;

/// The check comes after the time limit, and on some hundreds of larger arrays it would take many seconds.
constexpr int max_rechecked_entries = 4096;

/// Reports the best so far: the latest improvement as progress, and all improvements in notes after 2, 4, 8, ...
/// seconds.
class BestSoFar {
 public:
  BestSoFar(const BestArrays& best_arrays, int strength, const Call& call)
      : best_arrays_(best_arrays), strength_(strength), call_(call) {}

  [[nodiscard]] double seconds() const { return stopwatch_.seconds(); }

  void update() {
    const bool due = seconds() >= next_list_;
    if (!due && !call_.wants_progress()) return;
    const std::string time = duration_text(seconds());
    const FoundArray* latest = nullptr;
    const std::vector<FoundArray> best = best_arrays_.best();
    for (const FoundArray& found : best) {
      if (latest == nullptr || found.start >= latest->start) latest = &found;
      ScaledGwp& listed = listed_[found.array.columns()];
      if (!due || listed == found.pattern) continue;
      listed = found.pattern;
      call_.note("best after {}, {}", time, text_of(found));
    }
    if (due) next_list_ = 2 * seconds();
    const std::uint64_t starts = best_arrays_.starts();
    call_.progress({.count = starts,
                    .text = fmt::format("{}, {}{}", time, counted(starts, "start"),
                                        latest != nullptr ? "; newest best, " + text_of(*latest) : "")});
  }

 private:
  /// The first entries that need not be zero: "A3.. = 0.5, 13.75".
  [[nodiscard]] std::string text_of(const FoundArray& found) const {
    const int first = std::min(strength_ + 1, found.array.columns());
    return fmt::format("{} columns: A{}.. = {}", found.array.columns(), first,
                       gwp_text(found.pattern, found.array.runs(), first, 4));
  }

  const BestArrays& best_arrays_;
  int strength_;
  const Call& call_;
  Stopwatch stopwatch_;
  double next_list_ = 2;
  std::map<int, ScaledGwp> listed_;
};

void check_result(const FoundArray& result, int promised) {
  const Array& array = result.array;
  if (strength(result.pattern) < promised) throw CheckError("the search gave an array of too low a strength");
  if (array.runs() * array.columns() <= max_rechecked_entries &&
      check::scaled_gwp(array.rows(), array.levels()) != result.pattern) {
    throw CheckError("the search gave an array with another pattern than the checker finds");
  }
}

}  // namespace

SearchAnswer run_search(SearchAnswer::Request request, ArraySink& sink, const Call& call,
                        const std::function<void(const SearchSettings&, BestArrays&)>& search) {
  const bool by_default = request.starts == 0 && !call.control().time_limit;
  request.time_limit = by_default ? default_search_seconds : call.control().time_limit;
  const Stop stop(&call.stop(), by_default ? request.time_limit : std::nullopt);
  SearchSettings settings{.seed = request.seed, .threads = call.threads(), .stop = &stop};
  if (request.starts != 0) settings.starts = request.starts;
  const int strength = request.size.strength.value_or(2);

  BestArrays best_arrays;
  BestSoFar best_so_far(best_arrays, strength, call);
  Ending ending = call.attempt([&] {
    const Ticker ticker(0.2, [&] { best_so_far.update(); });
    search(settings, best_arrays);
  });
  if (!ending.early() && stop.requested()) ending = {Ending::Cause::time_limit};
  if (best_arrays.starts() == settings.starts) ending = {};

  SearchAnswer answer{std::move(request), best_arrays.best(), best_arrays.starts(), best_so_far.seconds(), ending};
  for (const FoundArray& result : answer.results) {
    check_result(result, strength);
    sink.add(result.array);
  }
  if (!answer.results.empty()) sink.commit();
  return answer;
}

std::string to_json(const SearchAnswer& answer) {
  const SearchAnswer::Request& request = answer.request;
  JsonWriter json = begin_report(request.command);
  if (!request.from.empty()) json.field("from", request.from);
  json.field("runs", request.size.runs).field("strength", request.size.strength.value_or(2));
  if (const std::vector<int>& levels = request.size.levels; !levels.empty()) {
    json.field("levels", request.size.open_ended ? series_text(levels) : levels_text(levels));
  }
  if (request.size.columns != 0) json.field("columns", request.size.columns);
  if (request.growth) {
    json.field("constraints", request.constraints).field("growth", request.growth == Growth::plain ? "plain" : "beam");
  }
  if (!request.solver.propagator.empty()) json.field("propagators", request.solver.propagator);
  if (!request.solver.brancher.empty()) json.field("brancher", request.solver.brancher);
  if (!request.solver.solver.empty()) json.field("solver", request.solver.solver);
  if (!request.criterion.empty()) json.field("criterion", request.criterion);
  json.field("seed", request.seed);
  if (request.starts != 0) json.field("starts", request.starts);
  if (request.time_limit) json.field("time_limit", *request.time_limit);
  constexpr std::array causes{"starts", "time-limit", "signal", "failure"};
  const bool by_bound =
      answer.met_lower_bound && !answer.ending.early() && (request.starts == 0 || answer.starts < request.starts);
  json.end_object()
      .field("starts", answer.starts)
      .field("ended_by", by_bound ? "lower-bound" : causes.at(static_cast<int>(answer.ending.cause)));
  json.key("results").begin_list();
  for (const auto& [array, pattern, start] : answer.results) {
    json.begin_object().field("columns", array.columns()).field("levels", array.levels());
    json.gwp_fields(pattern, array.runs()).field("pairs_at_distance", pairs_at_distance(array));
    json.field("start", start + 1).field("array", array).end_object();
  }
  return json.end_list().end_object().take();
}

}  // namespace oasolve
