// The table for a paper. It is printed at the end, because its columns depend on all of its rows.

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/text/analysis/listing.hpp"
#include "cli/text/analysis/table_keys.hpp"
#include "oa/text/gwp_text.hpp"
#include "oa/text/spelling.hpp"
#include "oasolve/family.hpp"

namespace oasolve::cli {
namespace {

std::string latex_heading(const std::string& key) {
  const std::map<std::string, std::string> symbols{{"resolution", "GR"},
                                                   {"d-efficiency", "$D$"},
                                                   {"ds-efficiency", "$D_s$"},
                                                   {"a-efficiency", "$A$"},
                                                   {"group", "$|\\mathrm{Aut}|$"},
                                                   {"pec", "PEC"},
                                                   {"pic", "PIC"},
                                                   {"j", "$|J|$"},
                                                   {"word-types", "words by type"}};
  if (key.starts_with('A')) return fmt::format("$A_{{{}}}$", key.substr(1));
  return symbols.contains(key) ? symbols.at(key) : key;
}

/// Words as text, and all else as a formula.
std::string latex_value(const std::string& value) {
  if (value.empty()) return "--";
  if (value == "inf") return "$\\infty$";
  if (value.find_first_of("|^") == std::string::npos) return value;
  std::string formula = "$";
  for (std::size_t i = 0; i < value.size(); ++i) {
    if (value[i] == '^' || value[i] == 'J') {
      const std::size_t end = std::min(value.find_first_not_of("0123456789", i + 1), value.size());
      formula += fmt::format("{}{{{}}}", value[i] == 'J' ? "J_" : "^", value.substr(i + 1, end - i - 1));
      i = end - 1;
    } else if (value[i] == ':') {
      formula += "{:}";
    } else if (value[i] == ' ' && value[i - 1] != '=' && value[i + 1] != '=') {
      formula += "\\ ";
    } else {
      formula += value[i];
    }
  }
  return formula + '$';
}

class LatexListing : public Listing {
 public:
  void add(const AnalyzeAnswer& /*so_far*/, const ArrayFigures& figures) override { arrays_.push_back(figures); }

  void finish(const AnalyzeAnswer& answer) override {
    rows_.resize(arrays_.size() + 1);
    add_identity(answer);
    std::vector<std::string> wanted{"resolution", "rank", "d-efficiency", "ds-efficiency", "a-efficiency", "group"};
    const std::vector<std::pair<CostlyFigure, const char*>> on_request{{CostlyFigure::j, "j"},
                                                                       {CostlyFigure::capacity, "pec"},
                                                                       {CostlyFigure::capacity, "pic"},
                                                                       {CostlyFigure::word_types, "word-types"}};
    for (const auto& [figure, name] : on_request) {
      if (is_among(figure, answer.awaited)) wanted.emplace_back(name);
    }
    std::vector<std::string> shown = add_entries(answer.tally ? 0 : usual_entries);
    shown.emplace_back("gwp");
    for (const Criterion& key : table_keys(answer, wanted, shown)) {
      if (key.is_gwp()) {
        add_entries(answer.max_columns);
      } else {
        add_column(latex_heading(key.name()), [&](const ArrayFigures& f) { return latex_value(key.value_text(f)); });
      }
    }
    if (answer.ending.early()) fmt::print("% Incomplete: the analysis was stopped.\n");
    fmt::print("\\begin{{tabular}}{{{}}}\n\\hline\n", std::string(rows_[0].size(), 'r'));
    for (const std::vector<std::string>& row : rows_) {
      fmt::print("{} \\\\\n{}", fmt::join(row, " & "), &row == rows_.data() ? "\\hline\n" : "");
    }
    fmt::print("\\hline\n\\end{{tabular}}\n");
  }

 private:
  static constexpr int usual_entries = 4;

  void add_column(std::string heading, const std::function<std::string(const ArrayFigures&)>& cell) {
    rows_[0].push_back(std::move(heading));
    for (std::size_t i = 0; i < arrays_.size(); ++i) rows_[i + 1].push_back(cell(arrays_[i]));
  }

  /// The size has columns only if it varies.
  void add_identity(const AnalyzeAnswer& answer) {
    if (answer.tally) add_column("arrays", [](const ArrayFigures& f) { return std::to_string(f.count.value_or(1)); });
    if (answer.files.size() > 1)
      add_column("file", [](const ArrayFigures& f) { return io::latex_cell(f.record.file); });
    add_column(answer.tally ? "first" : "array", [](const ArrayFigures& f) { return std::to_string(f.record.number); });
    std::set<std::pair<int, std::vector<int>>> sizes;
    for (const ArrayFigures& f : arrays_) sizes.emplace(f.record.array.runs(), f.record.array.levels());
    if (sizes.size() < 2 || answer.tally) return;
    add_column("$N$", [](const ArrayFigures& f) { return std::to_string(f.record.array.runs()); });
    add_column("levels", [](const ArrayFigures& f) { return latex_value(levels_text(f.record.array.levels())); });
  }

  /// At most so many entries of the GWP, from the first that is not 0 in every array. Gives their names as keys.
  std::vector<std::string> add_entries(int count) {
    int first = max_file_columns;
    int last = 0;
    for (const ArrayFigures& f : arrays_) {
      first = std::min(first, f.strength + 1);
      last = std::max(last, f.record.array.columns());
    }
    std::vector<std::string> names;
    for (int order = std::max(1, std::min(first, last)); order <= last && std::ssize(names) < count; ++order) {
      add_column(latex_heading(names.emplace_back(fmt::format("A{}", order))), [&](const ArrayFigures& f) {
        return order > std::ssize(f.pattern) ? "--" : gwp_entry_text(f.pattern[order - 1], f.record.array.runs());
      });
    }
    return names;
  }

  std::vector<ArrayFigures> arrays_;
  std::vector<std::vector<std::string>> rows_;  ///< The headings first.
};

}  // namespace

std::unique_ptr<Listing> latex_listing() { return std::make_unique<LatexListing>(); }

}  // namespace oasolve::cli
