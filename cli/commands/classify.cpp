#include "oasolve/api/classify.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/framework/commands.hpp"
#include "cli/options/array_input.hpp"
#include "cli/options/array_output.hpp"
#include "cli/options/command_control.hpp"
#include "cli/options/options.hpp"
#include "cli/text/analysis/figure_text.hpp"
#include "cli/text/table.hpp"
#include "oa/text/number_text.hpp"
#include "oa/text/spelling.hpp"
#include "oasolve/family.hpp"

namespace oasolve::cli::classify_command {
namespace {

constexpr Option members{.name = "--members", .help = "Print the class of every array, as CSV"};

void print_isomorphism(const Relabelling& map, const ArrayRecord& from, const ArrayRecord& to) {
  std::vector<int> runs = map.runs;
  for (int& run : runs) ++run;
  fmt::print("The first becomes the second, checked entry for entry, with its runs in the order\n  {}\n",
             fmt::join(runs, " "));
  fmt::print("and its columns and levels changed so:\n");
  Table table({{"column"}, {"becomes"}, {"levels", Table::Align::left}});
  for (int column = 0; column < to.array.columns(); ++column) {
    const int source = map.columns[column];
    std::vector<std::string> changes(to.array.levels(column));
    for (int level = 0; level < to.array.levels(column); ++level) {
      const int before = map.levels[column][level];
      changes[before] = fmt::format("{} -> {}", level_label(from, source, before), level_label(to, column, level));
    }
    table.add({from.column_name(source), to.column_name(column), fmt::format("{}", fmt::join(changes, ", "))});
  }
  fmt::print("{}", table.text());
}

/// The counts, or for two arrays whether they are isomorphic, and how.
void print_classes(const ClassifyAnswer& answer) {
  const std::size_t classes = answer.class_sizes.size();
  fmt::print("{}{} in {}\n", answer.ending.early() ? "Incomplete: the first " : "",
             counted(answer.class_of.size(), "array"),
             answer.od ? counted(classes, "OD-class", "OD-classes") : counted(classes, "class", "classes"));
  if (const auto& two = answer.comparison) {
    const char* relation = answer.hadamard_matrices        ? "equivalent"
                           : answer.od && !two->isomorphic ? "OD-equivalent"
                                                           : "isomorphic";
    fmt::print("They are {}{}.\n", classes == 1 ? "" : "not ", relation);
    if (const std::optional<int> column = two->multiplied_by) {
      fmt::print(
          "They are not isomorphic. In the first, swap the levels of all other columns wherever column {} is {}.\n",
          two->first.column_name(*column), level_label(two->first, *column, 1));
    }
    if (two->isomorphism) print_isomorphism(*two->isomorphism, two->first, two->second);
    return;
  }
  if (answer.files.size() > 1) {
    Table table({{"file", Table::Align::left}, {"arrays"}, {"classes"}, {"in no earlier file"}});
    for (const ClassifyAnswer::File& file : answer.files) {
      table.add({file.name, with_commas(file.arrays), with_commas(file.classes), with_commas(file.new_classes)});
    }
    fmt::print("\n{}", table.text());
  }
  if (classes == 0 || classes > answer.examples.size()) return;
  Table table({{"class"}, {"arrays"}, {"runs"}, {"levels", Table::Align::left}, {"first", Table::Align::left}});
  for (std::size_t i = 0; i < classes; ++i) {
    const auto& [runs, levels, origin] = answer.examples[i];
    table.add(
        {std::to_string(i + 1), with_commas(answer.class_sizes[i]), std::to_string(runs), levels_text(levels), origin});
  }
  fmt::print("\n{}", table.text());
}

void print_members(const ClassifyAnswer& answer) {
  fmt::print("file,array,class\n");
  auto next = answer.class_of.begin();
  for (const ClassifyAnswer::File& file : answer.files) {
    const std::string name = io::csv_field(file.name);
    for (std::int64_t number = 1; number <= file.arrays; ++number) fmt::print("{},{},{}\n", name, number, *next++);
  }
}

Status run_classify(const Arguments& arguments, const Registry& registry) {
  const ClassifyRequest request{read_source(arguments), read_target(arguments), arguments.text(option::equivalence)};
  CommandControl control(arguments, registry);
  const ClassifyAnswer answer = classify(request, control);
  control.clear_progress();
  if (answer.ending.early()) {
    note("{}; the counts are incomplete{}", control.why(answer.ending),
         request.output.given() ? ", and nothing is written" : "");
  }
  if (answer.arrays_from_matrices && answer.class_sizes.size() > 1 && !arguments.has(option::hadamard) && !answer.od) {
    note(
        "equivalent Hadamard matrices can give arrays that are not isomorphic; --hadamard matrix compares the "
        "matrices");
  }
  if (arguments.has(option::json)) {
    fmt::print("{}\n", to_json(answer));
  } else if (!to_standard_output(request.output)) {
    arguments.has(members) ? print_members(answer) : print_classes(answer);
  }
  return answer.ending.early() ? Status::incomplete : Status::answered;
}

}  // namespace

Command command() {
  return {.name = "classify",
          .summary = "Sort arrays into isomorphism classes; for two, give the permutations",
          .examples =
              "  oasolve classify mine.csv theirs.txt        are they the same array?\n"
              "  oasolve classify known.oa mine.csv          is mine new?\n"
              "  oasolve classify known.oa --equivalence od  count the OD-classes\n"
              "  oasolve classify *.oa -o classes.oa         keep the first array of each class",
          .options = with_input_options({option::files, option::equivalence, members, option::output, option::format,
                                         option::time_limit, option::json}),
          .run = run_classify};
}

}  // namespace oasolve::cli::classify_command
