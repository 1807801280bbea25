#include "cli/text/analysis/class_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/text/analysis/figure_text.hpp"
#include "cli/text/table.hpp"
#include "oa/text/number_text.hpp"
#include "oa/text/spelling.hpp"
#include "oasolve/family.hpp"

namespace oasolve::cli {
namespace {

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

}  // namespace

void print_classes(const ClassifyAnswer& answer) {
  const std::size_t classes = answer.class_sizes.size();
  fmt::print("{}{} in {}\n", answer.ending.early() ? "Incomplete: the first " : "",
             counted(answer.class_of.size(), "array"), counted(classes, "class", "classes"));
  if (const auto& two = answer.comparison) {
    fmt::print("They are {}{}.\n", two->isomorphic ? "" : "not ",
               answer.hadamard_matrices ? "equivalent" : "isomorphic");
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

}  // namespace oasolve::cli
