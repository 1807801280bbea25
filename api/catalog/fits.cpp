#include "oasolve/api/fits.hpp"

#include "api/framework/call.hpp"
#include "api/framework/report.hpp"
#include "catalog/ingredients.hpp"
#include "oa/construct/composer/parents.hpp"
#include "oasolve/error.hpp"
#include "oasolve/family.hpp"

namespace oasolve {
namespace {

/// Every mix of columns is tried, apart from those with the fewest levels, and a try costs more with more runs.
void require_few_mixes(Planner& planner, const FitsRequest& request, const LevelList& rising) {
  constexpr double max_work = 150'000;
  double work = request.runs;
  for (std::size_t i = 1; i < rising.size(); ++i) {
    const int columns = planner.max_columns(request.runs, {}, rising[i], request.runs, request.strength);
    if (columns > 1) work *= columns + 1;
    if (work <= max_work) continue;
    refuse("{} runs take too many mixes of levels to list them all; name fewer, as in `levels={}`", request.runs,
           levels_text(std::span(rising).first(std::min<std::size_t>(i, 2))));
  }
}

}  // namespace

FitsAnswer list_fitting_sizes(const FitsRequest& request, const Control& control) {
  constexpr int max_runs = 1024;
  const Call call(control);
  const int runs = request.runs;
  if (runs < 2 || runs > max_runs) refuse("to list what fits, `runs` goes from 2 to {}", max_runs);
  if (request.strength < 2) refuse("to list what fits, `strength` is at least 2");
  LevelList allowed;
  for (int levels = 2; levels < runs && levels <= most_levels; ++levels) {
    const bool named = request.levels.empty() || std::count(request.levels.begin(), request.levels.end(), levels) > 0;
    if (named && runs % levels == 0) allowed.push_back(levels);
  }

  Composer composer(&call.stop(), catalog_ingredients);
  require_few_mixes(composer.planner(), request, allowed);
  FitsAnswer answer{request};
  for (LevelList& levels : parent_sizes(composer, runs, allowed, request.strength)) {
    std::string origin = composer.planner().recipes(ArraySize::of(runs, levels, request.strength)).front().origin;
    answer.sizes.push_back({std::move(levels), std::move(origin)});
  }
  return answer;
}

std::string to_json(const FitsAnswer& answer) {
  const FitsRequest& request = answer.request;
  JsonWriter json = begin_report("catalog list");
  json.field("fits", true).field("runs", request.runs).field("strength", request.strength);
  if (!request.levels.empty()) json.field("levels", request.levels);
  json.end_object().key("sizes").begin_list();
  for (const auto& [levels, origin] : answer.sizes) {
    json.begin_object().field("columns", levels.size()).field("levels", levels).field("origin", origin).end_object();
  }
  return json.end_list().end_object().take();
}

}  // namespace oasolve
