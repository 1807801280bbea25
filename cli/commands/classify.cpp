#include "symmetry/classify.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/framework/commands.hpp"
#include "cli/framework/interrupt.hpp"
#include "cli/framework/report.hpp"
#include "cli/framework/terminal.hpp"
#include "cli/options/array_input.hpp"
#include "cli/options/array_output.hpp"
#include "cli/options/options.hpp"
#include "cli/text/table.hpp"
#include "oa/io/spelling.hpp"
#include "oa/text/number_text.hpp"
#include "symmetry/hadamard/hadamard_symmetry.hpp"

namespace oasolve::cli::classify_command {
namespace {

constexpr Option members{.name = "--members", .help = "Print the class of every array, as CSV"};
constexpr std::size_t max_listed_classes = 40;

struct FileCount {
  std::string file;
  std::int64_t arrays = 0;
  std::int64_t classes = 0;
  std::int64_t new_classes = 0;  ///< Those in no earlier file.
};

struct ClassCount {
  std::int64_t arrays = 0;
  std::size_t last_file = 0;
};

/// What the arrays read so far come to.
class Census {
 public:
  std::vector<FileCount> files;
  std::vector<ClassCount> classes;
  std::vector<std::int64_t> class_of;
  std::vector<std::vector<std::string>> listed;  ///< Size and origin of the first classes.
  std::vector<ArrayRecord> first_two;
  bool saturated_from_matrices = false;
  bool whole_matrices = false;

  /// True if the array is the first of its class.
  bool add(const ArrayRecord& record, const Stop& stop) {
    const Array& array = record.array;
    const bool matrix = record.hadamard && array.runs() == array.columns();
    const auto [number, first] =
        matrix ? classifier_.add_form(HadamardSymmetry(Hadamard(array), &stop).canonical_form().entries())
               : classifier_.add(array, &stop);
    whole_matrices = whole_matrices || matrix;
    saturated_from_matrices = saturated_from_matrices || (record.hadamard && !matrix);
    if (first) classes.emplace_back();
    if (first && listed.size() < max_listed_classes) {
      listed.push_back({std::to_string(array.runs()), levels_text(array.levels()), record.origin()});
    }
    FileCount& file = files.back();
    ++file.arrays;
    file.new_classes += first ? 1 : 0;
    file.classes += std::exchange(classes[number].last_file, files.size()) == files.size() ? 0 : 1;
    ++classes[number].arrays;
    class_of.push_back(number + 1);
    if (first_two.size() < 2) first_two.push_back(record);
    return first;
  }

 private:
  Classifier classifier_;
};

std::string level_name(const ArrayRecord& record, int column, int level) {
  const bool labelled = !record.labels.empty() && level < static_cast<int>(record.labels[column].size());
  return labelled ? record.labels[column][level] : std::to_string(level);
}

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
      changes[before] = fmt::format("{} -> {}", level_name(from, source, before), level_name(to, column, level));
    }
    table.add({from.column_name(source), to.column_name(column), fmt::format("{}", fmt::join(changes, ", "))});
  }
  fmt::print("{}", table.text());
}

void print_summary(const Census& census, const std::optional<Relabelling>& map, bool complete) {
  fmt::print("{}{} in {}\n", complete ? "" : "Incomplete: the first ", counted(census.class_of.size(), "array"),
             counted(census.classes.size(), "class", "classes"));
  if (complete && census.class_of.size() == 2) {
    fmt::print("They are {}{}.\n", census.classes.size() == 1 ? "" : "not ",
               census.whole_matrices ? "equivalent" : "isomorphic");
    if (map) print_isomorphism(*map, census.first_two[0], census.first_two[1]);
    return;
  }
  if (census.files.size() > 1) {
    Table table({{"file", Table::Align::left}, {"arrays"}, {"classes"}, {"in no earlier file"}});
    for (const FileCount& file : census.files) {
      table.add({file.file, with_commas(file.arrays), with_commas(file.classes), with_commas(file.new_classes)});
    }
    fmt::print("\n{}", table.text());
  }
  if (census.classes.empty() || census.classes.size() > max_listed_classes) return;
  Table table({{"class"}, {"arrays"}, {"runs"}, {"levels", Table::Align::left}, {"first", Table::Align::left}});
  for (std::size_t i = 0; i < census.classes.size(); ++i) {
    std::vector<std::string> row{std::to_string(i + 1), with_commas(census.classes[i].arrays)};
    row.insert(row.end(), census.listed[i].begin(), census.listed[i].end());
    table.add(std::move(row));
  }
  fmt::print("\n{}", table.text());
}

