#include "cli/text/analysis/listing.hpp"

#include <algorithm>
#include <cstdio>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "api/analyze/json.hpp"
#include "cli/text/analysis/figure_text.hpp"
#include "cli/text/table.hpp"
#include "oa/text/gwp_text.hpp"
#include "oa/text/spelling.hpp"
#include "oasolve/family.hpp"

namespace oasolve::cli {
namespace {

/// The figures that are one value, in the order of the columns of the table and of CSV.
struct Values {
  std::string resolution;
  std::string rank;
  std::string d_efficiency;
  std::string group_order;

  Values(const ArrayFigures& figures, int places) {
    if (figures.resolution) resolution = resolution_text(*figures.resolution);
    if (figures.group_order) group_order = figures.group_order->get_str();
    if (!figures.model) return;
    rank = std::to_string(figures.model->rank);
    d_efficiency = decimal(figures.model->d_efficiency, places);
  }
};

class TextListing : public Listing {
 public:
  /// Each line of a single array's page goes out as soon as it is known.
  void preview(const AnalyzeAnswer& so_far, const ArrayFigures& figures) override {
    if (so_far.arrays_read > 1) return;
    const std::string page = figure_lines(figures);
    fmt::print("{}", page.substr(std::exchange(printed_, page.size())));
    std::fflush(stdout);
  }

  void add(const AnalyzeAnswer& so_far, const ArrayFigures& figures) override {
    if (so_far.arrays_read == 1) return preview(so_far, figures);
    const auto has = [&](CostlyFigure figure) {
      return std::count(so_far.figures.begin(), so_far.figures.end(), figure) > 0;
    };
    const Array& array = figures.record.array;
    const Values values(figures, 4);
    const auto or_dash = [](const std::string& text) { return text.empty() ? "-" : text; };
    const std::string pattern = gwp_text(figures.pattern, array.runs(), figures.strength + 1, shown_entries);
    std::vector<Table::Heading> headings;
    std::vector<std::string> row;
    const auto put = [&](const char* heading, std::string text, Table::Align align = Table::Align::right) {
      if (!table_) headings.push_back({heading, align});
      row.push_back(std::move(text));
    };
    if (so_far.files.size() > 1) put("file", figures.record.file, Table::Align::left);
    put("array", std::to_string(figures.record.number));
    put("runs", std::to_string(array.runs()));
    put("levels", levels_text(array.levels()));
    put("strength", std::to_string(figures.strength));
    put("repeats", std::to_string(figures.repeated_runs));
    if (has(CostlyFigure::resolution)) put("resolution", or_dash(values.resolution));
    if (has(CostlyFigure::model)) put("rank", or_dash(values.rank));
    if (has(CostlyFigure::model)) put("D-eff.", or_dash(values.d_efficiency));
    if (has(CostlyFigure::group)) put("group", or_dash(values.group_order));
    put("GWP", pattern.empty() ? "0" : fmt::format("A{}: {}", figures.strength + 1, pattern), Table::Align::left);
    if (has(CostlyFigure::j)) {
      put("frequencies", figures.j_frequencies.empty() ? "-" : frequencies_text(figures.j_frequencies[0]),
          Table::Align::left);
    }
    put("", failure_text(figures), Table::Align::left);
    if (!table_) table_.emplace(std::move(headings));
    table_->add(std::move(row));
    if (++rows_ % rows_on_a_page == 0) print_page();
  }

  void finish(const AnalyzeAnswer& answer) override {
    print_page();
    if (answer.arrays_read == 0 && !answer.ending.early()) fmt::print("no arrays\n");
    if (answer.arrays_read == 1 && answer.report) fmt::print("{}", blocked_report_lines(*answer.report));
    std::fflush(stdout);
  }

 private:
  static constexpr int shown_entries = 4;
  static constexpr std::int64_t rows_on_a_page = 10'000;

  void print_page() {
    if (table_) fmt::print("{}{}", rows_ > rows_on_a_page ? "\n" : "", table_->text());
    table_.reset();
  }

  std::size_t printed_ = 0;  ///< Of the page of a single array.
  std::optional<Table> table_;
  std::int64_t rows_ = 0;
};

class CsvListing : public Listing {
 public:
  void add(const AnalyzeAnswer& so_far, const ArrayFigures& figures) override {
    start(so_far);
    const Array& array = figures.record.array;
    const Values values(figures, places);
    std::string line =
        fmt::format("{},{},{},{},{},{},{},{},{},{},{}", io::csv_field(figures.record.file), figures.record.number,
                    array.runs(), array.columns(), io::csv_field(levels_text(array.levels())), figures.strength,
                    figures.repeated_runs, values.resolution, values.rank, values.d_efficiency, values.group_order);
    std::vector<std::string> scaled;
    for (const BigInt& entry : figures.pattern) {
      line += ',';
      line += decimal(Rational(entry, BigInt(array.runs()) * array.runs()), places);
      scaled.push_back(entry.get_str());
    }
    line.append(so_far.max_columns - array.columns(), ',');
    std::vector<std::string> frequencies;
    frequencies.reserve(figures.j_frequencies.size());
    for (const JFrequencies& one : figures.j_frequencies) frequencies.push_back(frequencies_text(one));
    fmt::print("{},{},{},{},{}\n", line, fmt::join(scaled, " "), fmt::join(figures.pairs_at_distance, " "),
               fmt::join(frequencies, " "), io::csv_field(failure_text(figures)));
  }

  void finish(const AnalyzeAnswer& answer) override { start(answer); }

 private:
  static constexpr int places = 10;

  /// Every line has room for the longest pattern.
  void start(const AnalyzeAnswer& answer) {
    if (std::exchange(started_, true)) return;
    std::string names =
        "file,array,runs,columns,levels,strength,repeated_runs,resolution,rank,d_efficiency,group_order";
    for (int order = 1; order <= answer.max_columns; ++order) names += fmt::format(",A{}", order);
    fmt::print("{},scaled_gwp,pairs_at_distance,j_frequencies,failure\n", names);
  }

  bool started_ = false;
};

class JsonListing : public Listing {
 public:
  void add(const AnalyzeAnswer& so_far, const ArrayFigures& figures) override {
    fmt::print("{}{}", std::exchange(started_, true) ? "," : json_before_arrays(so_far), to_json(figures));
  }

  void finish(const AnalyzeAnswer& answer) override {
    fmt::print("{}{}\n", started_ ? "" : json_before_arrays(answer), json_after_arrays(answer));
  }

 private:
  bool started_ = false;
};

}  // namespace

std::unique_ptr<Listing> text_listing() { return std::make_unique<TextListing>(); }
std::unique_ptr<Listing> csv_listing() { return std::make_unique<CsvListing>(); }
std::unique_ptr<Listing> json_listing() { return std::make_unique<JsonListing>(); }

}  // namespace oasolve::cli
