// The sheet is changed as text, and all figures come from the cells that are written.

#include "oasolve/api/augment.hpp"

#include <filesystem>
#include <numeric>
#include <random>

#include <fmt/ranges.h>

#include "analysis/effects.hpp"
#include "analysis/quick_resolution.hpp"
#include "api/design/alias_json.hpp"
#include "api/design/sheet_sink.hpp"
#include "api/framework/options.hpp"
#include "api/framework/report.hpp"
#include "design/aliases/aliases.hpp"
#include "design/augment/fold_over.hpp"
#include "design/augment/new_column.hpp"
#include "design/check.hpp"
#include "design/factors/factors.hpp"
#include "design/r_model.hpp"
#include "design/sheet.hpp"
#include "oa/io/reading/reading.hpp"
#include "oa/run_bounds.hpp"
#include "oa/text/number_text.hpp"
#include "oa/text/spelling.hpp"
#include "oasolve/error.hpp"
#include "search/heuristics/exchange/exchange.hpp"

namespace oasolve {
namespace {

std::string text_of_cells(const std::vector<std::vector<std::string>>& cells, char separator) {
  std::string text;
  for (const std::vector<std::string>& row : cells) {
    for (const std::string& cell : row)
      text.append(&cell == row.data() ? 0 : 1, separator).append(sheet_field(cell, separator));
    text += '\n';
  }
  return text;
}

void require_augment_request(const AugmentRequest& request) {
  if (request.sheet.empty() == request.cells.empty()) refuse("give the sheet either as a file or as `cells`");
  if (request.fold_over && !request.add_factor.empty()) {
    refuse("`fold_over` and `add_factor` are two steps; take one, and then augment the new sheet");
  }
  if (!request.fold_over && !request.on.empty()) refuse("`on` names the factors to reverse; add `fold_over`");
  if (!request.fold_over && request.add_factor.empty()) {
    refuse("say what to do with the sheet: `fold_over`, or `add_factor=Speed=low,high`");
  }
  if (request.output.empty()) return;
  std::error_code unknown;
  if (request.output != "-" && std::filesystem::equivalent(request.output, request.sheet, unknown)) {
    refuse("the new sheet would replace the old one in {}; give `output` another name", request.sheet);
  }
  const std::optional<Format> format = format_of_path(request.output);
  if (std::filesystem::path(request.output).has_extension() && format != Format::csv && format != Format::tsv) {
    refuse("the new sheet is written as CSV or TSV; give `output` a name that ends in .csv");
  }
  ReplacedFile::check(request.output);
}

class Augmenter {
 public:
  Augmenter(const AugmentRequest& request, const Call& call)
      : call_(call), answer_{request}, request_(answer_.request) {
    const ReadOptions options{.select = request.select, .encoding = request.encoding, .stop = &call.stop()};
    const std::string content = text_of_cells(std::exchange(request_.cells, {}), ',');
    table_ = request.sheet.empty() ? read_sheet_table("the sheet", content, options, call.notes())
                                   : read_sheet_table(request.sheet, std::nullopt, options, call.notes());
    choose_notation();
    if (!request_.seed) request_.seed = 1 + std::random_device()() % 999'999;
    if (request_.standard_order || !request_.fold_over) request_.seed.reset();
  }

  AugmentAnswer run(const Stop& stop) {
    const Array old = table_.record().array;
    answer_.old_strength = strength(pattern_of(old, stop));
    warn_of_rare_labels(old);
    for (const int column : table_.response_columns()) {
      const auto is_filled = [&](const SheetTable::Row& row) { return !row[column].empty(); };
      answer_.has_responses = answer_.has_responses || std::ranges::any_of(table_.rows, is_filled);
    }
    if (request_.fold_over) fold(old, stop);
    for (const NamedFactor& factor : request_.add_factor) add(factor_with(factor.name, factor.labels), stop);
    require_response_names(request_.response, table_.header);
    for (const std::string& name : request_.response) table_.insert_column(table_.width(), name);
    add_figures(stop);

    answer_.sheet = std::move(table_.rows);
    answer_.sheet.insert(answer_.sheet.begin(), table_.header);
    if (call_.ending().cause == Ending::Cause::stop) throw Stopped();
    if (!request_.output.empty()) write_sheet_text(request_.output, text_of_cells(answer_.sheet, separator_), call_);
    return std::move(answer_);
  }

