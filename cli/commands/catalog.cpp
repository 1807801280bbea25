#include "oasolve/api/catalog.hpp"

#include "cli/framework/commands.hpp"
#include "cli/options/array_output.hpp"
#include "cli/options/command_control.hpp"
#include "cli/options/options.hpp"
#include "cli/text/resolution_text.hpp"
#include "cli/text/table.hpp"
#include "oa/text/gwp_text.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/api/fits.hpp"
#include "oasolve/error.hpp"

namespace oasolve::cli::catalog_command {

namespace {

// As filters, these two have no default.
constexpr Option only_levels{.name = option::levels.name,
                             .letter = option::levels.letter,
                             .value = option::levels.value,
                             .help = "Levels of all columns, or a list such as 3^7,2, in any order"};
constexpr Option min_strength{
    .name = option::strength.name, .letter = option::strength.letter, .value = "T", .help = "At least this strength"};
constexpr Option only_status{.name = "--status", .value = "proved|best-known", .help = "Only entries with this status"};
constexpr Option fits{
    .name = "--fits",
    .help = "List instead the widest arrays that can be built in these runs, from any of these levels"};
constexpr Option given{.name = "FILE",
                       .help = "Catalog files, or folders of them, to check instead of the built-in ones",
                       .repeatable = true};

void print_list(const std::vector<CatalogEntry>& entries) {
  using enum Table::Align;
  Table table({{"runs"}, {"columns"}, {"levels", left}, {"strength"}, {"status", left}, {"classes"}, {"GWP", left}});
  for (const CatalogEntry& entry : entries) {
    const Array& array = entry.array;
    table.add({std::to_string(array.runs()), std::to_string(array.columns()), levels_text(array.levels()),
               std::to_string(strength(entry.pattern)),
               entry.proved            ? "proved"
               : entry.weak_gma_proved ? "best found, weak GMA"
                                       : "best found",
               entry.classes ? with_commas(*entry.classes) : "", pattern_text(entry.pattern, array.runs(), 3)});
  }
  fmt::print("{}", table.text());
}

Status list_fits(const Arguments& arguments, const CatalogListRequest& filter, const Registry& registry) {
  if (filter.size.runs == 0) refuse("--fits needs -N RUNS");
  if (filter.size.columns != 0 || filter.status) refuse("--fits takes -N, -s and -t; leave out -k and --status");
  const FitsAnswer answer = list_fitting_sizes({filter.size.runs, filter.size.levels, filter.size.strength.value_or(2)},
                                               CommandControl(arguments, registry));
  if (arguments.has(option::json)) {
    fmt::print("{}\n", to_json(answer));
  } else if (answer.sizes.empty()) {
    note("no construction gives such an array in {} runs; 'oasolve design' finds the runs that factors take",
         filter.size.runs);
  } else {
    Table table({{"columns"}, {"levels", Table::Align::left}, {"origin", Table::Align::left}});
    for (const auto& [levels, origin] : answer.sizes)
      table.add({std::to_string(levels.size()), levels_text(levels), origin});
    fmt::print("{}", table.text());
    note("Columns may be dropped, and one with s levels may be replaced by an array of s runs.");
  }
  return Status::answered;
}

Status list(const Arguments& arguments, const Registry& registry) {
  const auto number = [&](const Option& option, int max) {
    return arguments.has(option) ? arguments.integer(option, 1, max) : 0;
  };
  CatalogListRequest request{
      .size = {.runs = number(option::runs, max_file_runs), .columns = number(option::columns, max_file_columns)},
      .status =
          choice(arguments, only_status, {CatalogListRequest::Status::proved, CatalogListRequest::Status::best_known})};
  if (arguments.has(only_levels)) request.size.levels = parse_levels(arguments.text(only_levels));
  if (arguments.has(min_strength)) request.size.strength = number(min_strength, max_file_columns);
  if (arguments.has(fits)) return list_fits(arguments, request, registry);
  const CatalogListAnswer answer = list_catalog(request, CommandControl(arguments, registry));
  if (arguments.has(option::json)) {
    fmt::print("{}\n", to_json(answer));
  } else if (answer.entries.empty()) {
    note("no entry matches; 'oasolve gma' and 'oasolve design' search for sizes that the catalog lacks");
    if (request.size.runs != 0) note("--fits lists the arrays that can be built in {} runs", request.size.runs);
  } else {
    print_list(answer.entries);
  }
  return Status::answered;
}

void describe(const CatalogGetAnswer& answer) {
  const CatalogEntry& entry = answer.entry;
  const int runs = entry.array.runs();
  const auto line = [](std::string_view label, const std::string& text) {
    if (!text.empty()) note("  {:<12} {}", label, text);
  };
  note("{} runs, levels {}, strength {}", runs, levels_text(entry.array.levels()), strength(entry.pattern));
  line("resolution", resolution_phrase(strength(entry.pattern), entry.array.columns(), answer.resolution));
  line("GWP", pattern_text(entry.pattern, runs, 6));
  line("status", entry.proved ? "proved GMA" : entry.weak_gma_proved ? "best found; weak GMA is proved" : "best found");
  if (entry.classes) line("GMA classes", with_commas(*entry.classes));
  if (!entry.lower_bound.empty()) line("lower bound", pattern_text(entry.lower_bound, runs, 6));
  line(entry.proved ? "proved by" : "found by", entry.by);
  line("how", entry.how);
  for (const std::string& fact : entry.assumes) line("assumes", fact);
  const bool one_run = entry.proved && entry.by == "oasolve" && entry.confirmed.empty() && !entry.certified;
  line("certified", entry.certified ? "yes; 'oasolve gma --certificate FILE' writes the certificate" : "");
  line("confirmed", one_run ? "no; the proof rests on one run" : entry.confirmed);
  line("cost", entry.cost);
  line("command", entry.command);
}

Status get(const Arguments& arguments, const Registry& registry) {
  const CatalogGetRequest request{read_size(arguments), read_target(arguments, arguments.has(option::json) ? "" : "-")};
  const CatalogGetAnswer answer = get_from_catalog(request, CommandControl(arguments, registry));
  if (arguments.has(option::json)) {
    fmt::print("{}\n", to_json(answer));
  } else {
    describe(answer);
  }
  return Status::answered;
}

Status verify(const Arguments& arguments, const Registry& registry) {
  const CatalogVerifyAnswer answer = verify_catalog({arguments.texts(given)}, CommandControl(arguments, registry));
  for (const std::string& fault : answer.faults) print_note(fault);
  if (arguments.has(option::json)) {
    fmt::print("{}\n", to_json(answer));
  } else {
    fmt::print("{}{} checked: {}\n", counted(answer.entries_checked, "entry", "entries"),
               answer.fractions_checked > 0 ? " and " + counted(answer.fractions_checked, "regular fraction") : "",
               answer.faults.empty() ? "all figures hold" : counted(answer.faults.size(), "fault"));
  }
  return answer.faults.empty() ? Status::answered : Status::check_failed;
}

}  // namespace

std::vector<Command> commands() {
  return {{"catalog", "The best arrays that are known, built into the program", "", {}},
          {.name = "catalog list",
           .summary = "List the entries with their patterns and status",
           .examples = "  oasolve catalog list -N 28\n"
                       "  oasolve catalog list -N 72 --fits\n"
                       "  oasolve catalog list -s 2 -k 12 -t 3\n"
                       "  oasolve catalog list -s 3 --status proved --json",
           .options = {option::runs, option::columns, only_levels, min_strength, only_status, fits, option::json},
           .run = list},
          {.name = "catalog get",
           .summary = "Write an entry's array, and say what is known about it",
           .examples = "  oasolve catalog get -N 28 -k 12\n"
                       "  oasolve catalog get -N 18 -s 2,3^7 -o L18.csv",
           .options = {option::runs.as_required(), option::columns, option::levels, option::strength, option::output,
                       option::format, option::json},
           .run = get},
          {.name = "catalog verify",
           .summary = "Recompute every figure with the independent checker",
           .examples = "  oasolve catalog verify\n  oasolve catalog verify catalog/data",
           .options = {given, option::json},
           .run = verify}};
}

}  // namespace oasolve::cli::catalog_command
