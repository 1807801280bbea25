// Factors in, run sheet out.

#include <fmt/format.h>

#include "cli/design/advice.hpp"
#include "cli/design/sheet_output.hpp"
#include "cli/framework/commands.hpp"
#include "cli/framework/interrupt.hpp"
#include "cli/framework/report.hpp"
#include "cli/framework/terminal.hpp"
#include "cli/html/page.hpp"
#include "cli/options/options.hpp"
#include "design/designer.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/error.hpp"
#include "optimum/bounds/existence.hpp"
#include "search/heuristics/exchange/exchange.hpp"

namespace oasolve::cli::design_command {
namespace {

constexpr Option time_limit{.name = option::time_limit.name,
                            .value = option::time_limit.value,
                            .help = "Stop searching after this long",
                            .fallback = "10"};
constexpr Option output{.name = option::output.name,
                        .letter = option::output.letter,
                        .value = option::output.value,
                        .help = "Write the sheet here, not to standard output"};

/// Ends the command with status 3.
template <typename... Args>
[[noreturn]] void give_up(fmt::format_string<Args...> message, Args&&... args) {
  throw std::runtime_error(fmt::format(message, std::forward<Args>(args)...));
}

void require_sheet_size(const DesignOrder& order, int runs) {
  const std::int64_t rows =
      std::int64_t{runs} * order.sheet.replicates + order.sheet.center_points * order.request.blocks;
  if (within_file_limits(rows, order.request.factors())) return;
  refuse("a sheet has up to {} runs and {} entries, and this one would have {} runs; ask for fewer",
         with_commas(max_file_runs), with_commas(max_file_entries), with_commas(rows));
}

/// The array for an order, by the route that its options choose.
class Choice {
 public:
  Choice(const DesignOrder& order, Sizes& sizes, const Interrupt& interrupt)
      : order_(order),
        sizes_(sizes),
        interrupt_(interrupt),
        min_runs_(static_cast<int>(std::min<BigInt>(order.runs_for_model(), max_design_runs + 1).get_si())) {}

  Outcome outcome() {
    Outcome result{order_.nearly ? nearly_orthogonal() : order_.runs ? with_runs(*order_.runs) : with_fewest_runs()};
    if (stop().requested() && !interrupt_.by_time_limit()) {
      give_up("stopped by {}; nothing is written", interrupt_.cause());
    }
    const Design& design = result.design;
    if (order_.nearly) {
      const Array all = design.with_blocks();
      if (strength(all) < std::min(2, all.columns())) result.departure = departure_of(all);
    }
    const DesignRequest& request = order_.request;
    const int promised = order_.uneven ? 0 : order_.nearly ? 1 : request.factor_strength();
    check_design(design, promised, result.departure ? 0 : request.model_order());
    if (!result.departure) result.min_open_runs = first_open_size(sizes_, min_runs_, design.array.runs(), stop());
    return result;
  }

 private:
  [[nodiscard]] const Stop& stop() const { return interrupt_.stop(); }

  void require_room_for_error(int runs, const std::string& way_out) const {
    const BigInt left = residual_degrees(order_.request, runs, order_.sheet);
    if (order_.min_residual_df == 0 || runs >= min_runs_) return;
    refuse("{} runs leave {} degrees of freedom for the error, not {}; {}", runs, std::max<BigInt>(left, 0).get_str(),
           order_.min_residual_df, way_out);
  }

  Design with_runs(int runs) {
    require_sheet_size(order_, runs);
    if (runs < min_runs_ && !sizes_.obstacle(runs)) require_room_for_error(runs, ways_out(order_, sizes_, runs));
    Attempt attempt = design_with_runs(sizes_, runs, stop());
    if (attempt.design) return std::move(*attempt.design);
    const std::string way_out = ways_out(order_, sizes_, runs);
    if (attempt.impossible) {
      refuse("{} runs are impossible for {}: {}; {}", runs, request_text(order_), *attempt.impossible, way_out);
    }
    const std::string cause = stop().requested()
                                  ? fmt::format("the search was stopped by {}", interrupt_.cause())
                                  : std::string("no construction here gives one, and it is too large to search for");
    give_up("found no array of {} runs for {}, though one may exist: {}; {}{}", runs, request_text(order_), cause,
            way_out, interrupt_.by_time_limit() ? ", or a longer --time-limit" : "");
  }

  Design with_fewest_runs() {
    const BigInt allowed = sizes_.first_allowed(order_.runs_for_model());
    if (allowed > max_design_runs) {
      refuse("{} would take at least {} runs, and the limit is {}; {}", request_text(order_),
             with_commas(allowed.get_str()), with_commas(max_design_runs), ways_out(order_, sizes_, min_runs_));
    }
    require_sheet_size(order_, static_cast<int>(allowed.get_si()));
    std::optional<Design> design = design_with_fewest_runs(sizes_, min_runs_, stop());
    if (design) return std::move(*design);
    give_up("found no array of up to {} runs for {}, though one may exist; {}", with_commas(max_design_runs),
            request_text(order_), ways_out(order_, sizes_, min_runs_));
  }

