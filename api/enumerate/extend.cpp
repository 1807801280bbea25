#include "oasolve/api/extend.hpp"

#include <algorithm>

#include "api/enumerate/answer.hpp"
#include "api/framework/options.hpp"
#include "api/framework/report.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/error.hpp"
#include "search/extend/witness.hpp"

namespace oasolve {
namespace {

int extension_strength(std::optional<int> given, const std::vector<ArrayRecord>& records, const Stop& stop) {
  const int wanted = given.value_or(2);
  int weakest = most_solver_columns;
  for (const ArrayRecord& record : records) {
    stop.throw_if_requested();
    const int own = strength(record.array);
    if (own < wanted) {
      refuse("{} has strength {}, so no array of strength {} is built on it; {}", record.origin(), own, wanted,
             own > 0 ? fmt::format("give `strength={}`", own) : "'oasolve analyze' names the columns that fail");
    }
    weakest = std::min(weakest, own);
  }
  if (weakest > wanted && !given) {
    refuse("the input has strength {0}; say which strength to keep: `strength={0}`, or one down to `strength=2`",
           weakest);
  }
  return wanted;
}

Family extended_family(const ExtendRequest& request, const std::vector<ArrayRecord>& records, const Call& call) {
  if (records.empty()) refuse("the input holds no array to extend");
  const int columns = request.columns != 0 ? request.columns : request.constraints.at;
  if (columns < 1 || columns > most_solver_columns) {
    refuse("say how many columns to extend to, with `columns`: from 1 to {}", most_solver_columns);
  }
  const ArrayRecord& narrowest = *std::min_element(records.begin(), records.end(), [](const auto& a, const auto& b) {
    return a.array.columns() < b.array.columns();
  });
  const int runs = narrowest.array.runs();
  if (runs > most_solver_runs) {
    refuse("{} has {} runs, and the solver takes {}", narrowest.origin(), runs, most_solver_runs);
  }

  std::vector<int> levels = narrowest.array.levels();
  if (levels.empty()) refuse("{} has no columns to extend", narrowest.origin());
  const int added = request.new_levels != 0 ? request.new_levels : levels.back();
  if (request.new_levels == 0 && std::count(levels.begin(), levels.end(), added) != std::ssize(levels)) {
    call.note("the new columns get {} levels, like the last one; `new_levels` changes that", added);
  }
  levels.resize(columns, added);
  for (const ArrayRecord& record : records) {
    const Array& array = record.array;
    if (array.columns() > columns) {
      refuse("{} already has {} columns; raise `columns` above that", record.origin(), array.columns());
    }
    if (array.runs() != runs || !std::is_permutation(array.levels().begin(), array.levels().end(), levels.begin())) {
      refuse(
          "{} ({} runs, levels {}) and {} ({} runs, levels {}) do not extend to one kind of array; extend them apart",
          narrowest.origin(), runs, levels_text(narrowest.array.levels()), record.origin(), array.runs(),
          levels_text(array.levels()));
    }
  }
  return Family::make(runs, extension_strength(request.strength, records, call.stop()), levels, columns);
}

void note_broken_inputs(const Problem& problem, const std::vector<ArrayRecord>& records, const Call& call) {
  const ExtensionConstraints constraints(problem);
  std::size_t broken = 0;
  std::string example;
  for (const ArrayRecord& record : records) {
    call.stop().throw_if_requested();
    const Constraint* constraint = constraints.throughout.first_broken(record.array);
    if (constraint != nullptr && broken++ == 0) {
      example = fmt::format("{} breaks {}", record.origin(), constraint->name());
    }
  }
  if (broken > 0) call.note("{} of {} inputs cannot be part of an answer: {}", broken, records.size(), example);
}

bool keeps_only_best(const ExtendRequest& request) {
  if (request.keep.empty()) return false;
  if (request.keep != "all" && request.keep != "best") refuse("`keep` takes all or best, not '{}'", request.keep);
  if (!request.output.given()) refuse("`keep` needs a place; add `output=FILE`");
  return request.keep == "best";
}

Extensions as_extensions(Witness witness) {
  Extensions found{witness.complete, {}, {}};
  found.tally.work = witness.work;
  if (!witness.array) return found;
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

/// An extension has one result, and no limits on the way there.
EnumerateAnswer describe_extension(const EnumerationRequest& search) {
  const Problem& problem = search.problem;
  const int columns = problem.family().columns();
  EnumerateAnswer answer{
      .family = problem.family(), .criterion = search.criterion.name(), .results = {{.columns = columns}}};
  for (const auto& constraint : problem.constraints()) answer.constraints.push_back(constraint->name());
  if (const auto bound = gwp_limits(problem.others()); bound && std::ssize(bound->by_columns) > columns + 1) {
    answer.assumes =
        fmt::format("The bound holds with its full value at {} columns, not with the lower one of enumerate.", columns);
  }
  return answer;
}

}  // namespace

ExtendAnswer extend(const ExtendRequest& request, const Control& control) {
  const Call call(control);
  ArraySink sink(request.output, call);
  const std::vector<ArrayRecord> records = all_arrays(request.source, call);
  const Family family = extended_family(request, records, call);
  const EnumerationRequest search{.problem = problem_of(family, request.constraints, request.solver, call),
                                  .threads = call.threads(),
                                  .criterion = criterion_of(request.criterion, family.levels)};
  const bool only_best = keeps_only_best(request);
  if (request.first && (only_best || !search.criterion.is_gwp())) {
    refuse("`first` takes any array that it finds, so none is best; leave it out, or leave out `criterion` and `keep`");
  }
  note_broken_inputs(search.problem, records, call);
  std::vector<Array> inputs;
  inputs.reserve(records.size());
  for (const ArrayRecord& record : records) inputs.push_back(record.array);

  ExtendAnswer answer{request.source.files, request.first, describe_extension(search)};
  Extensions found;
  std::size_t input = 0;
  const Ending ending = call.attempt([&] {
    if (request.first) {
      call.progress({.text = "searching"});
      Witness witness = find_witness(search, inputs, call.stop());
      input = witness.input;
      if (witness.array) answer.origin = records[input].origin();
      found = as_extensions(std::move(witness));
    } else {
      const auto on_progress = [&](std::uint64_t classes) {
        call.progress({.count = classes, .text = with_commas(classes) + " classes on the way"});
      };
      found = extend(search, inputs, call.stop(), on_progress, only_best);
    }
  });
  if (!found.complete) answer.counts.ending = ending;
  Tally tally(family.columns() + 1);
  tally.back() = found.tally;
  add_results(answer.counts, tally, found.complete, request.stats, nullptr);
  answer.counts.solver = request.solver;
  write_output(answer.counts, sink, call, [&] {
    for (const Array& array : found.arrays) {
      call.stop().throw_if_requested();
      sink.add(request.first ? grown_record(records[input], array) : ArrayRecord{array});
    }
  });
  return answer;
}

std::string to_json(const ExtendAnswer& answer) {
  JsonWriter json = begin_report("extend");
  write_request(json.field("files", answer.files).field("first", answer.first), answer.counts);
  write_results(json.end_object(), answer.counts);
  return json.end_object().take();
}

}  // namespace oasolve
