// One function for each command. A new option takes one line here, and a keyword of the Python function.
#include "commands.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "cli/html/sheet_pages.hpp"
#include "cli/options/array_input.hpp"
#include "cli/text/design_report.hpp"
#include "cli/text/resolution_text.hpp"
#include "design/factors/factors.hpp"
#include "oa/construct/linear/linear.hpp"
#include "oa/io/files/fields.hpp"
#include "oa/io/formats/json_writer.hpp"
#include "oa/text/spelling.hpp"
#include "oasolve/api/analyze.hpp"
#include "oasolve/api/augment.hpp"
#include "oasolve/api/catalog.hpp"
#include "oasolve/api/classes.hpp"
#include "oasolve/api/classify.hpp"
#include "oasolve/api/constraints.hpp"
#include "oasolve/api/construct.hpp"
#include "oasolve/api/convert.hpp"
#include "oasolve/api/design.hpp"
#include "oasolve/api/enumerate.hpp"
#include "oasolve/api/export.hpp"
#include "oasolve/api/extend.hpp"
#include "oasolve/api/fits.hpp"
#include "oasolve/api/gma.hpp"
#include "oasolve/api/harness.hpp"
#include "oasolve/api/merge.hpp"
#include "oasolve/api/regular.hpp"
#include "oasolve/api/search.hpp"
#include "oasolve/api/status.hpp"
#include "oasolve/api/symmetric.hpp"
#include "oasolve/error.hpp"
#include "optimum/evidence/evidence.hpp"
#include "reader.hpp"