 private:
  /// The sheet keeps its own, unless the request says otherwise.
  void choose_notation() {
    const auto has_number_with = [&](char mark) {
      const auto fits = [&](const std::string& cell) {
        return cell.find(mark) != std::string::npos && io::number_in(cell);
      };
      return std::ranges::any_of(table_.rows,
                                 [&](const SheetTable::Row& row) { return std::ranges::any_of(row, fits); });
    };
    const bool has_commas =
        table_.separator != ',' && (has_number_with(',') || (table_.separator == ';' && !has_number_with('.')));
    const bool tabs = !request_.output.empty() && format_of_path(request_.output) == Format::tsv;
    const char usual = tabs ? '\t' : table_.separator == ';' || has_commas ? ';' : ',';
    separator_ = sheet_separator(request_.output_separator, request_.decimal_comma, usual);
    decimal_comma_ = request_.decimal_comma || (has_commas && separator_ != ',');
    if (decimal_comma_ == has_commas) return;
    const auto respell = [&](std::string& cell) {
      if (decimal_comma_) cell = with_decimal_comma(cell);
      if (!decimal_comma_ && io::number_in(cell)) std::replace(cell.begin(), cell.end(), ',', '.');
    };
    for (SheetTable::Row& row : table_.rows) std::ranges::for_each(row, respell);
    for (NamedFactor& factor : table_.factors) std::ranges::for_each(factor.labels, respell);
  }

  /// A mistyped label reads as one more level, which is then far rarer than another.
  void warn_of_rare_labels(const Array& old) const {
    for (int column = 0; column < old.columns(); ++column) {
      const NamedFactor& factor = table_.factors[column];
      std::vector<int> counts(factor.labels.size());
      for (int run = 0; run < old.runs(); ++run) ++counts[old.at(run, column)];
      const auto [rare, common] = std::ranges::minmax_element(counts);
      if (*common - *rare < 2) continue;
      call_.note("warning: {} is not balanced: {} is in {}, and {} in {}; check for a mistyped label",
                 io::excerpt(factor.name), io::excerpt(factor.labels[rare - counts.begin()]), counted(*rare, "run"),
                 io::excerpt(factor.labels[common - counts.begin()]), *common);
    }
  }

  void fold(const Array& old, const Stop& stop) {
    if (!within_file_limits(2 * std::ssize(table_.rows), old.columns())) {
      refuse("a sheet has up to {} runs, and this one would have {}", with_commas(max_file_runs),
             with_commas(2 * table_.rows.size()));
    }
    std::vector<int> factors(old.columns());
    std::iota(factors.begin(), factors.end(), 0);
    if (!request_.on.empty()) factors = factors_called(request_.on, names_of(table_.factors), "on");
    answer_.new_runs = static_cast<int>(table_.rows.size());
    answer_.only_repeats = folds_onto_itself(old, factors);
    const bool is_fraction = answer_.old_strength < old.columns();
    for (int factor = 0; answer_.only_repeats && is_fraction && !answer_.better_fold && factor < old.columns();
         ++factor) {
      stop.throw_if_requested();
      if (!folds_onto_itself(old, {&factor, 1})) answer_.better_fold = factor;
    }
    fold_sheet(table_, factors, request_.seed);
  }

  void add(NamedFactor factor, const Stop& stop) {
    const std::string name = io::excerpt(factor.name);
    if (std::ranges::count(table_.header, factor.name) > 0)
      refuse("the sheet has a column {} already; rename the factor", name);
    if (decimal_comma_) std::ranges::transform(factor.labels, factor.labels.begin(), with_decimal_comma);
    const bool centers = std::ranges::any_of(table_.rows, [&](const auto& row) { return table_.is_center(row); });
    std::string center = centers ? center_label(factor) : "";
    if (decimal_comma_) center = with_decimal_comma(center);

    const std::vector<Level> entries = column_for(name, static_cast<int>(factor.labels.size()), stop);
    const int place = std::ranges::max(table_.factor_columns) + 1;
    table_.insert_column(place, factor.name, center);
    auto entry = entries.begin();
    for (SheetTable::Row& row : table_.rows) {
      if (!table_.is_center(row)) row[place] = factor.labels[*entry++];
    }
    table_.factors.push_back(std::move(factor));
    table_.factor_columns.push_back(place);
  }

