#include "api/enumerate/plan.hpp"

#include <algorithm>
#include <map>

#include "api/enumerate/answer.hpp"
#include "api/framework/options.hpp"
#include "api/framework/store.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/api/version.hpp"
#include "oasolve/error.hpp"
#include "symmetry/classify.hpp"

namespace oasolve {
namespace {

/// The arrays of `from`, which the user vouches are all classes with their number of columns.
std::vector<ArrayRecord> read_start_list(const ArraySource& from, const Call& call) {
  std::vector<ArrayRecord> list = all_arrays(from, call);
  if (list.empty()) refuse("`from` needs at least one array, and its files hold none");
  const Array& first = list.front().array;
  for (const ArrayRecord& record : list) {
    if (record.array.runs() == first.runs() && record.array.columns() == first.columns()) continue;
    refuse("`from` takes arrays of one size, but {} is {} by {} and {} is {} by {}; name only the files of one size",
           list.front().origin(), first.runs(), first.columns(), record.origin(), record.array.runs(),
           record.array.columns());
  }
  return list;
}

/// With the runs and the levels of the list, where the request gives none.
Size completed_by(const Array& array, Size size) {
  if (size.runs == 0) size.runs = array.runs();
  if (!size.levels.empty()) return size;
  if (std::count(array.levels().begin(), array.levels().end(), array.levels(0)) != array.columns()) {
    refuse("the list has mixed levels, so give those of all columns, the new ones too: `levels={},2`",
           levels_text(array.levels()));
  }
  size.levels = {array.levels(0)};
  return size;
}

/// A store knows when its list is not complete.
void require_whole_list(const std::string& path, int columns, const Problem& problem, const Call& call) {
  if (!names_store(path)) return;
  const Manifest manifest = store_at(path).manifest;
  if (!manifest.part.whole()) refuse("{} is only part {} of a list; merge the parts first", path, manifest.part.text());
  if (!manifest.keep.every_class(columns)) {
    refuse("{} holds only the best classes, and `from` needs all; use 'oasolve extend' to build on those", path);
  }
  if (manifest.family.strength > problem.family().strength) {
    call.note("warning: {} holds only the classes of strength {}; the answer is complete only at that strength", path,
              manifest.family.strength);
  }
  const Constraints stored = known_constraints(manifest, call.registry());
  for (const std::string& name : std::span(manifest.constraints).subspan(1)) {
    const auto among = [&](const Constraints& constraints) {
      const auto found =
          std::find_if(constraints.begin(), constraints.end(), [&](const auto& one) { return one->name() == name; });
      return found == constraints.end() ? nullptr : found->get();
    };
    const bool for_any_end = among(stored) != nullptr && among(stored)->independent_of_last_columns();
    if (among(problem.others()) != nullptr && (for_any_end || problem.family().levels == manifest.family.levels))
      continue;
    const bool with_end = !for_any_end && !manifest.family.open_ended;
    call.note("warning: {} holds only the classes that satisfy {}{}; the answer is complete only under the same", path,
              name, with_end ? fmt::format(" on the way to {} columns", manifest.family.columns()) : "");
  }
}

/// One array of each class that satisfies the constraints, with its columns in the family's order.
std::vector<Array> start_classes(const std::vector<ArrayRecord>& list, const Problem& problem, bool strength_given,
                                 const Call& call) {
  const Family& family = problem.family();
  const ArrayRecord& first = list.front();
  const int columns = first.array.columns();
  if (first.array.runs() != family.runs) {
    refuse("{} has {} runs, not {}; correct `runs` or leave it out", first.origin(), first.array.runs(), family.runs);
  }
  if (columns >= family.columns()) {
    refuse("the list has {} columns already, and the request ends at {}; ask for more", columns, family.columns());
  }
  std::vector<Array> classes;
  Classifier classifier;
  std::map<std::string, std::uint64_t> broken;
  std::uint64_t repeated = 0;
  int weakest = columns;
  for (const ArrayRecord& record : list) {
    call.stop().throw_if_requested();
    std::optional<Array> array = family.arrange(record.array);
    if (!array) {
      refuse("{} has the levels {}, but the request begins with {}; correct `levels`", record.origin(),
             levels_text(record.array.levels()), levels_text(std::span(family.levels).first(columns)));
    }
    weakest = std::min(weakest, strength(*array));
    if (weakest < family.strength) {
      refuse("{} has strength {}, not {}; lower `strength`, or see what 'oasolve analyze' says of it", record.origin(),
             weakest, family.strength);
    }
    if (const Constraint* constraint = problem.first_broken(*array)) {
      ++broken[constraint->name()];
    } else if (classifier.add(*array, &call.stop()).first) {
      classes.push_back(std::move(*array));
    } else {
      ++repeated;
    }
  }
  if (weakest > family.strength && !strength_given) {
    refuse("every array of the list has strength {0} or more; give `strength={0}`, or the strength that you mean",
           weakest);
  }
  if (repeated > 0) call.note("dropped {} whose class was already in the list", counted(repeated, "array"));
  for (const auto& [name, count] : broken) {
    call.note("left out {} for which {} does not hold", counted(count, "array"), name);
  }
  return classes;
}

}  // namespace

EnumerationPlan plan_enumeration(const EnumerateRequest& request, const Call& call) {
  const std::vector<ArrayRecord> list =
      request.from.given() ? read_start_list(request.from, call) : std::vector<ArrayRecord>();
  const Family family =
      series_of(list.empty() ? request.size : completed_by(list.front().array, request.size), request.constraints);
  if (const int least = request.least_columns; least != 0 && (least <= family.strength || least > family.columns())) {
    refuse("`least_columns` takes a whole number from {} to {}, not {}", family.strength + 1, family.columns(), least);
  }
  const EnumerationRequest search{.problem = problem_of(family, request.constraints, request.solver, call),
                                  .audit = request.audit,
                                  .threads = call.threads(),
                                  .least_columns = request.least_columns,
                                  .criterion = criterion_of(request.criterion, family.levels)};
  [[maybe_unused]] const Expander refuses_contradictions(search);

  EnumerationPlan plan{search, {family.root()}, Manifest(search, version()).for_part(part_of(request.part))};
  if (!list.empty()) {
    const int columns = list.front().array.columns();
    for (const std::string& path : request.from.files) require_whole_list(path, columns, search.problem, call);
    plan.starts = start_classes(list, search.problem, request.size.strength.has_value(), call);
    plan.manifest.from.emplace(columns, plan.starts);
  }
  if (!request.keep.empty()) {
    plan.manifest.keep = Keep::parse(request.keep, plan.manifest.first_columns(), family.columns());
  }
  return plan;
}

}  // namespace oasolve
