#include "oasolve/api/augment.hpp"

#include "cli/framework/commands.hpp"
#include "cli/html/sheet_pages.hpp"
#include "cli/options/array_input.hpp"
#include "cli/options/command_control.hpp"
#include "cli/options/sheet_options.hpp"
#include "cli/text/alias_text.hpp"
#include "cli/text/design_report.hpp"
#include "design/factors/factors.hpp"

namespace oasolve::cli::augment_command {
namespace {

constexpr Option sheet{
    .name = "SHEET", .help = "A run sheet, which is left as it is; - is standard input", .required = true};
constexpr Option fold_over{.name = "--fold-over", .help = "Add the runs with their levels reversed, as a new block"};
constexpr Option on{
    .name = "--on", .value = "FACTORS", .help = "The factors to reverse: A,B (default: all)", .repeatable = true};
constexpr Option add_factor{.name = "--add-factor",
                            .value = "NAME=LEVELS",
                            .help = "Add a factor to the same runs, with the least aberration: Speed=low,high",
                            .repeatable = true};
constexpr Option same_order{.name = option::standard_order.name,
                            .help = "List the new runs in the order of the old ones, not at random"};

AugmentRequest read_request(const Arguments& arguments) {
  AugmentRequest request{.sheet = arguments.text(sheet),
                         .select = arguments.text(option::select),
                         .encoding = arguments.text(option::encoding),
                         .fold_over = arguments.has(fold_over),
                         .on = read_items(arguments, on),
                         .standard_order = arguments.has(same_order),
                         .response = arguments.texts(option::response),
                         .output_separator = read_output_separator(arguments),
                         .decimal_comma = arguments.has(option::decimal_comma),
                         .output = read_target(arguments, arguments.has(option::json) ? "" : "-").path,
                         .report = arguments.has(option::report)};
  for (const std::string& text : arguments.texts(add_factor)) request.add_factor.push_back(parse_factor(text));
  if (arguments.has(option::order_seed)) request.seed = read_seed(arguments);
  return request;
}

Status run_augment(const Arguments& arguments, const Registry& registry) {
  const AugmentRequest request = read_request(arguments);
  const PageOutput page_output(arguments);
  const CommandControl control(arguments, registry);
  const auto why_stopped = [&] {
    return control.why({control.stop->requested() ? Ending::Cause::stop : Ending::Cause::time_limit});
  };
  try {
    const AugmentAnswer answer = augment(request, control);
    if (arguments.has(option::json)) fmt::print("{}\n", to_json(answer));
    std::fflush(stdout);
    for (const std::string& line : augment_notes(answer)) print_note(line);
    print_aliases_and_model(answer.aliases, answer.record.names, answer.model);
    if (answer.report) page_output.write(augment_page(answer));
    if (answer.report || !request.report) return Status::answered;
    note("{}; the page is not written", why_stopped());
  } catch (const Stopped&) {
    note("{}; nothing is written", why_stopped());
  } catch (const DesignNotFound& error) {
    print_note(error.what());
  }
  return Status::incomplete;
}

}  // namespace

Command command() {
  return {.name = "augment",
          .summary = "A follow-up sheet: fold a run sheet over, or add a factor to it",
          .examples =
              "  oasolve augment plan.csv --fold-over -o folded.csv\n"
              "  oasolve augment plan.csv --fold-over --on A,B -o folded.csv --report folded.html\n"
              "  oasolve augment plan.csv --add-factor Speed=low,high -o wider.csv",
          .options = {sheet, fold_over, on, add_factor, option::select, option::encoding, option::order_seed,
                      same_order, option::response, option::output_separator, option::decimal_comma, option::time_limit,
                      option::sheet_output, option::report, option::json},
          .run = run_augment};
}

}  // namespace oasolve::cli::augment_command