void print_members(const Census& census) {
  fmt::print("file,array,class\n");
  auto next = census.class_of.begin();
  for (const FileCount& file : census.files) {
    const std::string name = io::csv_field(file.file);
    for (std::int64_t number = 1; number <= file.arrays; ++number) fmt::print("{},{},{}\n", name, number, *next++);
  }
}

void print_json(const Census& census, const std::optional<Relabelling>& map, bool complete, const ArrayInput& input) {
  JsonWriter json = begin_report("classify");
  json.field("files", input.paths()).end_object().field("complete", complete);
  json.field("arrays_read", census.class_of.size()).field("classes", census.classes.size()).key("files").begin_list();
  for (const FileCount& file : census.files) {
    json.begin_object().field("file", file.file).field("arrays_read", file.arrays).field("classes", file.classes);
    json.field("new_classes", file.new_classes).end_object();
  }
  json.end_list().field("class_of", census.class_of);
  if (complete && census.class_of.size() == 2) json.field("isomorphic", census.classes.size() == 1);
  if (map) {
    json.key("isomorphism").begin_object().field("runs", map->runs).field("columns", map->columns);
    json.field("levels", map->levels).end_object();
  }
  print_report(json);
}

Status classify(const Arguments& arguments, const Registry& /*registry*/) {
  const ArrayInput input(arguments);
  ArrayOutput output(arguments, OtherSizes::beside);
  const Interrupt interrupt(arguments.seconds(option::time_limit));
  Census census;
  std::optional<Relabelling> map;
  bool complete = true;
  try {
    ProgressLine progress;
    for (const std::string& path : input.paths()) {
      census.files.push_back({path == "-" ? "standard input" : path});
      input.for_each_in(path, [&](ArrayRecord&& record) {
        interrupt.stop().throw_if_requested();
        if (census.add(record, interrupt.stop())) output.add(record);
        if (census.class_of.size() % 4096 != 0) return;
        progress.show(fmt::format("{} in {}", counted(census.class_of.size(), "array"),
                                  counted(census.classes.size(), "class", "classes")));
      });
    }
    if (census.class_of.size() == 2 && census.classes.size() == 1 && !census.whole_matrices) {
      map = find_isomorphism(census.first_two[0].array, census.first_two[1].array, &interrupt.stop());
    }
  } catch (const Stopped&) {
    complete = false;
    note("stopped by {}; the counts are incomplete{}", interrupt.cause(),
         output.wanted() ? ", and nothing is written" : "");
  }
  if (census.saturated_from_matrices && census.classes.size() > 1 && !arguments.has(option::hadamard)) {
    note(
        "equivalent Hadamard matrices can give arrays that are not isomorphic; --hadamard matrix compares the "
        "matrices");
  }
  if (complete) output.commit();
  if (arguments.has(option::json)) {
    print_json(census, map, complete, input);
  } else if (!output.to_standard_output()) {
    arguments.has(members) ? print_members(census) : print_summary(census, map, complete);
  }
  return complete ? Status::answered : Status::incomplete;
}

}  // namespace

Command command() {
  return {.name = "classify",
          .summary = "Sort arrays into isomorphism classes; for two, give the permutations",
          .examples =
              "  oasolve classify mine.csv theirs.txt        are they the same array?\n"
              "  oasolve classify known.oa mine.csv          is mine new?\n"
              "  oasolve classify *.oa -o classes.oa         keep the first array of each class",
          .options = with_input_options(
              {option::files, members, option::output, option::format, option::time_limit, option::json}),
          .run = classify};
}

}  // namespace oasolve::cli::classify_command
