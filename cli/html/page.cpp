#include "cli/html/page.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include <fmt/ranges.h>

#include "cli/framework/terminal.hpp"
#include "cli/html/estimability.hpp"
#include "cli/html/html.hpp"
#include "cli/html/pictures.hpp"
#include "cli/html/tables.hpp"
#include "oa/io/files/replaced_file.hpp"
#include "oa/text/number_text.hpp"
#include "oa/text/spelling.hpp"
#include "oasolve/error.hpp"
#include "oasolve/family.hpp"

namespace oasolve::cli {
namespace {

/// What the pictures call the factors: their names if all are short, or else letters, or else numbers.
std::vector<std::string> symbols_of(const ArrayRecord& record) {
  const std::vector<std::string>& names = record.names;
  const int columns = record.array.columns();
  const auto is_short = [](const std::string& name) { return !name.empty() && name.size() <= 4; };
  const bool distinct = std::ssize(std::set(names.begin(), names.end())) == columns;
  if (distinct && std::all_of(names.begin(), names.end(), is_short)) return names;
  std::vector<std::string> symbols(columns);
  for (int column = 0; column < columns; ++column) {
    symbols[column] = columns <= 26 ? std::string(1, static_cast<char>('A' + column)) : std::to_string(column + 1);
  }
  return symbols;
}

/// What the sentences call them.
std::vector<std::string> column_names(const ArrayRecord& record, std::vector<std::string> symbols) {
  for (std::size_t column = 0; column < symbols.size(); ++column) {
    if (!record.names.empty() && !record.names[column].empty()) {
      symbols[column] = record.names[column];
    } else if (symbols.size() > 26) {
      symbols[column].insert(0, "factor ");
    }
  }
  return symbols;
}

std::string size_line(const EffectsReport& report) {
  const Array& array = report.record.array;
  const std::vector<int> levels(array.levels().begin(), array.levels().begin() + std::ssize(report.pattern));
  return fmt::format("{} runs · {}{} · levels {} · strength {}", with_commas(array.runs()),
                     counted(levels.size(), "factor"), report.block_column ? " and blocks" : "", levels_text(levels),
                     strength(report.pattern));
}

std::string section(std::string_view id, std::string_view heading, const std::string& content) {
  return fmt::format("<section id=\"{}\">\n<h2>{}</h2>\n{}</section>\n", id, heading, content);
}

bool is_html(const std::filesystem::path& path) {
  const std::string suffix = io::lower_case(path.extension().native());
  return suffix == ".html" || suffix == ".htm";
}

std::string model_section(const RModel& model) {
  if (model.formula.empty()) return {};
  return section("model", "Fitting it in R",
                 element("p", fmt::format("With the results in the column {}, this fits the design:", model.response)) +
                     element("pre", fmt::format("{}", fmt::join(model.code, "\n"))) + '\n');
}

}  // namespace

std::string html_of(const Page& page) {
  const EffectsReport& report = page.report;
  const Array& array = report.record.array;
  const EffectAliasing& aliasing = report.aliasing;
  const std::vector<std::string> symbols = symbols_of(report.record);

  std::string body = element("h1", page.title) + element("p class=\"size\"", size_line(report));
  for (const std::string& sentence : page.notes) body += element("p", sentence);
  std::string sentences;
  for (const std::string& sentence : estimability_sentences(page, column_names(report.record, symbols))) {
    sentences += element("li", sentence) + '\n';
  }
  // Two halves, and below them the pictures that need the whole width.
  const bool large_array = std::max(array.runs(), array.columns()) > 64;
  const bool has_map = !aliasing.matrix.empty() && aliasing.columns == array.columns();
  const bool large_map = !has_map || aliasing.matrix.size() > max_effects_in_half;
  std::string left = section("estimates", "What can be estimated", fmt::format("<ul>\n{}</ul>\n", sentences));
  std::string right;
  std::string below;
  (large_map ? right : left) += section("pattern", "Generalized word length pattern", pattern_table(report));
  left += section("factors", "Factors", factor_table(report.record, symbols));
  (large_array ? below : right) += section("array", "The array", array_figure(array, symbols));
  if (const std::string table = alias_table(report, symbols, !has_map); !table.empty()) {
    (large_map ? below : left) += section("aliases", "Aliases", table);
  }
  if (has_map) (large_map ? below : right) += section("aliasing", "Aliasing", aliasing_figure(aliasing, symbols));
  body += fmt::format("\n<div class=\"halves\">\n<div>\n{}</div>\n<div>\n{}</div>\n</div>\n{}", left, right, below);
  body += section("sheet", "Run sheet", sheet_tables(page, symbols)) + model_section(page.model);
  return document(page.title, body + "<footer>Made by oasolve.</footer>\n");
}

PageOutput::PageOutput(const Arguments& arguments) : path_(arguments.text(option::report)) {
  if (!arguments.has(option::report)) return;
  const ReplacedFile::Place place = ReplacedFile::check(path_);
  if (place.standard_output) refuse("the page cannot share standard output; give --report a file, such as plan.html");
  // Whoever takes --report for a flag has a file of data after it, which must not be lost.
  if (!place.folder.empty() && !is_html(path_)) {
    refuse("--report names the page to write, which ends in .html; '{}' does not", path_);
  }
}

void PageOutput::write(const Page& page) const {
  if (!wanted()) return;
  replace_file(path_, html_of(page));
  note("wrote the page to {}", path_);
}

}  // namespace oasolve::cli
