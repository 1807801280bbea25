#include "cli/analysis/figure_text.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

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
  return line("interaction model", fmt::format("rank {} of {} parameters, D-efficiency {}", model.rank,
                                               model.parameters, decimal(model.d_efficiency, 4)));
}

}  // namespace

std::string failure_text(const Analysis& analysis) {
  if (!analysis.imbalances) return {};
  const Imbalances& found = *analysis.imbalances;
  std::vector<std::string> parts;
  if (!found.columns.empty()) parts.push_back(columns_text(analysis.record, found.columns) + " not balanced");
  if (found.pair_count > 0) {
    parts.push_back(columns_text(analysis.record, found.culprits) + " not orthogonal to others");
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

std::string heading_lines(const ArrayRecord& record) {
  const Array& array = record.array;
  std::string text = fmt::format("{}{}\n", record.file, record.hadamard ? " (from a Hadamard matrix)" : "");
  if (record.number > 1) text = record.origin() + '\n';
  text += line("runs", std::to_string(array.runs())) + line("columns", std::to_string(array.columns()));
  if (!record.names.empty()) text += lines("names", record.names);
  return text + line("levels", levels_text(array.levels()));
}

std::string cheap_lines(const Analysis& analysis) {
  const int runs = analysis.record.array.runs();
  const bool factorial = analysis.strength == analysis.record.array.columns();
  std::string text = line("strength", fmt::format("{}{}", analysis.strength,
                                                  analysis.imbalances ? ": not an orthogonal array of strength 2"
                                                  : factorial         ? ": a full factorial"
                                                                      : ""));
  if (analysis.imbalances) text += failure_lines(analysis.record, *analysis.imbalances);
  text += line("repeated runs", std::to_string(analysis.repeated_runs));

  std::vector<std::string> entries;
  std::vector<std::string> scaled;
  for (const BigInt& entry : analysis.pattern) {
    entries.push_back(fmt::format("A{} = {}", entries.size() + 1, gwp_entry_text(entry, runs)));
    scaled.push_back(entry.get_str());
  }
  text += lines("GWP", entries);
  const auto is_rounded = [&](const BigInt& entry) { return entry * 10'000 % (BigInt(runs) * runs) != 0; };
  if (std::any_of(analysis.pattern.begin(), analysis.pattern.end(), is_rounded)) {
    text += lines(fmt::format("exactly, times {}^2", runs), scaled);
  }

  std::vector<std::string> distances;
  for (std::size_t distance = 0; distance < analysis.pairs.size(); ++distance) {
    const std::int64_t pairs = analysis.pairs[distance];
    if (pairs != 0) distances.push_back(fmt::format("B{} = {}", distance, decimal(Rational(pairs, runs), 4)));
  }
  return text + lines("distance distribution", distances);
}

std::string costly_lines(const Analysis& analysis, Costly figure) {
  constexpr std::array<std::string_view, costly_names.size()> labels{"generalized resolution", "|J|",
                                                                     "interaction model", "automorphisms"};
  const auto index = static_cast<std::size_t>(figure);
  std::string text;
  if (figure == Costly::resolution && analysis.resolution) {
    const std::vector<int>& worst = analysis.resolution->columns;
    text = line(labels[index], resolution_text(*analysis.resolution) +
                                   (worst.empty() ? "" : fmt::format(", at {}", columns_text(analysis.record, worst))));
  } else if (figure == Costly::j) {
    for (const JFrequencies& frequencies : analysis.frequencies) {
      std::vector<std::string> counts;
      for (const auto& [j, sets] : frequencies.counts) {
        counts.push_back(fmt::format("{} in {} set{}", j, sets, sets == 1 ? "" : "s"));
      }
      text += lines(fmt::format("|J{}|", frequencies.order), counts);
    }
  } else if (figure == Costly::model && analysis.model) {
    text = model_lines(*analysis.model);
  } else if (figure == Costly::group && analysis.group_order) {
    text = line(labels[index], analysis.group_order->get_str());
  }
  return analysis.left_out[index] ? text + line(labels[index], text.empty() ? "left out" : "higher orders left out")
                                  : text;
}

}  // namespace oasolve::cli
