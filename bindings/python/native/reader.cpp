#include "reader.hpp"

#include <algorithm>
#include <utility>

#include "cli/options/array_input.hpp"
#include "oa/io/formats/formats.hpp"
#include "oasolve/error.hpp"
#include "oasolve/family.hpp"

namespace oasolve::python {
namespace {

ReadOptions read_options(Keywords& in, HadamardAs hadamard) {
  ReadOptions options{.hadamard = hadamard};
  in("select", options.select);
  in.choice("input_format", options.format, "oa|json|table", {InputFormat::oa, InputFormat::json, InputFormat::table});
  in.choice("header", options.header, "True|False|yes|no", {true, false, true, false});
  in.choice("blank_lines", options.blank_lines, "split|ignore", {BlankLines::split, BlankLines::ignore});
  in.choice("hadamard", options.hadamard, "first|all|matrix",
            {HadamardAs::first_array, HadamardAs::all_arrays, HadamardAs::matrix});
  in("encoding", options.encoding);
  in("transpose", options.transpose);
  in("skip_lines", options.skip_lines, 0);
  if (const auto separator = in.take("separator")) options.separator = cli::read_separator(separator->text);
  return options;
}

/// The layout of a table from Python is known. Only the choices about its content apply.
ReadOptions options_for_table(const std::string& form, const ReadOptions& given, const Stop& stop) {
  ReadOptions options{.select = given.select, .transpose = given.transpose, .hadamard = given.hadamard, .stop = &stop};
  options.format = form == "json" ? InputFormat::json : InputFormat::table;
  if (form == "json") return options;
  options.separator = ',';
  options.header = form == "table with header";
  if (form == "table" && options.select.empty()) options.select = "all";
  return options;
}

}  // namespace

const Control& Reader::control() {
  (*this)("time_limit", job_.control.time_limit);
  (*this)("threads", job_.control.threads);
  require_all_taken();
  return job_.control;
}

std::vector<int> Reader::levels() {
  const auto value = take("levels");
  return value ? parse_levels(value->text) : std::vector<int>();
}

Size Reader::size(bool single_column) {
  Size size;
  (*this)("runs", size.runs);
  (*this)("columns", size.columns);
  (*this)("strength", size.strength);
  if (const auto value = take("levels")) {
    set_levels(size, value->text);
    const bool listed = value->items || value->text.find('^') != std::string::npos;
    if (single_column && listed && !size.open_ended && size.columns == 0 && size.levels.size() == 1) size.columns = 1;
  }
  return size;
}

ConstraintOptions Reader::constraints() {
  ConstraintOptions options;
  (*this)("min_j", options.min_j);
  (*this)("bound", options.bound);
  (*this)("at", options.at);
  (*this)("constraint", options.constraint);
  return options;
}

SolverOptions Reader::solver() {
  using enum SymmetryBreaking;
  SolverOptions options;
  choice("orthogonality", options.orthogonality, "auto|cells|lattice", {"", "cells", "lattice"});
  (*this)("propagator", options.propagator);
  (*this)("brancher", options.brancher);
  (*this)("solver", options.solver);
  choice("symmetry", options.symmetry, "orbital|lex|none", {orbital, lex, none});
  choice("reuse", options.reuse, "auto|off|True|False", {true, false, true, false});
  return options;
}

ArraySource Reader::source(const std::string& name, HadamardAs hadamard) {
  ArraySource source{.options = read_options(*this, hadamard)};
  const auto value = take(name);
  if (!value) return source;
  const std::vector<Value>& items = value->items.value();
  if (items.empty()) refuse("`{}` holds no array", name);
  // The library reads files before arrays in memory. Where there are both, reading all here keeps their order.
  const bool only_files =
      std::all_of(items.begin(), items.end(), [](const Value& item) { return item.items->front().text == "file"; });
  for (const Value& item : items) {
    const std::string& kind = item.items->front().text;
    const std::string& text = item.items->back().text;
    if (only_files) {
      source.files.push_back(text);
    } else if (kind == "file") {
      for (ArrayRecord& record : load_arrays({.files = {text}, .options = source.options}, job_.control)) {
        source.arrays.push_back(std::move(record));
      }
    } else {
      const auto keep = [&](ArrayRecord&& record) {
        record.file.clear();
        source.arrays.push_back(std::move(record));
      };
      read_arrays_in(text, fmt::format("`{}`", name), options_for_table(kind, source.options, job_.stop), keep,
                     job_.control.on_note);
    }
  }
  return source;
}

ArrayTarget Reader::target(bool wanted) {
  ArrayTarget target;
  (*this)("output", target.path);
  if (const auto format = take("format")) {
    target.format = format_named(format->text);
    if (!target.format) refuse("`format` takes one of {}, not '{}'", format_names, format->text);
  }
  if (wanted && target.path.empty()) target.visit = [&job = job_](ArrayRecord&& record) { job.deliver(record.array); };
  return target;
}

}  // namespace oasolve::python
