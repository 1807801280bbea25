#include "cli/analysis/listing.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/analysis/figure_text.hpp"
#include "cli/framework/report.hpp"
#include "cli/text/table.hpp"
#include "oa/io/spelling.hpp"
#include "oa/text/gwp_text.hpp"
#include "oasolve/family.hpp"

namespace oasolve::cli {
namespace {

/// The figures that are one value, in the order of the columns of the table and of CSV.
struct Values {
  std::string resolution;
  std::string rank;
  std::string d_efficiency;
  std::string group_order;

  Values(const Analysis& a, int places) {
    if (a.resolution) resolution = resolution_text(*a.resolution);
    if (a.group_order) group_order = a.group_order->get_str();
    if (!a.model) return;
    rank = std::to_string(a.model->rank);
    d_efficiency = decimal(a.model->d_efficiency, places);
  }
};

class TableListing : public Listing {
 public:
  TableListing(CostlySet figures, bool with_files) : figures_(figures), with_files_(with_files) {}

  void add(const Analysis& a) override {
    const Array& array = a.record.array;
    const Values values(a, 4);
    const auto or_dash = [](const std::string& text) { return text.empty() ? "-" : text; };
    const std::string pattern = gwp_text(a.pattern, array.runs(), a.strength + 1, shown_entries);
    std::vector<Table::Heading> headings;
    std::vector<std::string> row;
    const auto put = [&](const char* heading, std::string text, Table::Align align = Table::Align::right) {
      if (!table_) headings.push_back({heading, align});
      row.push_back(std::move(text));
    };
    if (with_files_) put("file", a.record.file, Table::Align::left);
    put("array", std::to_string(a.record.number));
    put("runs", std::to_string(array.runs()));
    put("levels", levels_text(array.levels()));
    put("strength", std::to_string(a.strength));
    put("repeats", std::to_string(a.repeated_runs));
    if (has(Costly::resolution)) put("resolution", or_dash(values.resolution));
    if (has(Costly::model)) put("rank", or_dash(values.rank));
    if (has(Costly::model)) put("D-eff.", or_dash(values.d_efficiency));
    if (has(Costly::group)) put("group", or_dash(values.group_order));
    put("GWP", pattern.empty() ? "0" : fmt::format("A{}: {}", a.strength + 1, pattern), Table::Align::left);
    if (has(Costly::j)) {
      put("frequencies", a.frequencies.empty() ? "-" : frequencies_text(a.frequencies[0]), Table::Align::left);
    }
    put("", failure_text(a), Table::Align::left);
    if (!table_) table_.emplace(std::move(headings));
    table_->add(std::move(row));
    if (++rows_ % rows_on_a_page == 0) print_page();
  }

  void finish(bool /*complete*/) override {
    print_page();
    if (rows_ == 0) fmt::print("no arrays\n");
  }

 private:
  static constexpr int shown_entries = 4;
  static constexpr std::int64_t rows_on_a_page = 10'000;

  [[nodiscard]] bool has(Costly figure) const { return (figures_ & only(figure)).any(); }

  void print_page() {
    if (table_) fmt::print("{}{}", rows_ > rows_on_a_page ? "\n" : "", table_->text());
    table_.reset();
  }

  CostlySet figures_;
  bool with_files_;
  std::optional<Table> table_;
  std::int64_t rows_ = 0;
};

class CsvListing : public Listing {
 public:
  explicit CsvListing(int max_columns) : max_columns_(max_columns) {
    std::string header =
        "file,array,runs,columns,levels,strength,repeated_runs,resolution,rank,d_efficiency,group_order";
    for (int order = 1; order <= max_columns; ++order) header += fmt::format(",A{}", order);
    fmt::print("{},scaled_gwp,pairs_at_distance,j_frequencies,failure\n", header);
  }