namespace oasolve::python {
namespace {

template <typename Answer>
Reply reply_with(const Answer& answer) {
  if constexpr (requires { answer.ending; }) {
    return {to_json(answer), answer.ending};
  } else {
    return {to_json(answer)};
  }
}

std::vector<Value> list_of(Reader& in, const std::string& name) {
  const auto value = in.take(name);
  return value ? value->list() : std::vector<Value>();
}

Reply run_enumerate(Reader& in) {
  EnumerateRequest request{
      .size = in.size(), .constraints = in.constraints(), .solver = in.solver(), .from = in.source("from")};
  in("least_columns", request.least_columns);
  in("audit", request.audit);
  in("stats", request.stats);
  in("keep", request.keep);
  in("criterion", request.criterion);
  in.store(request);
  request.output = in.target(!request.keep.empty() && request.out.empty());
  return reply_with(enumerate(request, in.control()));
}

Reply run_classes(Reader& in) {
  const ClassesRequest request{in.size(), in.constraints(), in.solver(), in.source("from")};
  const auto deliver = [&](const Array& array) { in.job().deliver(array); };
  visit_classes(request, deliver, in.control());
  return {"{}"};
}

Reply run_extend(Reader& in) {
  ExtendRequest request{
      .source = in.source("source"), .constraints = in.constraints(), .solver = in.solver(), .output = in.target()};
  in("columns", request.columns);
  in("strength", request.strength);
  in("new_levels", request.new_levels);
  in("first", request.first);
  in("keep", request.keep);
  in("criterion", request.criterion);
  in("stats", request.stats);
  const ExtendAnswer answer = extend(request, in.control());
  return {to_json(answer), answer.counts.ending};
}

Reply run_gma(Reader& in) {
  GmaRequest request{.size = in.size(), .from = in.source("from", HadamardAs::all_arrays), .solver = in.solver()};
  in("no_catalog", request.no_catalog);
  if (const auto route = in.take("route")) {
    const std::optional<ProofRoute> known = parse_route(route->text);
    if (!known) refuse("`route` takes one of auto|delsarte|projections|enumeration, not '{}'", route->text);
    request.route = *known;
  }
  if (const auto entries = in.take("at_most")) request.at_most = parse_entries(entries->text);
  in("constraint", request.constraint);
  in("keep", request.keep);
  in("audit", request.audit);
  in("certificate", request.certificate);
  in.store(request);
  request.output = in.target();
  return reply_with(find_gma(request, in.control()));
}

Reply run_merge(Reader& in) {
  MergeRequest request;
  in("folders", request.folders);
  in("out", request.out);
  in("stats", request.stats);
  return reply_with(merge_parts(request, in.control()));
}

Reply run_status(Reader& in) {
  StatusRequest request;
  in("folders", request.folders);
  in("verify", request.verify);
  in("stats", request.stats);
  return reply_with(store_status(request, in.control()));
}

/// From "Speed=low,high", or from a name and a list of labels.
NamedFactor factor_of(const Value& value) {
  if (!value.items) return parse_factor(value.text);
  std::vector<std::string> labels;
  for (const Value& label : value.items->at(1).list()) labels.push_back(label.text);
  return factor_with(value.items->at(0).text, std::move(labels));
}

int resolution_of(const std::string& text) {
  for (int number = 2; number <= most_solver_columns; ++number) {
    if (text == std::to_string(number) || io::lower_case(text) == io::lower_case(cli::roman_numeral(number))) {
      return number;
    }
  }
  refuse("`resolution` takes III, IV, V, ... or 3, 4, 5, ..., not '{}'", text);
}

/// From a list, or from one text with commas between the items.
std::vector<std::string> items_of(Reader& in, const std::string& name) {
  const auto value = in.take(name);
  if (value && !value->items) return io::fields_of(value->text, ',');
  std::vector<std::string> items;
  for (const Value& item : value ? value->list() : std::vector<Value>()) items.push_back(item.text);
  return items;
}

/// What every request for a sheet takes.
template <typename Request>
void read_sheet_options(Reader& in, Request& request) {
  in("encoding", request.encoding);
  in("seed", request.seed, 0);
  in("standard_order", request.standard_order);
  in("response", request.response);
  in("decimal_comma", request.decimal_comma);
  if (const auto separator = in.take("output_separator"))
    request.output_separator = cli::read_separator(separator->text);
  in.take("report");  // The page is made when it is wanted.
}

Reply run_design(Reader& in) {
  DesignRequest request{.size = in.size(true), .output = in.target(false)};
  for (const Value& value : list_of(in, "factor")) request.factor.push_back(factor_of(value));
  in("factors", request.factors);
  in.choice("factors_in", request.factors_in, "rows|columns", {FactorsIn::rows, FactorsIn::columns});
  if (const auto resolution = in.take("resolution")) request.resolution = resolution_of(resolution->text);
  in("nearly", request.nearly);
  in("uneven", request.uneven);
  in("min_residual_df", request.min_residual_df, 0);
  in("blocks", request.blocks);
  in("replicates", request.replicates);
  in("center_points", request.center_points, 0);
  in("no_catalog", request.no_catalog);
  in("search_time", request.search_time);
  in("criterion", request.criterion);
  in("regular", request.regular);
  request.generators = items_of(in, "generators");
  request.clear = items_of(in, "clear");
  request.hard_to_change = items_of(in, "hard_to_change");
  in("whole_plots", request.whole_plots, 2);
  in("standard_order_column", request.standard_order_column);
  read_sheet_options(in, request);
  const DesignAnswer answer = make_design(request, in.control());
  for (const std::string& note : cli::design_notes(answer)) in.job().control.on_note(note);
  in.job().page = [answer](const Control& control) {
    DesignAnswer reported = answer;
    reported.report = report_effects(record_of(answer.sheet), control);
    return cli::html_of(cli::design_page(reported));
  };
  return reply_with(answer);
}

Reply run_augment(Reader& in) {
  AugmentRequest request;
  in("sheet", request.sheet);
  for (const Value& row : list_of(in, "cells")) {
    request.cells.emplace_back();
    for (const Value& cell : row.list()) request.cells.back().push_back(cell.text);
  }
  in("select", request.select);
  in("fold_over", request.fold_over);
  request.on = items_of(in, "on");
  for (const Value& value : list_of(in, "add_factor")) request.add_factor.push_back(factor_of(value));
  in("output", request.output);
  read_sheet_options(in, request);
  const AugmentAnswer answer = augment(request, in.control());
  for (const std::string& note : cli::augment_notes(answer)) in.job().control.on_note(note);
  in.job().page = [answer](const Control& control) {
    AugmentAnswer reported = answer;
    reported.report = report_effects(answer.record, control);
    return cli::html_of(cli::augment_page(reported));
  };
  return reply_with(answer);
}

Reply run_analyze(Reader& in) {
  AnalyzeRequest request{.source = in.source("source"), .output = in.target()};
  in("sort", request.sort);
  in("reverse", request.reverse);
  in("top", request.top);
  if (const auto figures = in.take("figures")) {
    set_figures(request, figures->text.empty() ? "none" : figures->text);
  }
  in("pareto", request.pareto);
  in("tally", request.tally);
  in("projection_columns", request.projection_columns);
  in("j_orders", request.j_orders);
  in("report", request.report);
  const AnalyzeAnswer answer = analyze(request, in.control());
  if (answer.report) {
    in.job().page = [report = *answer.report](const Control&) {
      return cli::html_of({report.record.origin(), report});
    };
  }
  return reply_with(answer);
}

/// What plot() draws.
Reply run_effects(Reader& in) {
  const ArraySource source = in.source("source");
  const std::vector<ArrayRecord> records = load_arrays(source, in.control());
  if (records.size() != 1) refuse("`source` must hold one array, and holds {}", records.size());
  const EffectsReport report = report_effects(records.front(), in.control());
  const ArrayRecord& record = report.record;
  JsonWriter json;
  json.begin_object().field("array", record.array).field("names", record.names).key("effects").begin_list();
  for (const Effect& effect : report.aliasing.effects) {
    json.begin_object().field("first", effect.first).field("second", effect.second);
    json.field("with_main", effect.main.aliasing).field("with_interaction", effect.interaction.aliasing).end_object();
  }
  return {json.end_list().field("matrix", report.aliasing.matrix).end_object().take()};
}

Reply run_classify(Reader& in) {
  ClassifyRequest request{.source = in.source("source"), .output = in.target()};
  in("equivalence", request.equivalence);
  return reply_with(classify(request, in.control()));
}

Reply run_convert(Reader& in) {
  ConvertRequest request{.input = in.source("source"), .output = in.target()};
  in("codes", request.codes);
  in("split", request.split);
  in("canonical", request.canonical);
  in("equivalence", request.equivalence);
  return reply_with(convert(request, in.control()));
}

/// Adds what every heuristic search takes.
template <typename Request, typename Answer>
Reply run_search(Reader& in, Answer (*search)(const Request&, const Control&), Request request) {
  in("starts", request.starts);
  in("seed", request.seed, 0);
  request.output = in.target(false);
  return reply_with(search(request, in.control()));
}

Reply run_forward(Reader& in) {
  SearchForwardRequest request{.size = in.size(), .constraints = in.constraints(), .solver = in.solver()};
  in.choice("growth", request.growth, "beam|plain", {Growth::beam, Growth::plain});
  return run_search(in, search_forward, request);
}

Reply run_backward(Reader& in) {
  return run_search(in, search_backward, {.from = in.source("from", HadamardAs::matrix), .size = in.size()});
}

Reply run_exchange(Reader& in) {
  SearchExchangeRequest request{.size = in.size(), .from = in.source("from")};
  in("no_catalog", request.no_catalog);
  in("criterion", request.criterion);
  return run_search(in, search_exchange, request);
}

Reply run_symmetric(Reader& in) {
  SearchSymmetricRequest request{.size = in.size()};
  for (const Value& generators : list_of(in, "group")) {
    const std::string_view text = generators.text;
    for (std::size_t start = 0, end = 0; end < text.size() || start == 0; start = end + 1) {
      end = std::min(text.find(';', start), text.size());
      request.group.push_back(parse_cycles(text.substr(start, end - start), request.size.runs));
    }
  }
  if (const auto range = in.take("group_order")) {
    const auto order = [](const std::string& text) {
      return static_cast<int>(Keywords::whole_number("group_order", text, 1, std::numeric_limits<int>::max()));
    };
    const std::size_t mark = range->text.find_first_of("-,");
    request.group_order = {order(range->text.substr(0, mark)), order(range->text.substr(mark + 1))};
  }
  in("difference_scheme", request.difference_scheme);
  in.choice("orbits", request.orbits, "both|tabu|model", {OrbitMethod::both, OrbitMethod::tabu, OrbitMethod::model});
  in("whole_orbits", request.whole_orbits);
  return run_search(in, search_symmetric, request);
}

Reply run_search_regular(Reader& in) {
  SearchRegularRequest request;
  in("runs", request.runs);
  in("columns", request.columns);
  in("width", request.width);
  in("seed", request.seed, 0);
  request.output = in.target(request.columns != 0);
  return reply_with(search_regular(request, in.control()));
}

Reply run_export(Reader& in) {
  ExportRequest request{.source = in.source("source"), .levels = in.levels()};
  in("array", request.array);
  in("strength", request.strength);
  in("min_j", request.min_j);
  in("output", request.output);
  in("format", request.format);
  in("symmetry_rows", request.symmetry_rows);
  in("implied_rows", request.implied_rows);
  in("count", request.count);
  in("group", request.group);
  return reply_with(export_model(request, in.control()));
}

Reply run_construct(Reader& in) {
  using enum Construction;
  using Method = HadamardMethod;
  ConstructRequest request{.size = in.size(true), .output = in.target(false)};
  in.choice("kind", request.construction,
            "hadamard|saturated|fold-over|rao-hamming|addelman-kempthorne|bush|ovoid|linear|code|nordstrom-robinson|"
            "mixed|difference-scheme|latin-squares|product|replace|group",
            {hadamard, saturated, fold_over, rao_hamming, addelman_kempthorne, bush, ovoid, linear, code,
             nordstrom_robinson, mixed, difference_scheme, latin_squares, product, replace, group});
  const bool of_matrices = request.construction == hadamard || request.construction == saturated;
  request.from = in.source("from", of_matrices ? HadamardAs::matrix : HadamardAs::first_array);
  request.other = in.source("other");
  in.choice(
      "method", request.method, "sylvester|paley1|paley2|kronecker|williamson|twin-prime",
      {Method::sylvester, Method::paley_1, Method::paley_2, Method::kronecker, Method::williamson, Method::twin_prime});
  in("all", request.all);
  in("classes", request.classes);
  std::string rows;
  for (const Value& row : list_of(in, "rows")) rows += row.text + '\n';
  request.rows = parse_generator(request.size.levels.empty() ? 2 : request.size.levels.front(), rows);
  in("generator", request.generator);
  in("column", request.column);
  in("group", request.group);
  return reply_with(construct(request, in.control()));
}

Reply run_catalog_list(Reader& in) {
  using Status = CatalogListRequest::Status;
  CatalogListRequest request{.size = in.size()};
  in.choice("status", request.status, "proved|best-known", {Status::proved, Status::best_known});
  bool fits = false;
  in("fits", fits);
  if (!fits) return reply_with(list_catalog(request, in.control()));
  const Size& size = request.size;
  if (size.runs == 0 || size.columns != 0 || request.status) {
    refuse("`fits` needs `runs`, and goes without `columns` and `status`");
  }
  return reply_with(list_fitting_sizes({size.runs, size.levels, size.strength.value_or(2)}, in.control()));
}

Reply run_catalog_get(Reader& in) {
  const CatalogGetRequest request{in.size(), in.target(false)};
  return reply_with(get_from_catalog(request, in.control()));
}

Reply run_catalog_verify(Reader& in) {
  CatalogVerifyRequest request;
  in("files", request.files);
  return reply_with(verify_catalog(request, in.control()));
}

Reply run_catalog_regular(Reader& in) {
  CatalogRegularRequest request;
  in("runs", request.runs);
  in("columns", request.columns);
  request.output = in.target(request.columns != 0);
  return reply_with(regular_from_catalog(request, in.control()));
}

Reply run_constraints(Reader& in) { return reply_with(list_constraints({}, in.control())); }

Reply run_tests(Reader& in) {
  HarnessRequest request{.size = in.size(), .constraints = in.constraints(), .solver = in.solver()};
  in("walks", request.walks);
  in("seed", request.seed, 0);
  return reply_with(run_harness(request, in.control()));
}

}  // namespace

Reply run_command(const std::string& name, Keywords keywords, Job& job) {
  static const std::map<std::string, Reply (*)(Reader&)> commands{
      {"analyze", run_analyze},
      {"augment", run_augment},
      {"catalog_get", run_catalog_get},
      {"catalog_list", run_catalog_list},
      {"catalog_regular", run_catalog_regular},
      {"catalog_verify", run_catalog_verify},
      {"classes", run_classes},
      {"classify", run_classify},
      {"constraints", run_constraints},
      {"construct", run_construct},
      {"convert", run_convert},
      {"design", run_design},
      {"enumerate", run_enumerate},
      {"export", run_export},
      {"extend", run_extend},
      {"gma", run_gma},
      {"harness", run_tests},
      {"merge", run_merge},
      {"plot", run_effects},
      {"search_backward", run_backward},
      {"search_exchange", run_exchange},
      {"search_forward", run_forward},
      {"search_regular", run_search_regular},
      {"search_symmetric", run_symmetric},
      {"status", run_status},
  };
  Reader in(std::move(keywords), job);
  return commands.at(name)(in);
}

}  // namespace oasolve::python
