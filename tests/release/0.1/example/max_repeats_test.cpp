#include "max_repeats.hpp"

#include <exception>

using namespace oasolve;

namespace {

/// The classes with all columns that a search finds, and in which no run occurs more than `repeats` times.
int count_classes(const Family& family, const std::vector<std::string>& constraints, int repeats) {
  int classes = 0;
  for_each_class(family, example::registry().make_all(family, constraints), [&](const Array& array) {
    const std::vector<std::vector<int>> runs = array.rows();
    const auto is_rare = [&](const auto& run) { return std::count(runs.begin(), runs.end(), run) <= repeats; };
    if (array.columns() == family.columns() && std::all_of(runs.begin(), runs.end(), is_rare)) ++classes;
  });
  return classes;
}

bool passes(const Family& family, int repeats) {
  const std::string text = fmt::format("max-repeats={}", repeats);
  const HarnessReport report = test_constraint(family, *example::registry().make(family, text));
  const int found = count_classes(family, {text}, family.runs);
  const int expected = count_classes(family, {}, repeats);
  fmt::print("{} runs, {}: {}; {} classes, and {} by filtering all\n", family.runs, text,
             report.fault.value_or("no fault"), found, expected);
  // A constraint that was never put to work has passed nothing.
  return !report.fault && report.accepted > 0 && report.rejected > 0 && report.early_prunings > 0 && found == expected;
}

}  // namespace

int main() try {
  const bool all = passes(Family::make(16, 2, {2}, 5), 1) && passes(Family::make(16, 2, {2}, 3), 3) &&
                   passes(Family::make(9, 1, {3}, 3), 1) && passes(Family::make(12, 2, {3, 2, 2}), 1);
  return all ? 0 : 1;
} catch (const std::exception& error) {
  std::puts(error.what());
  return 1;
}