  Design nearly_orthogonal() {
    const std::vector<int> levels = order_.request.with_blocks();
    const BigInt step = order_.balancing_step();
    const BigInt enough = (order_.runs_for_model() + step - 1) / step * step;
    if (!order_.runs && enough > most_solver_runs) {
      refuse("these factors take {} runs to be balanced and estimated, and --nearly has up to {}; {}",
             with_commas(enough.get_str()), most_solver_runs,
             order_.runs_for_model() <= most_solver_runs ? "add --uneven and -N RUNS" : "try fewer factors or levels");
    }
    const int runs = order_.runs.value_or(static_cast<int>(enough.get_si()));
    require_sheet_size(order_, runs);
    const int largest = *std::max_element(levels.begin(), levels.end());
    if (runs < largest) refuse("{} runs cannot show {} levels; try {} runs", runs, largest, enough.get_str());
    if (const auto reason = order_.uneven ? std::nullopt : why_impossible(runs, levels, 1)) {
      const BigInt below = runs / step * step;
      refuse("{} runs cannot balance every column: {}; try {}{} runs, or add --uneven", runs, *reason,
             below > 0 ? fmt::format("{} or ", below.get_str()) : "", BigInt(below + step).get_str());
    }
    require_room_for_error(runs, fmt::format("try {} runs", enough.get_str()));
    if (!sizes_.reached(runs) && !Exchange::can_take(runs, levels, 2)) {
      refuse("--nearly searches up to {} runs, with up to some 10,000 levels in all; ask for less", most_solver_runs);
    }
    return nearly_orthogonal_design(sizes_, runs, stop());
  }

  const DesignOrder& order_;
  Sizes& sizes_;
  const Interrupt& interrupt_;
  int min_runs_;
};

ArrayRecord record_of(const Array& array, const std::vector<NamedFactor>& factors) {
  ArrayRecord record{array};
  for (const NamedFactor& factor : factors) {
    record.names.push_back(factor.name);
    record.labels.push_back(factor.labels);
  }
  return record;
}

Page page_of(const DesignOrder& order, const Design& design, const Sheet& sheet, std::vector<std::string> notes) {
  ArrayRecord record = record_of(design.array.select_runs(sheet.order), order.factors);
  if (!design.blocks.empty()) {
    for (const int run : sheet.order) record.blocks.push_back(design.blocks[run]);
  }
  return {"Run sheet", report_effects(std::move(record)), std::move(notes), sheet.rows};
}

void print_json(const DesignOrder& order, const Outcome& outcome, const Sheet& sheet, const ArrayRecord& record) {
  const Design& design = outcome.design;
  const int runs = design.array.runs();
  JsonWriter json = begin_report("design");
  json.field("levels", order.request.levels).field("strength", order.nearly ? 1 : order.request.strength);
  if (order.runs) json.field("runs", *order.runs);
  json.field("nearly", order.nearly).field("blocks", order.request.blocks).field("replicates", order.sheet.replicates);
  json.field("center_points", order.sheet.center_points).field("min_residual_df", order.min_residual_df).end_object();

  json.field("runs", runs).field("columns", design.array.columns()).field("levels", design.array.levels());
  json.field("strength", strength(design.pattern)).field("status", design.proved ? "proved" : "best-known");
  json.field("least_runs_proved", outcome.min_open_runs == runs);
  json.field("source", std::array{"catalog", "construction", "search"}[static_cast<int>(design.origin)]);
  json.field("residual_df", std::max<BigInt>(residual_degrees(order.request, runs, order.sheet), 0));
  if (outcome.departure) json.field("d_efficiency", outcome.departure->d_efficiency);
  if (order.sheet.seed) json.field("seed", *order.sheet.seed);
  json.gwp_fields(design.pattern, runs).field("names", record.names).field("labels", record.labels);
  json.field("array", record.array);
  if (!design.blocks.empty()) {
    json.key("block").begin_list();
    for (const int run : sheet.order) json.value(design.blocks[run] + 1);
    json.end_list();
  }
  print_report(json.field("sheet", sheet.rows));
}

Status run_design(const Arguments& arguments, const Registry& /*registry*/) {
  const DesignOrder order(arguments);
  SheetOutput sheet_output(arguments, order);
  const PageOutput page_output(arguments);
  Sizes sizes(order.request);
  const Outcome outcome = Choice(order, sizes, Interrupt(arguments.seconds(time_limit))).outcome();

  require_sheet_size(order, outcome.design.array.runs());
  const Sheet sheet = make_sheet(outcome.design, order.factors, order.sheet);
  const ArrayRecord record = record_of(outcome.design.array.select_runs(sheet.order), order.factors);
  const std::vector<std::string> notes = describe(order, outcome, sizes);
  if (arguments.has(option::json)) print_json(order, outcome, sheet, record);
  sheet_output.write(sheet, record);
  std::fflush(stdout);
  for (const std::string& line : notes) print_note(line);
  if (page_output.wanted()) page_output.write(page_of(order, outcome.design, sheet, notes));
  return Status::answered;
}

}  // namespace

Command command() {
  std::vector<Option> options = DesignOrder::options();
  options.insert(options.end(), {time_limit, output, option::format, option::report, option::json});
  return {.name = "design",
          .summary = "A run sheet for your factors, in the fewest runs",
          .examples =
              "  oasolve design -s 3^2,2^5\n"
              "  oasolve design --factor Speed=low,high --factor Temp=150,175,200 --factor Tool=A,B,C -o plan.csv\n"
              "  oasolve design --factors factors.csv --blocks 2 --report plan.html\n"
              "  oasolve design -k 9 --resolution V\n"
              "  oasolve design -s 2,2,3,3,4,5 --nearly -N 60",
          .options = std::move(options),
          .run = run_design};
}

}  // namespace oasolve::cli::design_command
