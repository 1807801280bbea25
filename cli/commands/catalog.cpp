#include "catalog/catalog.hpp"

#include <algorithm>

#include "cli/framework/commands.hpp"
#include "cli/framework/report.hpp"
#include "cli/framework/terminal.hpp"
#include "cli/options/array_output.hpp"
#include "cli/options/options.hpp"
#include "cli/text/table.hpp"
#include "oa/text/gwp_text.hpp"
#include "oa/text/number_text.hpp"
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

const char* status_of(const CatalogEntry& entry) { return entry.proved ? "proved" : "best-known"; }

/// What `catalog list` was asked for. Zero or empty lets everything pass.
struct Filter {
  int runs = 0;
  int columns = 0;
  std::vector<int> levels;
  int strength = 0;
  std::string status;

  [[nodiscard]] bool has_levels(const std::vector<int>& own) const {
    if (levels.size() == 1) return std::count(own.begin(), own.end(), levels[0]) == std::ssize(own);
    return levels.empty() || std::is_permutation(own.begin(), own.end(), levels.begin(), levels.end());
  }

  [[nodiscard]] std::vector<CatalogEntry> entries() const {
    std::vector<CatalogEntry> found;
    for (const int size : runs == 0 ? catalog_runs() : std::vector{runs}) {
      for (CatalogEntry& entry : catalog_entries(size)) {
        const bool passes = (columns == 0 || entry.array.columns() == columns) && has_levels(entry.array.levels()) &&
                            oasolve::strength(entry.pattern) >= strength &&
                            (status.empty() || status == status_of(entry));
        if (passes) found.push_back(std::move(entry));
      }
    }
    return found;
  }
};

Filter read_filter(const Arguments& arguments) {
  const auto number = [&](const Option& option, int most) {
    return arguments.has(option) ? arguments.integer(option, 1, most) : 0;
  };
  Filter filter;
  filter.runs = number(option::runs, max_file_runs);
  filter.columns = number(option::columns, max_file_columns);
  filter.strength = number(min_strength, max_file_columns);
  if (arguments.has(only_status)) filter.status = arguments.text(only_status);
  if (arguments.has(only_levels)) filter.levels = parse_levels(arguments.text(only_levels));
  if (filter.levels.size() > 1 && filter.columns > 0) {
    if (filter.columns > std::ssize(filter.levels)) {
      refuse("the levels {} describe {} columns, not {}; lengthen the list or lower -k", levels_text(filter.levels),
             filter.levels.size(), filter.columns);
    }
    filter.levels.resize(filter.columns);
  }
  return filter;
}

void write_fields(JsonWriter& json, const CatalogEntry& entry) {
  const Array& array = entry.array;
  json.field("runs", array.runs()).field("columns", array.columns()).field("levels", array.levels());
  json.field("strength", strength(entry.pattern)).field("status", status_of(entry));
  json.field("weak_gma_proved", entry.weak_gma_proved).gwp_fields(entry.pattern, array.runs());
  if (entry.classes) json.field("classes", *entry.classes);
  if (!entry.lower_bound.empty()) json.field("lower_bound", entry.lower_bound);
  json.field("by", entry.by).field("how", entry.how).field("assumes", entry.assumes).field("command", entry.command);
  if (!entry.confirmed.empty()) json.field("confirmed", entry.confirmed);
  if (!entry.cost.empty()) json.field("cost", entry.cost);
}

void print_list(const std::vector<CatalogEntry>& entries) {
  using enum Table::Align;
  Table table({{"runs"}, {"columns"}, {"levels", left}, {"strength"}, {"status", left}, {"classes"}, {"GWP", left}});
  for (const CatalogEntry& entry : entries) {
    const Array& array = entry.array;
    table.add({std::to_string(array.runs()), std::to_string(array.columns()), levels_text(array.levels()),
               std::to_string(strength(entry.pattern)),
               fmt::format("{}{}", status_of(entry), entry.weak_gma_proved && !entry.proved ? ", weak GMA" : ""),
               entry.classes ? with_commas(*entry.classes) : "", pattern_text(entry.pattern, array.runs(), 3)});
  }
  fmt::print("{}", table.text());
}

Status list(const Arguments& arguments, const Registry& /*registry*/) {
  const Filter filter = read_filter(arguments);
  const std::vector<CatalogEntry> entries = filter.entries();
  if (arguments.has(option::json)) {
    JsonWriter json = begin_report("catalog list");
    if (filter.runs > 0) json.field("runs", filter.runs);
    if (filter.columns > 0) json.field("columns", filter.columns);
    if (!filter.levels.empty()) json.field("levels", filter.levels);
    if (filter.strength > 0) json.field("strength", filter.strength);
    if (!filter.status.empty()) json.field("status", filter.status);
    json.end_object().key("entries").begin_list();
    for (const CatalogEntry& entry : entries) {
      write_fields(json.begin_object(), entry);
      json.end_object();
    }
    print_report(json.end_list());
  } else if (entries.empty()) {
    note("no entry matches; 'oasolve gma' and 'oasolve design' search for sizes that the catalog lacks");
  } else {
    print_list(entries);
  }
  return Status::answered;
}

