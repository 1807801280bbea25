// Factors in, run sheet out: choose the size and get its array, fill the blocks, check both, and make the sheet.

#include "oasolve/api/design.hpp"

#include "analysis/departure.hpp"
#include "analysis/effects.hpp"
#include "analysis/quick_resolution.hpp"
#include "api/design/alternatives.hpp"
#include "api/design/restricted.hpp"
#include "api/design/search_progress.hpp"
#include "api/design/sheet_sink.hpp"
#include "api/framework/options.hpp"
#include "design/aliases/aliases.hpp"
#include "design/aliases/level_order.hpp"
#include "design/check.hpp"
#include "design/factors/factors.hpp"
#include "design/fewest_runs.hpp"
#include "design/fractions/regular_design.hpp"
#include "design/plots/split_plot.hpp"
#include "design/r_model.hpp"
#include "design/sheet.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/error.hpp"
#include "optimum/bounds/existence.hpp"
#include "search/heuristics/exchange/exchange.hpp"

namespace oasolve {
namespace {

void require_sheet_size(const Experiment& experiment, int runs) {
  const DesignRequest& request = experiment.request;
  const std::int64_t rows = std::int64_t{runs} * request.replicates + request.center_points * request.blocks;
  if (within_file_limits(rows, experiment.spec.factors())) return;
  refuse("a sheet has up to {} runs and {} entries, and this one would have {} runs; ask for fewer",
         with_commas(max_file_runs), with_commas(max_file_entries), with_commas(rows));
}

bool lacks_room_for_error(const Experiment& experiment, int runs) {
  return experiment.request.min_residual_df > 0 && runs < experiment.min_runs();
}

Design in_given_runs(const Experiment& experiment, const DesignSearch& search) {
  const int runs = experiment.request.size.runs;
  require_sheet_size(experiment, runs);
  if (lacks_room_for_error(experiment, runs) && !search.sizes.obstacle(runs)) {
    experiment.refuse_for_error(runs, ways_out(experiment, search.sizes, runs));
  }
  Attempt attempt = design_with_runs(search, runs);
  if (attempt.design) return std::move(*attempt.design);
  const std::string way_out = ways_out(experiment, search.sizes, runs);
  if (attempt.impossible) {
    refuse("{} runs are impossible for {}: {}; {}", runs, experiment.text(), *attempt.impossible, way_out);
  }
  const char* const why = attempt.too_large ? "no construction here gives one, and it is too large to search for"
                          : search.stop.requested() ? "the search was stopped by the time limit"
                                                    : "the search ended without one";
  const char* const longer = attempt.too_large   ? ""
                             : search.until_stop ? ", or a longer `time_limit`"
                                                 : ", or a longer `search_time`";
  throw DesignNotFound(fmt::format("found no array of {} runs for {}, though one may exist: {}; {}{}", runs,
                                   experiment.text(), why, way_out, longer));
}

Design in_fewest_runs(const Experiment& experiment, const DesignSearch& search) {
  const auto way_out = [&] { return ways_out(experiment, search.sizes, experiment.min_runs()); };
  const BigInt allowed = search.sizes.first_allowed(experiment.runs_for_model());
  if (allowed > max_design_runs) {
    refuse("{} would take at least {} runs, and the limit is {}; {}", experiment.text(), with_commas(allowed.get_str()),
           with_commas(max_design_runs), way_out());
  }
  require_sheet_size(experiment, static_cast<int>(allowed.get_si()));
  if (std::optional<Design> design = design_with_fewest_runs(search, experiment.min_runs())) return std::move(*design);
  throw DesignNotFound(fmt::format("found no array of up to {} runs for {}, though one may exist; {}",
                                   with_commas(max_design_runs), experiment.text(), way_out()));
}

Design nearly_orthogonal(const Experiment& experiment, const DesignSearch& search) {
  const DesignRequest& request = experiment.request;
  const std::vector<int> levels = experiment.spec.with_blocks();
  const BigInt step = experiment.balancing_step();
  const BigInt enough = (experiment.runs_for_model() + step - 1) / step * step;
  if (request.size.runs == 0 && enough > most_solver_runs) {
    refuse("these factors take {} runs to be balanced and estimated, and `nearly` has up to {}; {}",
           with_commas(enough.get_str()), most_solver_runs,
           experiment.min_runs() <= most_solver_runs ? "add `uneven` and `runs=RUNS`" : "try fewer factors or levels");
  }
  const int runs = request.size.runs != 0 ? request.size.runs : static_cast<int>(enough.get_si());
  require_sheet_size(experiment, runs);
  const int largest = *std::max_element(levels.begin(), levels.end());
  if (runs < largest) refuse("{} runs cannot show {} levels; try {} runs", runs, largest, enough.get_str());
  if (const auto reason = request.uneven ? std::nullopt : why_impossible(runs, levels, 1)) {
    const BigInt below = runs / step * step;
    refuse("{} runs cannot balance every column: {}; try {}{} runs, or add `uneven`", runs, *reason,
           below > 0 ? fmt::format("{} or ", below.get_str()) : "", BigInt(below + step).get_str());
  }
  if (lacks_room_for_error(experiment, runs)) experiment.refuse_for_error(runs, "try " + enough.get_str() + " runs");
  if (!search.sizes.reached(runs) && !Exchange::can_take(runs, levels, 2)) {
    refuse("`nearly` searches up to {} runs, with up to some 10,000 levels in all; ask for less", most_solver_runs);
  }
  return nearly_orthogonal_design(search, runs);
}

std::string origin_of(const Design& design) {
  if (design.source == DesignSource::construction) return design.origin;
  return design.source == DesignSource::catalog ? "the built-in catalog" : "a search for this size";
}

/// The design in its blocks, checked, with its sheet and figures.
DesignAnswer answer_for(const Experiment& experiment, const Design& design, const Stop& stop) {
  const DesignRequest& request = experiment.request;
  const DesignSpec& spec = experiment.spec;
  require_sheet_size(experiment, design.array.runs());
  const bool orthogonal = !request.nearly || strength(pattern_of(design.with_blocks(), stop)) >=
                                                 std::min<int>(2, spec.with_blocks().size());
  const Blocks blocks = assign_blocks(design, request.blocks, request.replicates,
                                      experiment.restrictions.any() ? 0 : spec.model_order(), stop);
  check_restrictions(design, experiment.restrictions, stop);
  check_design(design, request.uneven ? 0 : request.nearly ? 1 : spec.factor_strength(), stop);
  check_blocks(design.array, blocks, request.replicates, orthogonal && spec.blocks > 1 ? spec.model_order() : 0, stop);

  DesignAnswer answer{.request = request,
                      .sheet = make_sheet(design, blocks, experiment.factors, request.center_points, request.seed),
                      .pattern = design.pattern,
                      .strength = strength(design.pattern),
                      .source = design.source,
                      .origin = origin_of(design),
                      .proved = design.proved,
                      .array_blocks = spec.blocks,
                      .model_order = spec.model_order(),
                      .residual_df = std::max<BigInt>(experiment.residual_df(design.array.runs()), 0).get_si(),
                      .label_read_as_missing = label_read_as_missing(experiment.factors)};
  answer.resolution = quick_resolution(answer.sheet.array, answer.strength, stop);
  answer.aliases = aliases_of(answer.sheet.array, answer.strength, stop);
  if (request.regular && !answer.aliases.regular) throw CheckError("the fraction is not regular");
  for (const auto& [a, b] : experiment.restrictions.clear) answer.clear.push_back({{a, b}});
  answer.sheet.responses = request.response;
  answer.sheet.standard_order_column = request.standard_order_column;
  answer.sheet.decimal_comma = request.decimal_comma;
  if (!design.plots.empty()) {
    answer.whole_plots = std::ranges::max(design.plots) + 1;
    const int used = rank_among_plots(design, spec.model_order(), experiment.further_interactions(), stop);
    answer.whole_plot_df = std::max(answer.whole_plots * request.replicates - used - (request.blocks - 1), 0);
  }

  ArrayRecord record = record_of(answer.sheet);
  if (spec.blocks > 1) answer.confounding = confounding_with_blocks(record.array, record.blocks, stop);
  answer.interactions_clear_of_blocks =
      spec.blocks == 1 || (orthogonal && spec.model_order() > 1) ||
      (answer.confounding.effects.empty() && answer.confounding.columns == spec.factors());
  if (orthogonal) return answer;
  if (request.blocks > 1) {
    record.array.append_entries(request.blocks, std::vector<Level>(record.blocks.begin(), record.blocks.end()));
  }
  answer.departure = departure_of(record.array, stop);
  return answer;
}

SheetModel model_of(const Experiment& experiment) {
  const DesignRequest& request = experiment.request;
  return {.factors = experiment.factors,
          .order = experiment.spec.model_order(),
          .further = experiment.further_interactions(),
          .response = request.response.empty() ? "" : request.response.front(),
          .blocks = request.blocks > 1 ? "Block" : "",
          .whole_plots = experiment.restrictions.hard.empty() ? "" : "WholePlot",
          .point_type = request.center_points > 0 ? "PtType" : ""};
}

}  // namespace

DesignAnswer make_design(const DesignRequest& request, const Control& control) {
  constexpr double max_usual_seconds = 60;  // In case the estimates of work are far off.
  constexpr double seconds_to_finish = 0.5;
  const Call call(control);
  const Stop stop(control.stop,
                  control.time_limit ? std::optional(*control.time_limit + seconds_to_finish) : std::nullopt);
  const ReportTime report_time(control);
  const Experiment experiment(request, call);
  SheetSink sink(request, call);

  if (request.search_time && !(*request.search_time >= 0)) {
    refuse("`search_time` takes a number of seconds from 0 up, not {}", *request.search_time);
  }
  // Arrays are made with falling levels, so that the order of the factors changes nothing but that of the columns.
  DesignSpec falling = experiment.spec;
  std::sort(falling.levels.rbegin(), falling.levels.rend());
  Sizes sizes(falling, stop);
  const Stop search_stop(&call.stop(),
                         control.time_limit.value_or(max_usual_seconds + request.search_time.value_or(0)));
  const Stop search_time(&search_stop, request.search_time);
  const SolverSetup setup = setup_of({}, call);
  std::optional<SearchProgress> progress(call);
  const DesignSearch search{.sizes = sizes,
                            .setup = setup,
                            .stop = search_stop,
                            .criterion = criterion_of(request.criterion, falling.levels),
                            .search_time = request.search_time ? &search_time : nullptr,
                            .until_stop = control.time_limit.has_value(),
                            .threads = call.threads(),
                            .on_progress = [&](int runs, const ScaledGwp& pattern) {
                              if (progress) progress->set(runs, pattern);
                            }};
  const auto get = experiment.request.nearly ? nearly_orthogonal
                   : request.size.runs != 0  ? in_given_runs
                                             : in_fewest_runs;
  const bool restricted = experiment.restrictions.any();
  const RestrictedDesign chosen =
      restricted ? restricted_design(experiment, search) : RestrictedDesign{get(experiment, search)};
  const Design& found = chosen.design;
  progress.reset();
  Design design = found;
  if (!restricted) design.array = Family{design.array.runs(), 0, experiment.spec.levels}.arrange(design.array).value();
  if (request.generators.empty()) design.array = principal_fraction(design.array);
  const std::optional<double> linear_aliasing =
      strength(design.pattern) == 2 ? order_numeric_levels(design.array, experiment.factors, search_stop)
                                    : std::nullopt;
  DesignAnswer answer = answer_for(experiment, design, stop);
  answer.linear_aliasing = linear_aliasing;
  answer.min_open_runs = chosen.min_open_runs;
  answer.model = r_model(model_of(experiment), sink.path(), sink.separator(), request.decimal_comma);
  call.attempt([&] {
    if (restricted) return;
    if (!answer.departure)
      answer.min_open_runs = first_open_size(search, experiment.min_runs(), answer.sheet.array.runs());
    add_alternatives(answer, experiment, sizes);
    if (!answer.departure && has_aliased_main_effect(answer.resolution)) {
      answer.unaliased = unaliased_alternative(search, found);
    }
  });
  if (call.ending().cause == Ending::Cause::stop) throw Stopped();
  sink.write(answer.sheet);
  if (request.report) answer.report = report_time.report_on(record_of(answer.sheet));
  return answer;
}

}  // namespace oasolve