  /// An orthogonal sheet stays so.
  std::vector<Level> column_for(const std::string& name, int levels, const Stop& stop) {
    Array array = table_.record().array;
    const int runs = array.runs();
    std::vector<int> all_levels = array.levels();
    all_levels.push_back(levels);
    if (!Exchange::can_take(runs, all_levels, 3)) {
      refuse(
          "`add_factor` takes sheets of up to {} runs, with up to some 2,000 levels in all; 'oasolve design' plans "
          "larger ones",
          most_solver_runs);
    }
    const int old_strength = strength(pattern_of(array, stop));
    const bool orthogonal = old_strength >= std::min(2, array.columns());
    const std::string way_out =
        fmt::format("{}plan anew with 'oasolve design `levels={}`'",
                    levels == 2 ? "double the runs with `fold_over` first, or " : "", levels_text(all_levels));
    const RunGroups groups = table_.groups();
    for (const std::vector<int>& group : groups) {
      if (orthogonal ? group.size() % levels == 0 : runs >= levels) continue;
      refuse("{} cannot balance the {} levels of {}; {}",
             groups.size() == 1
                 ? counted(runs, "run")
                 : fmt::format("a {} of {}", table_.column_of(io::Heading::whole_plot) ? "whole plot" : "block",
                               counted(group.size(), "run")),
             levels, name, way_out);
    }
    NewColumn column = best_new_column(array, old_strength, groups, levels, setup_of({}, call_), call_.stop());
    if (column.no_room) {
      refuse("these {} runs have no room for {} as an orthogonal factor: {}; {}", runs, name, *column.no_room, way_out);
    }
    array.append_entries(levels, column.entries);
    if (orthogonal && strength(pattern_of(array, stop)) < 2) {
      call_.stop().throw_if_requested();
      throw DesignNotFound(fmt::format("found no orthogonal column for {} in these {} runs, though one may exist; {}",
                                       name, runs, way_out));
    }
    answer_.proved = column.proved && request_.add_factor.size() == 1;
    return std::move(column.entries);
  }

  void add_figures(const Stop& stop) {
    answer_.record = table_.record();
    const Array& array = answer_.record.array;
    const Design design = Design::of(array, 1, DesignSource::construction, stop);
    check_design(design, std::min(answer_.old_strength, request_.fold_over ? array.columns() : 0), stop);
    answer_.pattern = design.pattern;
    answer_.strength = strength(design.pattern);
    answer_.resolution = quick_resolution(array, answer_.strength, stop);
    answer_.aliases = aliases_of(array, answer_.strength, stop);
    const std::vector<int>& blocks = answer_.record.blocks;
    if (!blocks.empty()) answer_.confounding = confounding_with_blocks(array, blocks, stop);

    const auto heading = [&](io::Heading wanted) {
      const std::optional<int> column = table_.column_of(wanted);
      return column ? table_.header[*column] : "";
    };
    SheetModel model{.factors = table_.factors,
                     .blocks = blocks.empty() ? "" : heading(io::Heading::block),
                     .whole_plots = heading(io::Heading::whole_plot),
                     .point_type = std::ssize(table_.rows) > array.runs() ? heading(io::Heading::point_type) : ""};
    const BigInt with_interactions = model_size(array.levels(), 2) + std::max(answer_.confounding.blocks - 1, 0);
    if (answer_.strength >= 4 && with_interactions < array.runs()) model.order = 2;
    if (const std::vector<int> responses = table_.response_columns(); !responses.empty()) {
      const auto after = std::ranges::upper_bound(responses, table_.factor_columns.front());
      model.response = table_.header[after != responses.end() ? *after : responses.back()];
    }
    if (!model.whole_plots.empty()) answer_.whole_plots = static_cast<int>(table_.groups().size());
    answer_.model = r_model(model, request_.output, separator_, decimal_comma_);
  }

  const Call& call_;
  AugmentAnswer answer_;
  AugmentRequest& request_;
  SheetTable table_;
  char separator_ = ',';
  bool decimal_comma_ = false;
};

}  // namespace

AugmentAnswer augment(const AugmentRequest& request, const Control& control) {
  constexpr double seconds_to_finish = 0.5;
  const Call call(control);
  const Stop stop(control.stop,
                  control.time_limit ? std::optional(*control.time_limit + seconds_to_finish) : std::nullopt);
  const ReportTime report_time(control);
  require_augment_request(request);
  AugmentAnswer answer = Augmenter(request, call).run(stop);
  if (request.report) answer.report = report_time.report_on(answer.record);
  return answer;
}

std::string to_json(const AugmentAnswer& answer) {
  const AugmentRequest& request = answer.request;
  JsonWriter json = begin_report("augment");
  json.field("sheet", request.sheet).field("fold_over", request.fold_over).field("on", request.on);
  json.field("add_factor", names_of(request.add_factor)).end_object();

  const ArrayRecord& record = answer.record;
  const Array& array = record.array;
  json.field("runs", array.runs()).field("new_runs", answer.new_runs).field("columns", array.columns());
  json.field("levels", array.levels()).field("strength", answer.strength);
  if (!request.fold_over) json.field("status", answer.proved ? "proved" : "best-known");
  if (answer.resolution) json.field("generalized_resolution", answer.resolution->value);
  if (request.seed) json.field("seed", *request.seed);
  json.gwp_fields(answer.pattern, array.runs()).field("names", record.names).field("labels", record.labels);
  json.field("array", array);
  if (!record.blocks.empty()) {
    json.key("block").begin_list();
    for (const int block : record.blocks) json.value(block + 1);
    json.end_list();
  }
  add_alias_fields(json, answer.aliases, record.names);
  json.field("formula", answer.model.formula).field("r_code", answer.model.code);
  return json.field("sheet", answer.sheet).end_object().take();
}

}  // namespace oasolve
