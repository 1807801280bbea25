#include "search/symmetric/arrangement.hpp"

#include <algorithm>
#include <numeric>

namespace oasolve::symmetric {
namespace {

/// Each orbit of the core in turn, in the order of the core's elements. The column has one level at all first runs.
std::vector<int> runs_by_core(const Frame& frame, const std::vector<Level>& column) {
  std::vector<int> order;
  std::vector<bool> done(column.size());
  for (int run = 0; run < std::ssize(column); ++run) {
    if (done[run] || column[run] != 0) continue;
    for (int element = 0; element < frame.core->order(); ++element) {
      order.push_back(frame.action(element, run));
      done[order.back()] = true;
    }
  }
  return order;
}

/// Numbers the levels of each column in the order in which they first appear.
Array with_levels_in_order(const Array& array) {
  Array result(array.runs());
  for (int column = 0; column < array.columns(); ++column) {
    std::vector<Level> entries = array.entries(column);
    std::vector<int> names(array.levels(column), -1);
    int next = 0;
    for (Level& entry : entries) {
      if (names[entry] < 0) names[entry] = next++;
      entry = names[entry];
    }
    result.append_entries(array.levels(column), entries);
  }
  return result;
}

}  // namespace

Outcome arranged(const GrowingArray& growth, const Goal& goal) {
  const Frame& frame = growth.frame();
  const Array array = growth.array();

  std::vector<int> columns;
  std::vector<int> left = array.levels();
  for (const int levels : goal.levels) {
    const auto next = std::find(left.begin(), left.end(), levels);
    if (next == left.end()) continue;
    *next = 0;
    columns.push_back(static_cast<int>(next - left.begin()));
  }
  const int supplied = static_cast<int>(columns.size());
  for (int column = 0; column < array.columns(); ++column) {
    if (left[column] != 0) columns.push_back(column);
  }

  std::vector<int> runs(goal.runs);
  std::iota(runs.begin(), runs.end(), 0);
  if (frame.shifts && !growth.orbits().empty()) {
    runs = runs_by_core(frame, array.entries(frame.columns.columns()));
  } else if (goal.generators.empty()) {
    runs = with_levels_in_order(array.project(columns)).sorted_order();
  }
  const auto places_in = [](const std::vector<int>& order) {
    std::vector<int> places(order.size());
    for (std::size_t place = 0; place < order.size(); ++place) places[order[place]] = static_cast<int>(place);
    return places;
  };

  PrescribedGroup result{frame.group->order, frame.group->name};
  const std::vector<int> run_places = places_in(runs);
  for (const int element : frame.group->generators) {
    Permutation& images = result.generators.emplace_back();
    for (const int run : runs) images.push_back(run_places[frame.action(element, run)]);
  }
  const std::vector<int> column_places = places_in(columns);
  auto next = column_places.begin();
  for (; next != column_places.begin() + frame.columns.columns(); ++next) result.column_orbits.push_back({*next});
  for (const Orbit& orbit : growth.orbits()) {
    result.column_orbits.emplace_back(next, next + orbit.space->length);
    next += orbit.space->length;
  }
  std::sort(result.column_orbits.begin(), result.column_orbits.end());
  return {with_levels_in_order(array.project(columns).select_runs(runs)), std::move(result), supplied};
}

}  // namespace oasolve::symmetric
