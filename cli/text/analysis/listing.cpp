#include "cli/text/analysis/listing.hpp"

#include <algorithm>
#include <cstdio>
#include <map>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "api/analyze/json.hpp"
#include "cli/framework/terminal.hpp"
#include "cli/text/analysis/figure_text.hpp"
#include "cli/text/analysis/table_keys.hpp"
#include "cli/text/table.hpp"
#include "oa/text/gwp_text.hpp"
#include "oa/text/number_text.hpp"
#include "oa/text/spelling.hpp"
#include "oasolve/family.hpp"

namespace oasolve::cli {
namespace {

class TextListing : public Listing {
 public:
  /// Each line of a single array's page goes out as soon as it is known.
  void preview(const AnalyzeAnswer& so_far, const ArrayFigures& figures) override {
    if (so_far.arrays_read > 1 || so_far.tally) return;
    const std::string page = figure_lines(figures);
    fmt::print("{}", page.substr(std::exchange(printed_, page.size())));
    std::fflush(stdout);
  }

  void add(const AnalyzeAnswer& so_far, const ArrayFigures& figures) override {
    if (so_far.arrays_read == 1 && !so_far.tally) return preview(so_far, figures);
    if (rows_ == 0) choose_keys(so_far);
    const Array& array = figures.record.array;
    std::vector<Table::Heading> headings;
    std::vector<std::string> row;
    const auto put = [&](const std::string& heading, std::string text, Table::Align align = Table::Align::right) {
      if (!table_) headings.push_back({heading, align});
      row.push_back(text.empty() && !heading.empty() ? "-" : std::move(text));
    };
    if (figures.count) put("arrays", with_commas(*figures.count));
    if (so_far.files.size() > 1) put("file", figures.record.file, Table::Align::left);
    put(so_far.tally ? "first" : "array", std::to_string(figures.record.number));
    if (!so_far.tally) {
      put("runs", std::to_string(array.runs()));
      put("levels", levels_text(array.levels()));
    }
    for (const auto& [key, heading] : keys_) put(heading.text, key.value_text(figures), heading.align);
    if (!so_far.tally) {
      const std::string pattern = gwp_text(figures.pattern, array.runs(), figures.strength + 1, shown_entries);
      put("GWP", pattern.empty() ? "0" : fmt::format("A{}: {}", figures.strength + 1, pattern), Table::Align::left);
      if (is_among(CostlyFigure::j, so_far.figures)) {
        put("frequencies", figures.j_frequencies.empty() ? "" : frequencies_text(figures.j_frequencies[0]),
            Table::Align::left);
      }
      put("", failure_text(figures), Table::Align::left);
    }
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

  void choose_keys(const AnalyzeAnswer& answer) {
    using enum Table::Align;
    const std::map<std::string, Table::Heading> headings{{"d-efficiency", {"D-eff."}},
                                                         {"ds-efficiency", {"Ds-eff."}},
                                                         {"a-efficiency", {"A-eff."}},
                                                         {"gwp", {"GWP", left}},
                                                         {"pec", {"PEC", left}},
                                                         {"pic", {"PIC", left}},
                                                         {"j", {"frequencies", left}},
                                                         {"distances", {"distances", left}},
                                                         {"word-types", {"GWP by type of word", left}}};
    std::vector<std::string> wanted{"strength", "repeats", "resolution", "rank", "d-efficiency"};
    if (is_among(CostlyFigure::model, answer.awaited)) wanted.insert(wanted.end(), {"ds-efficiency", "a-efficiency"});
    wanted.insert(wanted.end(), {"group", "pec", "pic"});
    if (is_among(CostlyFigure::word_types, answer.awaited)) wanted.emplace_back("word-types");
    for (const Criterion& key : table_keys(answer, wanted, {"runs", "columns", "gwp", "j"})) {
      const std::string name = key.name();
      keys_.emplace_back(key, headings.contains(name) ? headings.at(name) : Table::Heading{name});
    }
  }

  void print_page() {
    if (table_) fmt::print("{}{}", rows_ > rows_on_a_page ? "\n" : "", table_->text());
    table_.reset();
  }

  std::size_t printed_ = 0;  ///< Of the page of a single array.
  std::vector<std::pair<Criterion, Table::Heading>> keys_;
  std::optional<Table> table_;
  std::int64_t rows_ = 0;
};

class CsvListing : public Listing {
 public:
  void add(const AnalyzeAnswer& so_far, const ArrayFigures& figures) override {
    start(so_far);
    const Array& array = figures.record.array;
    const std::optional<InteractionModel> model = shown_model(so_far, figures);
    const auto efficiency = [&](double InteractionModel::*member) {
      return model ? decimal((*model).*member, places) : "";
    };
    std::string line = fmt::format(
        "{},{},{},{},{},{},{},{},{},{},{}", io::csv_field(figures.record.file), figures.record.number, array.runs(),
        array.columns(), io::csv_field(levels_text(array.levels())), figures.strength, figures.repeated_runs,
        figures.resolution ? resolution_text(*figures.resolution) : "", model ? std::to_string(model->rank) : "",
        efficiency(&InteractionModel::d_efficiency), figures.group_order ? figures.group_order->get_str() : "");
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
    fmt::print("{},{},{},{},{},", line, fmt::join(scaled, " "), fmt::join(figures.pairs_at_distance, " "),
               fmt::join(frequencies, " "), io::csv_field(failure_text(figures)));
    const ProjectionCapacity capacity = figures.capacity.value_or(ProjectionCapacity());
    std::vector<std::string> types;
    for (const WordType& type : figures.word_types) {
      if (type.scaled != 0) types.push_back(fmt::format("{}:{}", levels_text(type.levels), type.scaled.get_str()));
    }
    fmt::print("{},{},{},{:.10g},{:.10g},{}{}\n", model ? std::to_string(model->parameters) : "",
               efficiency(&InteractionModel::ds_efficiency), efficiency(&InteractionModel::a_efficiency),
               fmt::join(capacity.estimation, " "), fmt::join(capacity.information, " "),
               io::csv_field(fmt::format("{}", fmt::join(types, " "))),
               figures.count ? fmt::format(",{}", *figures.count) : "");
  }

  void finish(const AnalyzeAnswer& answer) override { start(answer); }

 private:
  static constexpr int places = 10;

  /// Programs that read release 0.1's CSV expect no model above two levels, so it is there only on request.
  std::optional<InteractionModel> shown_model(const AnalyzeAnswer& so_far, const ArrayFigures& figures) {
    if (!figures.model || figures.record.array.two_level() || is_among(CostlyFigure::model, so_far.awaited))
      return figures.model;
    if (!std::exchange(noted_, true))
      note("above two levels, the CSV has the rank and the efficiencies only with --figures model or all");
    return std::nullopt;
  }

  /// Every line has room for the longest pattern.
  void start(const AnalyzeAnswer& answer) {
    if (std::exchange(started_, true)) return;
    std::string names =
        "file,array,runs,columns,levels,strength,repeated_runs,resolution,rank,d_efficiency,group_order";
    for (int order = 1; order <= answer.max_columns; ++order) names += fmt::format(",A{}", order);
    fmt::print(
        "{},scaled_gwp,pairs_at_distance,j_frequencies,failure,parameters,ds_efficiency,a_efficiency,pec,pic,scaled_"
        "gwp_by_type{}\n",
        names, answer.tally ? ",count" : "");
  }

  bool started_ = false;
  bool noted_ = false;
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
