#include "cli/options/start_list.hpp"

#include <algorithm>
#include <map>

#include "cli/framework/terminal.hpp"
#include "cli/options/array_input.hpp"
#include "cli/options/constraint_options.hpp"
#include "cli/options/options.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/error.hpp"
#include "oasolve/statistics.hpp"
#include "search/store/store.hpp"
#include "symmetry/classify.hpp"

namespace oasolve::cli {
namespace {

Array in_family_order(const ArrayRecord& record, const Family& family) {
  if (std::optional<Array> array = family.arrange(record.array)) return std::move(*array);
  refuse("{} has the levels {}, but the request begins with {}; correct -s", record.origin(),
         levels_text(record.array.levels()), levels_text(std::span(family.levels).first(record.array.columns())));
}

/// A stored run knows when its list is not complete.
void require_whole_list(const std::string& path, int columns, const Arguments& arguments) {
  if (!names_store(path)) return;
  const Manifest manifest = store_at(path).manifest;
  if (!manifest.part.whole()) refuse("{} is only part {} of a list; merge the parts first", path, manifest.part.text());
  if (!manifest.keep.every_class(columns)) {
    refuse("{} holds only the best classes, and --from needs all; use 'oasolve extend' to build on those", path);
  }
  const std::vector<std::string> asked = constraint_texts(arguments);
  const bool same_end = arguments.text(option::columns) == std::to_string(manifest.family.columns());
  for (const std::string& name : std::span(manifest.constraints).subspan(1)) {
    // Any other may mean something else when the search ends at another number of columns.
    const bool for_any_end = name == "min-j" || name == "fold-over" || name.starts_with("max-j");
    if ((for_any_end || same_end) && std::count(asked.begin(), asked.end(), name) > 0) continue;
    const bool with_end = !for_any_end && !manifest.family.open_ended;
    note("warning: {} holds only the classes that satisfy {}{}; the answer is complete only under the same", path, name,
         with_end ? fmt::format(" on the way to {} columns", manifest.family.columns()) : "");
  }
}

}  // namespace

StartList::StartList(const Arguments& arguments)
    : records_(ArrayInput(arguments, option::from).all()), strength_given_(arguments.has(option::strength)) {
  if (records_.empty()) refuse("--from needs at least one array, and its files hold none");
  const ArrayRecord& first = records_.front();
  for (const ArrayRecord& record : records_) {
    if (record.array.runs() == first.array.runs() && record.array.columns() == columns()) continue;
    refuse("--from takes arrays of one size, but {} is {} by {} and {} is {} by {}; name only the files of one size",
           first.origin(), first.array.runs(), columns(), record.origin(), record.array.runs(), record.array.columns());
  }
  for (const std::string& path : arguments.texts(option::from)) require_whole_list(path, columns(), arguments);
}

void StartList::complete(Arguments& arguments) const {
  const Array& array = records_.front().array;
  if (!arguments.has(option::runs)) arguments.add(option::runs, std::to_string(array.runs()));
  if (arguments.has(option::levels)) return;
  if (std::count(array.levels().begin(), array.levels().end(), array.levels(0)) != columns()) {
    refuse("the list has mixed levels, so give those of all columns, the new ones too: -s {},2",
           levels_text(array.levels()));
  }
  arguments.add(option::levels, std::to_string(array.levels(0)));
}

std::vector<Array> StartList::classes(const Family& family, const Constraints& constraints) const {
  const ArrayRecord& first = records_.front();
  if (first.array.runs() != family.runs) {
    refuse("{} has {} runs, not {}; correct -N or leave it out", first.origin(), first.array.runs(), family.runs);
  }
  if (columns() >= family.columns()) {
    refuse("the list has {} columns already, and the request ends at {}; ask for more", columns(), family.columns());
  }
  std::vector<Array> classes;
  Classifier classifier;
  std::map<std::string, std::uint64_t> broken;
  std::uint64_t repeated = 0;
  int weakest = columns();
  for (const ArrayRecord& record : records_) {
    Array array = in_family_order(record, family);
    weakest = std::min(weakest, strength(array));
    if (weakest < family.strength) {
      refuse("{} has strength {}, not {}; lower -t, or see what 'oasolve analyze' says of it", record.origin(), weakest,
             family.strength);
    }
    if (const Constraint* constraint = first_broken(constraints, array)) {
      ++broken[constraint->name()];
    } else if (classifier.add(array).first) {
      classes.push_back(std::move(array));
    } else {
      ++repeated;
    }
  }
  if (weakest > family.strength && !strength_given_) {
    refuse("every array of the list has strength {0} or more; give -t {0}, or the strength that you mean", weakest);
  }
  if (repeated > 0) note("dropped {} whose class was already in the list", counted(repeated, "array"));
  for (const auto& [name, count] : broken) {
    note("left out {} for which {} does not hold", counted(count, "array"), name);
  }
  return classes;
}

}  // namespace oasolve::cli
