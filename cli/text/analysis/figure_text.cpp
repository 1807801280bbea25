#include "cli/text/analysis/figure_text.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/figures.hpp"
#include "cli/text/resolution_text.hpp"
#include "oa/text/gwp_text.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/family.hpp"

namespace oasolve::cli {
namespace {

constexpr std::size_t max_shown = 20;

/// A label, and beside it items that wrap at the width of a terminal.
std::string lines(std::string_view label, const std::vector<std::string>& items) {
  constexpr std::size_t margin = 26;
  constexpr std::size_t width = 100;
  std::string text = fmt::format("  {:<{}}", label, margin - 2);
  std::size_t line_start = 0;
  for (const std::string& item : items) {
    if (&item != items.data()) {
      const bool full = text.size() - line_start + item.size() + 2 > width;
      if (full) line_start = text.size() + 2;
      text += full ? fmt::format(",\n{:{}}", "", margin) : ", ";
    }
    text += item;
  }
  return text + '\n';
}

std::string line(std::string_view label, std::string value) { return lines(label, {std::move(value)}); }

std::string columns_text(const ArrayRecord& record, const std::vector<int>& columns) {
  std::string text = columns.size() == 1 ? "column " : "columns ";
  for (std::size_t i = 0; i < std::min(columns.size(), max_shown); ++i) {
    text += fmt::format("{}{}", i == 0 ? "" : ", ", record.column_name(columns[i]));
  }
  return columns.size() > max_shown ? fmt::format("{} and {} more", text, columns.size() - max_shown) : text;
}

std::string failure_lines(const ArrayRecord& record, const Imbalances& found) {
  std::string text;
  if (!found.columns.empty()) text += line("not balanced", columns_text(record, found.columns));
  if (found.pair_count == 0) return text;
  std::vector<std::string> pairs;
  for (const auto& [a, b] : found.pairs) {
    if (pairs.size() < max_shown) {
      pairs.push_back(fmt::format("{} and {}", record.column_name(a), record.column_name(b)));
    }
  }
  if (found.pair_count > static_cast<int>(max_shown)) {
    pairs.push_back(fmt::format("{} more pairs", with_commas(found.pair_count - max_shown)));
  }
  pairs[0].insert(0, "columns ");
  std::vector<int> culprits = found.culprits;
  culprits.insert(culprits.end(), found.columns.begin(), found.columns.end());
  std::sort(culprits.begin(), culprits.end());
  return text + lines("not orthogonal", pairs) + line("orthogonal without", columns_text(record, culprits));
}

std::string model_lines(const InteractionModel& model) {
  std::vector<std::string> items{fmt::format("rank {} of {} parameters", model.rank, model.parameters),
                                 "D-efficiency " + decimal(model.d_efficiency, 4)};
  if (model.d_efficiency > 0) {
    items.push_back("Ds-efficiency " + decimal(model.ds_efficiency, 4));
    items.push_back("A-efficiency " + decimal(model.a_efficiency, 4));
  }
  return lines("interaction model", items);
}

/// Up to the first 0, since all later ones are 0 too.
std::string capacity_lines(std::string_view label, std::string_view symbol, const std::vector<double>& values) {
  std::vector<std::string> items;
  for (const double value : values) {
    items.push_back(fmt::format("{}{} = {}", symbol, items.size() + 1, decimal(value, 4)));
    if (value == 0) break;
  }
  return lines(label, items);
}

std::string word_type_lines(const ArrayFigures& figures) {
  constexpr std::size_t max_types = 3 * max_shown;
  std::vector<std::string> items;
  std::size_t types = 0;
  for (const auto& [levels, scaled] : figures.word_types) {
    if (scaled == 0 || ++types > max_types) continue;
    items.push_back(
        fmt::format("A({}) = {}", levels_text(levels), gwp_entry_text(scaled, figures.record.array.runs())));
  }
  if (types > max_types) items.push_back(fmt::format("{} more with --json", with_commas(types - max_types)));
  return items.empty() ? "" : lines("GWP by type of word", items);
}

std::string block_lines(const ArrayRecord& record, const BlockConfounding& confounding) {
  std::vector<std::string> effects;
  for (const auto& [first, second, aliasing, complete] : confounding.effects) {
    if (effects.size() == max_shown) {
      effects.push_back(fmt::format("{} more", with_commas(confounding.effects.size() - max_shown)));
      break;
    }
    effects.push_back(fmt::format("{}{}{}", record.column_name(first),
                                  second < 0 ? "" : ":" + record.column_name(second),
                                  complete        ? ""
                                  : aliasing == 1 ? " (partly)"
                                                  : fmt::format(" (partly, {:.2g})", std::min(aliasing, 0.99))));
  }
  if (effects.empty()) effects.emplace_back("no main effect or two-factor interaction");
  if (confounding.columns < record.array.columns()) {
    effects.push_back(fmt::format("among the first {} columns", confounding.columns));
  }
  return line("blocks", std::to_string(confounding.blocks)) + lines("confounded with blocks", effects);
}

std::string heading_lines(const ArrayRecord& record) {
  const Array& array = record.array;
  std::string text = fmt::format("{}{}\n", record.file, record.hadamard ? " (from a Hadamard matrix)" : "");
  if (record.number > 1) text = record.origin() + '\n';
  text += line("runs", std::to_string(array.runs())) + line("columns", std::to_string(array.columns()));
  if (!record.names.empty()) text += lines("names", record.names);
  return text + line("levels", levels_text(array.levels()));
}

std::string cheap_lines(const ArrayFigures& figures) {
  const int runs = figures.record.array.runs();
  const bool factorial = figures.strength == figures.record.array.columns();
  std::string text = line("strength", fmt::format("{}{}", figures.strength,
                                                  figures.imbalances ? ": not an orthogonal array of strength 2"
                                                  : factorial        ? ": a full factorial"
                                                                     : ""));
  if (!factorial) text += line("resolution", roman_numeral(figures.strength + 1));
  if (figures.imbalances) text += failure_lines(figures.record, *figures.imbalances);
  if (figures.confounding) text += block_lines(figures.record, *figures.confounding);
  text += line("repeated runs", std::to_string(figures.repeated_runs));

  std::vector<std::string> entries;
  std::vector<std::string> scaled;
  for (const BigInt& entry : figures.pattern) {
    entries.push_back(fmt::format("A{} = {}", entries.size() + 1, gwp_entry_text(entry, runs)));
    scaled.push_back(entry.get_str());
  }
  text += lines("GWP", entries);
  const auto is_rounded = [&](const BigInt& entry) { return entry * 10'000 % (BigInt(runs) * runs) != 0; };
  if (std::any_of(figures.pattern.begin(), figures.pattern.end(), is_rounded)) {
    text += lines(fmt::format("exactly, times {}^2", runs), scaled);
  }

  std::vector<std::string> distances;
  for (std::size_t distance = 0; distance < figures.pairs_at_distance.size(); ++distance) {
    const std::int64_t pairs = figures.pairs_at_distance[distance];
    if (pairs != 0) distances.push_back(fmt::format("B{} = {}", distance, decimal(Rational(pairs, runs), 4)));
  }
  return text + lines("distance distribution", distances);
}

std::string costly_lines(const ArrayFigures& figures, CostlyFigure figure) {
  constexpr std::array labels{"generalized resolution", "|J|",
                              "interaction model",      "automorphisms",
                              "projection capacity",    "GWP by type of word"};
  const auto index = static_cast<std::size_t>(figure);
  std::string text;
  if (figure == CostlyFigure::resolution && figures.resolution) {
    const std::vector<int>& worst = figures.resolution->columns;
    text = line(labels[index], resolution_text(*figures.resolution) +
                                   (worst.empty() ? "" : fmt::format(", at {}", columns_text(figures.record, worst))));
  } else if (figure == CostlyFigure::j) {
    for (const JFrequencies& frequencies : figures.j_frequencies) {
      std::vector<std::string> counts;
      for (const auto& [j, sets] : frequencies.counts) {
        counts.push_back(fmt::format("{} in {} set{}", j, sets, sets == 1 ? "" : "s"));
      }
      text += lines(fmt::format("|J{}|", frequencies.order), counts);
    }
  } else if (figure == CostlyFigure::model && figures.model) {
    text = model_lines(*figures.model);
  } else if (figure == CostlyFigure::group && figures.group_order) {
    text = line(labels[index], figures.group_order->get_str());
  } else if (figure == CostlyFigure::capacity && figures.capacity) {
    text = capacity_lines("estimation capacity", "PEC", figures.capacity->estimation) +
           capacity_lines("information capacity", "PIC", figures.capacity->information);
  } else if (figure == CostlyFigure::word_types) {
    text = word_type_lines(figures);
  }
  if (std::count(figures.left_out.begin(), figures.left_out.end(), figure) == 0) return text;
  const char* rest = figure == CostlyFigure::j ? "higher orders left out" : "larger projections left out";
  return text + line(labels[index], text.empty() ? "left out" : rest);
}

}  // namespace

std::string failure_text(const ArrayFigures& figures) {
  if (!figures.imbalances) return {};
  const Imbalances& found = *figures.imbalances;
  std::vector<std::string> parts;
  if (!found.columns.empty()) parts.push_back(columns_text(figures.record, found.columns) + " not balanced");
  if (found.pair_count > 0) {
    parts.push_back(columns_text(figures.record, found.culprits) + " not orthogonal to others");
  }
  return fmt::format("{}", fmt::join(parts, "; "));
}

std::string resolution_text(const Resolution& resolution) {
  return std::isinf(resolution.value) ? "inf" : decimal(resolution.value, 4);
}

std::string frequencies_text(const JFrequencies& frequencies) {
  std::string text = fmt::format("|J{}|", frequencies.order);
  for (const auto& [j, sets] : frequencies.counts) text += fmt::format(" {}:{}", j, sets);
  return text;
}

std::string level_label(const ArrayRecord& record, int column, int level) {
  const bool spelled = !record.labels.empty() && level < std::ssize(record.labels[column]);
  return spelled ? record.labels[column][level] : std::to_string(level);
}

std::string figure_lines(const ArrayFigures& figures) {
  std::string text = heading_lines(figures.record) + cheap_lines(figures);
  for (const CostlyFigure figure : all_costly_figures) text += costly_lines(figures, figure);
  return text;
}

std::string blocked_report_lines(const EffectsReport& report) {
  const Estimability& found = report.estimability;
  std::string text;
  if (!report.block_column) return text;
  if (found.clear_count)
    text += line("clear interactions", fmt::format("{} of {}", *found.clear_count, found.interactions));
  if (const auto left = found.main_model.residual_df) {
    text += line("error", counted(*left, "degree") + " of freedom, after blocks and main effects");
  }
  return text;
}

}  // namespace oasolve::cli