  void add(const Analysis& a) override {
    const Array& array = a.record.array;
    const Values values(a, places);
    std::string line =
        fmt::format("{},{},{},{},{},{},{},{},{},{},{}", io::csv_field(a.record.file), a.record.number, array.runs(),
                    array.columns(), io::csv_field(levels_text(array.levels())), a.strength, a.repeated_runs,
                    values.resolution, values.rank, values.d_efficiency, values.group_order);
    std::vector<std::string> scaled;
    for (const BigInt& entry : a.pattern) {
      line += ',';
      line += decimal(Rational(entry, BigInt(array.runs()) * array.runs()), places);
      scaled.push_back(entry.get_str());
    }
    line.append(max_columns_ - array.columns(), ',');
    std::vector<std::string> frequencies;
    frequencies.reserve(a.frequencies.size());
    for (const JFrequencies& one : a.frequencies) frequencies.push_back(frequencies_text(one));
    fmt::print("{},{},{},{},{}\n", line, fmt::join(scaled, " "), fmt::join(a.pairs, " "), fmt::join(frequencies, " "),
               io::csv_field(failure_text(a)));
  }

  void finish(bool /*complete*/) override {}

 private:
  static constexpr int places = 10;
  int max_columns_;
};

class JsonListing : public Listing {
 public:
  JsonListing(const std::vector<std::string>& files, const std::string& sort) : json_(begin_report("analyze")) {
    json_.field("files", files);
    if (!sort.empty()) json_.field("sort", sort);
    json_.end_object().key("arrays").begin_list();
  }

  void add(const Analysis& a) override {
    const Array& array = a.record.array;
    json_.begin_object().field("file", a.record.file).field("number", a.record.number);
    json_.field("runs", array.runs()).field("columns", array.columns()).field("levels", array.levels());
    if (!a.record.names.empty()) json_.field("names", a.record.names);
    json_.field("hadamard", a.record.hadamard).field("strength", a.strength).field("repeated_runs", a.repeated_runs);
    json_.gwp_fields(a.pattern, array.runs()).field("pairs_at_distance", a.pairs);
    if (a.imbalances) add_failure(*a.imbalances);
    add_costly(a);
    fmt::print("{}", json_.end_object().take());
  }

  void finish(bool complete) override { print_report(json_.end_list().field("complete", complete)); }

 private:
  void add_columns(std::string_view key, const std::vector<int>& columns) {
    json_.key(key).begin_list();
    for (const int column : columns) json_.value(column + 1);
    json_.end_list();
  }

  void add_failure(const Imbalances& found) {
    json_.key("failure").begin_object();
    add_columns("unbalanced_columns", found.columns);
    json_.field("pair_count", found.pair_count).key("pairs").begin_list();
    for (const auto& [first, second] : found.pairs) json_.begin_list().value(first + 1).value(second + 1).end_list();
    json_.end_list();
    add_columns("culprits", found.culprits);
    json_.end_object();
  }

  void add_costly(const Analysis& a) {
    if (a.resolution) json_.field("generalized_resolution", a.resolution->value);
    if (!a.frequencies.empty()) {
      json_.key("j_frequencies").begin_list();
      for (const JFrequencies& frequencies : a.frequencies) {
        json_.begin_object().field("order", frequencies.order).key("counts").begin_list();
        for (const auto& [j, sets] : frequencies.counts) {
          json_.begin_object().field("j", j).field("sets", sets).end_object();
        }
        json_.end_list().end_object();
      }
      json_.end_list();
    }
    if (a.model) {
      json_.field("parameters", a.model->parameters).field("rank", a.model->rank);
      json_.field("d_efficiency", a.model->d_efficiency);
    }
    if (a.group_order) json_.field("group_order", *a.group_order);
    if (a.left_out.none()) return;
    json_.key("left_out").begin_list();
    for (std::size_t i = 0; i < costly_names.size(); ++i) {
      if (a.left_out[i]) json_.value(costly_names[i]);
    }
    json_.end_list();
  }

  JsonWriter json_;
};

}  // namespace

std::unique_ptr<Listing> table_listing(CostlySet figures, bool with_files) {
  return std::make_unique<TableListing>(figures, with_files);
}

std::unique_ptr<Listing> csv_listing(int max_columns) { return std::make_unique<CsvListing>(max_columns); }

std::unique_ptr<Listing> json_listing(const std::vector<std::string>& files, const std::string& sort) {
  return std::make_unique<JsonListing>(files, sort);
}

}  // namespace oasolve::cli