/// Which other entries would serve, or else what to run.
std::string way_out(const Family& family) {
  Filter filter;
  filter.columns = family.columns();
  filter.levels = family.levels;
  filter.strength = family.strength;
  std::string sizes;
  for (const CatalogEntry& entry : filter.entries()) {
    sizes += fmt::format("{}{}", sizes.empty() ? "" : ", ", entry.array.runs());
  }
  return fmt::format("{}'oasolve gma -N {} -s {} -k {} -t {}' searches for it",
                     sizes.empty() ? "" : fmt::format("it has those columns with {} runs, and ", sizes), family.runs,
                     family.mixed() ? levels_text(family.levels) : std::to_string(family.levels[0]), family.columns(),
                     family.strength);
}

CatalogEntry look_up(const Family& family) {
  std::optional<CatalogEntry> entry = find_in_catalog(family.runs, family.levels);
  if (!entry) {
    refuse("the catalog has no array with {} runs and levels {}; {}", family.runs, levels_text(family.levels),
           way_out(family));
  }
  if (const int found = strength(entry->pattern); found < family.strength) {
    refuse("the catalog's array with {} runs and levels {} has strength {}, not {}; {}", family.runs,
           levels_text(family.levels), found, family.strength,
           entry->weak_gma_proved ? "no array of that size has more, and 'oasolve design' finds the runs that it takes"
                                  : way_out(family));
  }
  return std::move(*entry);
}

void describe(const CatalogEntry& entry) {
  const int runs = entry.array.runs();
  const auto line = [](std::string_view label, const std::string& text) {
    if (!text.empty()) note("  {:<12} {}", label, text);
  };
  note("{} runs, levels {}, strength {}", runs, levels_text(entry.array.levels()), strength(entry.pattern));
  line("GWP", pattern_text(entry.pattern, runs, 6));
  line("status", entry.proved ? "proved GMA" : entry.weak_gma_proved ? "best-known; weak GMA is proved" : "best-known");
  if (entry.classes) line("GMA classes", with_commas(*entry.classes));
  if (!entry.lower_bound.empty()) line("lower bound", pattern_text(entry.lower_bound, runs, 6));
  line(entry.proved ? "proved by" : "found by", entry.by);
  line("how", entry.how);
  for (const std::string& fact : entry.assumes) line("assumes", fact);
  const bool one_run = entry.proved && entry.by == "oasolve" && entry.confirmed.empty();
  line("confirmed", one_run ? "no; the proof rests on one run" : entry.confirmed);
  line("cost", entry.cost);
  line("command", entry.command);
}

Status get(const Arguments& arguments, const Registry& /*registry*/) {
  const Family family = read_one_size(arguments);
  ArrayOutput output(arguments, OtherSizes::refuse, arguments.has(option::json) ? "" : "-");
  const CatalogEntry entry = look_up(family);
  output.add(entry.array);
  if (!arguments.has(option::json)) describe(entry);
  output.commit();
  if (arguments.has(option::json)) {
    JsonWriter json = begin_report("catalog get");
    json.field("runs", family.runs).field("columns", family.columns()).field("levels", family.levels);
    write_fields(json.field("strength", family.strength).end_object(), entry);
    print_report(json.field("array", entry.array));
  }
  return Status::answered;
}

}  // namespace

std::vector<Command> commands() {
  return {{"catalog", "The best arrays that are known, built into the program", "", {}},
          {.name = "catalog list",
           .summary = "List the entries with their patterns and status",
           .examples = "  oasolve catalog list -N 28\n"
                       "  oasolve catalog list -s 2 -k 12 -t 3\n"
                       "  oasolve catalog list -s 3 --status proved --json",
           .options = {option::runs, option::columns, only_levels, min_strength, only_status, option::json},
           .run = list},
          {.name = "catalog get",
           .summary = "Write an entry's array, and say what is known about it",
           .examples = "  oasolve catalog get -N 28 -k 12\n"
                       "  oasolve catalog get -N 18 -s 2,3^7 -o L18.csv",
           .options = {option::runs.as_required(), option::columns, option::levels, option::strength, option::output,
                       option::format, option::json},
           .run = get},
          catalog_verify_command::command()};
}

}  // namespace oasolve::cli::catalog_command
