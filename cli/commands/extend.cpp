#include <algorithm>

#include "cli/framework/commands.hpp"
#include "cli/framework/interrupt.hpp"
#include "cli/framework/report.hpp"
#include "cli/framework/terminal.hpp"
#include "cli/options/array_input.hpp"
#include "cli/options/array_output.hpp"
#include "cli/options/constraint_options.hpp"
#include "cli/options/options.hpp"
#include "cli/text/enumeration_report.hpp"
#include "oa/check/checker.hpp"
#include "oa/text/gwp_text.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/error.hpp"
#include "search/extend/witness.hpp"

namespace oasolve::cli::extend_command {
namespace {

constexpr Option new_levels{
    .name = "--new-levels", .value = "S", .help = "Levels of the new columns (default: those of the last column)"};
constexpr Option first{.name = "--first", .help = "Find one array only, with the given columns and run order kept"};

int read_strength(const Arguments& arguments, const std::vector<ArrayRecord>& records) {
  const int wanted = arguments.integer(option::strength, 1, most_solver_columns);
  int weakest = most_solver_columns;
  for (const ArrayRecord& record : records) {
    const int own = strength(record.array);
    if (own < wanted) {
      refuse("{} has strength {}, so no array of strength {} is built on it; {}", record.origin(), own, wanted,
             own > 0 ? fmt::format("give -t {}", own) : "'oasolve analyze' names the columns that fail");
    }
    weakest = std::min(weakest, own);
  }
  if (weakest > wanted && !arguments.has(option::strength)) {
    refuse("the input has strength {0}; say which strength to keep: -t {0}, or one down to -t 2", weakest);
  }
  return wanted;
}

Family read_extended_family(const Arguments& arguments, const std::vector<ArrayRecord>& records) {
  if (records.empty()) refuse("the input holds no array to extend");
  if (!arguments.has(option::columns) && !arguments.has(option::at)) {
    refuse("--columns is required: extend to how many? (-k)");
  }
  const int columns =
      arguments.integer(arguments.has(option::columns) ? option::columns : option::at, 1, most_solver_columns);
  const ArrayRecord& narrowest = *std::min_element(records.begin(), records.end(), [](const auto& a, const auto& b) {
    return a.array.columns() < b.array.columns();
  });
  const int runs = narrowest.array.runs();
  if (runs > most_solver_runs) {
    refuse("{} has {} runs, and the solver takes {}", narrowest.origin(), runs, most_solver_runs);
  }

  std::vector<int> levels = narrowest.array.levels();
  const int added = arguments.has(new_levels) ? arguments.integer(new_levels, 2, most_levels) : levels.back();
  if (!arguments.has(new_levels) && std::count(levels.begin(), levels.end(), added) != std::ssize(levels)) {
    note("the new columns get {} levels, like the last one; --new-levels changes that", added);
  }
  levels.resize(columns, added);
  for (const ArrayRecord& record : records) {
    const Array& array = record.array;
    if (array.columns() > columns) {
      refuse("{} already has {} columns; raise -k above that", record.origin(), array.columns());
    }
    if (array.runs() != runs || !std::is_permutation(array.levels().begin(), array.levels().end(), levels.begin())) {
      refuse(
          "{} ({} runs, levels {}) and {} ({} runs, levels {}) do not extend to one kind of array; extend them apart",
          narrowest.origin(), runs, levels_text(narrowest.array.levels()), record.origin(), array.runs(),
          levels_text(array.levels()));
    }
  }
  return Family::make(runs, read_strength(arguments, records), levels, columns);
}

void note_broken_inputs(const EnumerationRequest& request, const std::vector<ArrayRecord>& records) {
  const ExtensionConstraints constraints(request.problem);
  std::size_t broken = 0;
  std::string example;
  for (const ArrayRecord& record : records) {
    const Constraint* constraint = constraints.throughout.first_broken(record.array);
    if (constraint != nullptr && broken++ == 0) {
      example = fmt::format("{} breaks {}", record.origin(), constraint->name());
    }
  }
  if (broken > 0) note("{} of {} inputs cannot be part of an answer: {}", broken, records.size(), example);
}

Extensions as_extensions(Witness witness, const Family& family) {
  Extensions found{witness.complete, {}, {}};
  found.tally.work = witness.work;
  if (!witness.array) return found;
  if (!check::has_strength(witness.array->rows(), witness.array->levels(), family.strength)) {
    throw CheckError("the array that was found does not have the strength; please report this");
  }
  found.tally.classes = 1;
  found.tally.best.add(*witness.array);
  found.arrays.push_back(std::move(*witness.array));
  return found;
}

/// The witness with the names and the labels of its input.
ArrayRecord grown_record(ArrayRecord input, const Array& witness) {
  input.array = witness;
  if (!input.names.empty()) input.names.resize(witness.columns());
  for (int column = static_cast<int>(input.labels.size()); column > 0 && column < witness.columns(); ++column) {
    std::vector<std::string> labels(witness.levels(column));
    for (std::size_t level = 0; level < labels.size(); ++level) labels[level] = std::to_string(level);
    const bool all_alike = std::count(input.labels.begin(), input.labels.end(), input.labels[0]) == column;
    input.labels.push_back(all_alike && input.labels[0].size() == labels.size() ? input.labels[0] : labels);
  }
  return input;
}

std::string witness_text(const Extensions& found, const ArrayRecord& input, const Family& family) {
  if (!found.complete) return "INCOMPLETE: no array has been found, and none has been ruled out.\n";
  if (found.arrays.empty()) return fmt::format("No input extends to {} columns.\n", family.columns());
  return fmt::format("{} extends to {} columns; GWP from A1: {}\n{}", input.origin(), family.columns(),
                     gwp_text(found.tally.best.pattern, family.runs), rows_text(found.arrays.front()));
}

Status run_extend(const Arguments& arguments, const Registry& registry) {
  ArrayOutput output(arguments);
  const std::vector<ArrayRecord> records = ArrayInput(arguments).all();
  const Family family = read_extended_family(arguments, records);
  const EnumerationRequest request{read_problem(arguments, family, registry), false, read_threads(arguments)};
  note_broken_inputs(request, records);
  std::vector<Array> inputs;
  inputs.reserve(records.size());
  for (const ArrayRecord& record : records) inputs.push_back(record.array);

  EnumerationReport report(request.problem);
  Extensions found;
  std::size_t input = 0;
  {
    const Interrupt interrupt(arguments.seconds(option::time_limit));
    ProgressLine line;
    if (arguments.has(first)) {
      line.show("searching");
      Witness witness = find_witness(request, inputs, interrupt.stop());
      input = witness.input;
      found = as_extensions(std::move(witness), family);
    } else {
      found = extend(request, inputs, interrupt.stop(),
                     [&](std::uint64_t classes) { line.show(with_commas(classes) + " classes on the way"); });
    }
    report.why_incomplete = fmt::format("stopped by {}", interrupt.cause());
  }
  report.complete = found.complete;
  const auto bound = std::exchange(report.bound, std::nullopt);
  if (bound && std::ssize(bound->by_columns) > family.columns() + 1) {
    report.assumption = fmt::format(
        "The bound holds with its full value at {} columns, not with the lower one of enumerate.", family.columns());
  }
  report.first_columns = family.columns();
  report.tally.resize(family.columns() + 1);
  report.tally.back() = found.tally;
  if (arguments.has(option::json)) {
    JsonWriter json = begin_report("extend");
    report.write_request(json.field("files", arguments.texts(option::files)).field("first", arguments.has(first)));
    report.write_results(json.end_object(), arguments);
    print_report(json);
  } else {
    fmt::print(output.to_standard_output() ? stderr : stdout, "{}",
               arguments.has(first) ? witness_text(found, records[input], family) : report.text(arguments));
  }
  const Status status = report.conclude();
  if (status != Status::answered) {
    if (output.wanted()) note("no arrays were written");
    return status;
  }
  output.expect(family.runs, family.columns());
  for (const Array& array : found.arrays) {
    output.add(arguments.has(first) ? grown_record(records[input], array) : ArrayRecord{array});
  }
  output.commit();
  return status;
}

}  // namespace

Command command() {
  return {"extend", "Find the classes with more columns that contain a given array, or one such array",
          "  oasolve extend design.csv -k 9                 count the classes\n"
          "  oasolve extend best.oa -k 9 -o next.oa         write them too\n"
          "  oasolve extend design.csv -k 19 --first        one array that keeps the given columns\n"
          "  oasolve extend l18.txt -k 8 --new-levels 2",
          with_input_options({option::files,
                              option::columns,
                              option::strength,
                              new_levels,
                              first,
                              option::min_j,
                              option::bound,
                              option::at,
                              option::constraint,
                              option::output,
                              option::format,
                              option::show_arrays,
                              option::stats,
                              option::json,
                              option::time_limit,
                              option::threads,
                              option::symmetry,
                              option::reuse,
                              option::orthogonality,
                              option::propagator,
                              option::brancher,
                              option::solver}),
          run_extend};
}

}  // namespace oasolve::cli::extend_command
