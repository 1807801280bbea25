#include "oasolve/api/export.hpp"

#include <fmt/ranges.h>

#include "api/framework/files.hpp"
#include "api/framework/options.hpp"
#include "api/framework/report.hpp"
#include "cp/export/model_formats.hpp"
#include "cp/export/solution_count.hpp"
#include "oa/io/files/replaced_file.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/error.hpp"
#include "oasolve/statistics.hpp"
#include "symmetry/array_symmetry.hpp"

namespace oasolve {
namespace {

const ModelFormat& model_format_of(const ExportRequest& request) {
  const std::string& path = request.output;
  if (path.ends_with(".gz")) refuse("models are not compressed; leave out `output`, and pass the model to gzip");
  const std::string suffix = path.empty() || path == "-" ? "lp" : path.substr(path.rfind('.') + 1);
  if (const ModelFormat* found = find_model_format(request.format.empty() ? suffix : request.format)) return *found;
  if (!request.format.empty()) refuse("`format` takes {}, not '{}'", model_format_names, request.format);
  refuse("the suffix of {} names no format; add `format={}`", path, model_format_names);
}

SymmetryRows symmetry_rows_of(const std::string& name) {
  if (name == "all") return SymmetryRows::all;
  if (name == "equal-runs") return SymmetryRows::equal_runs;
  if (name == "none") return SymmetryRows::none;
  refuse("`symmetry_rows` takes all, equal-runs or none, not '{}'", name);
}

ArrayRecord exported_parent(const ExportRequest& request, const Call& call) {
  ArrayRecord parent;
  std::int64_t arrays = 0;
  for_each_array(request.source, call, [&](ArrayRecord&& record) {
    if (++arrays == std::max(request.array, 1)) parent = std::move(record);
  });
  const std::string source = request.source.files.size() == 1 ? request.source.files.front() : "the source";
  if (arrays == 0) refuse("{} holds no array to extend", source);
  if (request.array < 0 || request.array > arrays || (arrays > 1 && request.array == 0)) {
    refuse("{} holds {}, and a model is for one; choose it with `array=1` to {}", source, counted(arrays, "array"),
           arrays);
  }
  return parent;
}

/// The family of the extended arrays.
Family exported_family(const ExportRequest& request, const ArrayRecord& parent, const Call& call) {
  std::vector<int> all = parent.array.levels();
  if (request.levels.empty() && std::adjacent_find(all.begin(), all.end(), std::not_equal_to<>()) != all.end()) {
    refuse("{} has the mixed levels {}; give those of the new column with `levels`", parent.origin(), levels_text(all));
  }
  if (all.empty()) refuse("{} has no column", parent.origin());
  all.push_back(int{request.levels.empty() ? all.back() : request.levels.back()});
  if (request.levels.size() > 1 && request.levels != all) {
    refuse("a list for `levels` has the array's levels, {}, and then the new column's; or give just the new column's",
           levels_text(parent.array.levels()));
  }
  const int wanted = request.strength.value_or(2);
  Family family = Family::make(parent.array.runs(), wanted, all, static_cast<int>(all.size()));
  const int found = strength(parent.array);
  if (found < wanted) {
    refuse("{} has strength {}, not {}; lower `strength`, or leave out columns with `select`", parent.origin(), found,
           wanted);
  }
  if (found > wanted && !request.strength) {
    call.note("{} has strength {}, and the model asks for {}; `strength` sets that", parent.origin(), found, wanted);
  }
  return family;
}

std::vector<std::vector<int>> generators_of_h(const Array& array, const Stop& stop) {
  auto generators = ArraySymmetry(array, standard_colouring(array), Labelling::none, &stop).run_generators();
  for (std::vector<int>& images : generators) {
    for (int& image : images) ++image;
  }
  return generators;
}

std::vector<std::string> model_comments(const ExportAnswer& answer) {
  const Array& parent = answer.parent.array;
  const int last = answer.levels - 1;
  std::vector<std::string> lines{
      fmt::format("A new column with {} levels, at strength {}{}, for an array with {} runs and levels {}.", last + 1,
                  answer.strength, answer.min_j ? " with minimal J" : "", parent.runs(), levels_text(parent.levels())),
      last == 1 ? "Variable i is 1 if run i has level 0, and 0 if it has level 1."
                : fmt::format("Variable {0}(i-1)+r+1 is 1 if run i has level r; a run with none has level {0}.", last)};
  if (answer.solutions) lines.push_back("solutions: " + answer.solutions->get_str());
  if (answer.generators) {
    lines.push_back(
        fmt::format("generators of H, as the images of runs 1 to {}: {}", parent.runs(), answer.generators->size()));
    for (const auto& images : *answer.generators) lines.push_back(fmt::format("generator: {}", fmt::join(images, " ")));
  }
  return lines;
}

}  // namespace

ExportAnswer export_model(const ExportRequest& request, const Control& control) {
  const Call call(control);
  const ModelFormat& format = model_format_of(request);
  ExportAnswer answer;
  answer.written = !request.output.empty() && !ReplacedFile::check(request.output).standard_output;
  answer.parent = exported_parent(request, call);
  const Array& parent = answer.parent.array;
  Problem problem(exported_family(request, answer.parent, call), setup_of({}, call));
  if (request.min_j) problem = problem.with_minimal_j();
  const ExtensionIlp ilp{.levels = problem.family().levels.back(),
                         .strength = problem.family().strength,
                         .minimal_j = request.min_j,
                         .symmetry_rows = symmetry_rows_of(request.symmetry_rows),
                         .implied_rows = request.implied_rows};
  const LinearModel model = ilp.model(parent);
  if (const Constraint* broken = problem.first_broken(parent)) {
    refuse("{} does not satisfy {}, so no extension of it does; leave that out", answer.parent.origin(),
           broken->name());
  }

  answer.levels = ilp.levels;
  answer.strength = ilp.strength;
  answer.min_j = request.min_j;
  answer.format = format.name;
  answer.symmetry_rows = request.symmetry_rows;
  answer.implied_rows = request.implied_rows;
  answer.variables = model.variables;
  answer.rows = model.rows.size();
  if (request.group) answer.generators = generators_of_h(parent, call.stop());
  if (request.count) answer.solutions = count_solutions(ilp, parent, problem, call.stop());
  answer.model = format.text(model, model_comments(answer));
  if (answer.written) replace_file(request.output, answer.model);
  return answer;
}

std::string to_json(const ExportAnswer& answer) {
  JsonWriter json = begin_report("export");
  json.field("file", answer.parent.file).field("array", answer.parent.number).field("format", answer.format);
  json.field("levels", answer.levels).field("strength", answer.strength).field("min_j", answer.min_j);
  json.field("symmetry_rows", answer.symmetry_rows).field("implied_rows", answer.implied_rows).end_object();
  json.field("variables", answer.variables).field("rows", answer.rows);
  if (answer.solutions) json.field("solutions", *answer.solutions);
  if (answer.generators) json.field("generators", *answer.generators);
  if (!answer.written) json.field("model", answer.model);
  return json.end_object().take();
}

}  // namespace oasolve
