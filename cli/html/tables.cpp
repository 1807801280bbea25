#include "cli/html/tables.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "cli/html/html.hpp"
#include "cli/html/pictures.hpp"
#include "cli/text/alias_text.hpp"
#include "cli/text/analysis/figure_text.hpp"
#include "oa/text/gwp_text.hpp"
#include "oa/text/number_text.hpp"

namespace oasolve::cli {
namespace {

using Sheet = std::vector<std::vector<std::string>>;

constexpr int max_listed_factors = 256;
constexpr int max_orders = 4;
constexpr std::size_t max_sheet_cells = 300'000;

std::string swatches(const ArrayRecord& record, int column) {
  std::string html;
  for (int level = 0; level < record.array.levels(column); ++level) {
    html += fmt::format(R"(<span class="level"><i style="background:{}"></i>{}</span>)",
                        level_colour(level, record.array.levels(column)), escaped(level_label(record, column, level)));
  }
  return html;
}

std::string verdict(const EffectsReport& report) {
  const auto& best = report.catalog;
  if (strength(report.pattern) == std::ssize(report.pattern)) return "This is a full factorial, so every entry is 0.";
  if (!best) return "The catalog has no array of this size to compare it with.";
  if (!best->first_difference) {
    if (best->proved) return "No array of this size has a lower pattern: this one has generalized minimum aberration.";
    return fmt::format("This is the best pattern in the catalog. {}",
                       best->weak_gma_proved ? "Its first entry above 0 is proved least; the later ones are not."
                                             : "It is not proved to be the least possible.");
  }
  const int order = *best->first_difference;
  if (best->beaten) return fmt::format("This array beats the best one in the catalog, first at A{}.", order);
  return fmt::format("The catalog has a better array of this size, first at A{}. 'oasolve catalog get' writes it.",
                     order);
}

/// The header, then as many runs as the limit allows.
Sheet sheet_of(const ArrayRecord& record, const std::vector<std::string>& symbols, std::size_t max_runs) {
  const Array& array = record.array;
  Sheet sheet(std::min<std::size_t>(array.runs(), max_runs) + 1);
  for (std::size_t run = 0; run < sheet.size(); ++run) sheet[run].push_back(run == 0 ? "Run" : std::to_string(run));
  for (int column = 0; column < array.columns(); ++column) {
    const bool named = !record.names.empty() && !record.names[column].empty();
    sheet[0].push_back(named ? record.names[column] : symbols[column]);
    for (int run = 1; run < std::ssize(sheet); ++run) {
      sheet[run].push_back(level_label(record, column, array.at(run - 1, column)));
    }
  }
  return sheet;
}

/// The first column, and those from `begin` to before `end`.
std::string sheet_table(std::span<const std::vector<std::string>> sheet, std::size_t begin, std::size_t end) {
  const auto row_of = [&](const std::vector<std::string>& cells, std::string_view tag) {
    std::string html = "<tr>";
    html += element(tag, cells[0]);
    for (std::size_t column = begin; column < end; ++column) html += element(tag, cells.at(column));
    return html + "</tr>\n";
  };
  std::string html = fmt::format("<table class=\"sheet\">\n<thead>{}</thead>\n<tbody>\n", row_of(sheet[0], "th"));
  for (const auto& cells : sheet.subspan(1)) html += row_of(cells, "td");
  return html + "</tbody></table>\n";
}

}  // namespace

std::string factor_table(const ArrayRecord& record, const std::vector<std::string>& symbols) {
  const int columns = record.array.columns();
  const bool named = !record.names.empty() && record.names != symbols;
  const int listed = std::min(columns, max_listed_factors);
  std::string html = "<table>\n";
  // Neighbours that have no names and the same levels share a row.
  for (int first = 0, end = 0; first < listed; first = end) {
    const std::string levels = swatches(record, first);
    while (++end < listed && !named && swatches(record, end) == levels) {
    }
    html += fmt::format(
        "<tr>{}{}<td>{}</td></tr>\n",
        element("th", end == first + 1 ? symbols[first] : fmt::format("{} to {}", symbols[first], symbols[end - 1])),
        named ? element("td", record.names[first]) : "", levels);
  }
  html += "</table>\n";
  if (listed < columns) {
    html += element("p class=\"aside\"", fmt::format("Only the first {} factors are listed.", listed));
  }
  return html;
}

std::string pattern_table(const EffectsReport& report) {
  const ScaledGwp& pattern = report.pattern;
  const auto columns = static_cast<int>(pattern.size());
  const auto& best = report.catalog;
  const int differing = best && best->first_difference ? *best->first_difference : columns + 1;
  const int first = std::min({strength(pattern) + 1, differing, std::max(1, columns - 2)});
  std::string html = fmt::format("<table class=\"pattern\">\n<thead><tr><th></th><th>This array</th>{}</tr></thead>\n",
                                 best ? element("th", best->proved ? "Best possible" : "Best found") : "");
  for (int order = first; order <= columns; ++order) {
    if (order >= first + max_orders && order != differing) continue;
    const auto cell = [&](const ScaledGwp& entries) {
      const std::string entry = gwp_entry_text(entries[order - 1], report.record.array.runs());
      return fmt::format("<td>{}</td>", order == differing ? element("mark", entry) : entry);
    };
    html +=
        fmt::format("<tr><th>A<sub>{}</sub></th>{}{}</tr>\n", order, cell(pattern), best ? cell(best->pattern) : "");
  }
  return fmt::format(
      "{}</table>\n{}\n<p class=\"aside\">A<sub>j</sub> sums the aliasing within all sets of j factors. Lower is "
      "better, "
      "and an earlier entry counts first.{}</p>\n",
      html, element("p", verdict(report)), first > 1 ? " Those before the table are 0." : "");
}

std::string alias_table(const EffectsReport& report, std::vector<std::string> symbols, bool must) {
  symbols.resize(report.pattern.size());
  const AliasText text = alias_text(report.aliases, symbols, 64);
  std::string html;
  for (const std::string& sentence : text.sentences) html += element("p", sentence) + '\n';
  if (html.empty() && must)
    html = element("p", "No main effect is aliased with another, or with a two-factor interaction.");
  if (!text.rows.empty()) {
    html += "<table>\n";
    for (const auto& [effect, others] : text.rows) {
      html += fmt::format("<tr>{}{}</tr>\n", element("th", effect), element("td", others));
    }
    html += "</table>\n";
  }
  if (!text.left_out.empty()) html += element("p", text.left_out);
  if (report.aliases.generators.empty()) return html;
  return html + element("p class=\"aside\"", "The first level of a factor counts as −1, and the second as +1.");
}

std::string sheet_tables(const Page& page, const std::vector<std::string>& symbols) {
  const bool given = !page.sheet.empty();
  const std::size_t runs = given ? page.sheet.size() - 1 : page.report.record.array.runs();
  const std::size_t columns = given ? page.sheet[0].size() : page.report.record.array.columns() + 1;
  const std::size_t shown = std::min(runs, max_sheet_cells / columns);
  const Sheet own = given ? Sheet() : sheet_of(page.report.record, symbols, shown);
  const auto sheet = std::span(given ? page.sheet : own).first(shown + 1);

  // In characters. Longer cells wrap.
  constexpr std::size_t paper = 76;
  constexpr std::size_t widest_cell = 20;
  std::string html;
  if (shown < runs) {
    html =
        element("p", fmt::format("Only the first {} of the {} runs are shown.", with_commas(shown), with_commas(runs)));
  }
  std::size_t begin = 1;
  std::size_t used = 0;
  for (std::size_t column = 1; column < columns; ++column) {
    std::size_t width = 0;
    for (const auto& cells : sheet) width = std::max(width, std::min(cells.at(column).size(), widest_cell) + 2);
    if (used + width > paper) {
      html += sheet_table(sheet, std::exchange(begin, column), column);
      used = 0;
    }
    used += width;
  }
  return html + sheet_table(sheet, begin, columns);
}

}  // namespace oasolve::cli
