#include "symmetry/array_symmetry.hpp"

#include <algorithm>
#include <numeric>

namespace oasolve {
namespace {

/// Runs come first, by their number of equals, then levels and then columns, each by falling number of levels.
ColouredGraph graph_of(const Array& array, const Colouring& colouring, const EqualRuns& equal_runs) {
  const int sets = equal_runs.sets();
  ColouredGraph graph;
  graph.colours.reserve(sets + 4 * array.columns());
  graph.shades.reserve(graph.colours.capacity());
  graph.edges.reserve(static_cast<std::size_t>(sets + 1) * array.columns());
  const auto add_vertex = [&](Colour colour, const std::vector<Colour>& shades, int place) {
    graph.colours.push_back(colour);
    graph.shades.push_back(shades.empty() ? 0 : shades[place]);
    return static_cast<int>(graph.colours.size()) - 1;
  };
  const auto colour_of_levels = [&](int column) { return array.runs() + 1 + most_levels - array.levels(column); };

  for (int set = 0; set < sets; ++set) add_vertex(equal_runs[set].size(), colouring.runs, equal_runs[set][0]);
  std::vector<Level> entries(array.runs());
  for (int column = 0, first = sets; column < array.columns(); first += array.levels(column++)) {
    for (int level = 0; level < array.levels(column); ++level) {
      add_vertex(colour_of_levels(column), colouring.columns, column);
    }
    unpack(array.column(column), entries);
    for (int set = 0; set < sets; ++set) graph.edges.emplace_back(set, first + entries[equal_runs[set][0]]);
  }
  for (int column = 0, first = sets; column < array.columns(); first += array.levels(column++)) {
    if (array.levels(column) == 2) {
      graph.edges.emplace_back(first, first + 1);
      continue;
    }
    const int vertex = add_vertex(colour_of_levels(column) + most_levels, colouring.columns, column);
    for (int level = 0; level < array.levels(column); ++level) graph.edges.emplace_back(vertex, first + level);
  }
  graph.choose_cells =
      !array.two_level() && 2 * std::accumulate(array.levels().begin(), array.levels().end(), 0) > array.runs();
  return graph;
}

}  // namespace

Array relabel(const Array& array, const Relabelling& relabelling) {
  Array image(array.runs());
  std::vector<Level> before(array.runs());
  std::vector<Level> after(array.runs());
  std::vector<Level> new_level;
  for (std::size_t place = 0; place < relabelling.columns.size(); ++place) {
    const std::vector<int>& levels = relabelling.levels[place];
    new_level.resize(levels.size());
    for (std::size_t level = 0; level < levels.size(); ++level) new_level[levels[level]] = static_cast<Level>(level);
    unpack(array.column(relabelling.columns[place]), before);
    for (int run = 0; run < array.runs(); ++run) after[run] = new_level[before[relabelling.runs[run]]];
    image.append_entries(static_cast<int>(levels.size()), after);
  }
  return image;
}

Colouring standard_colouring(const Array& array, const Stop* stop) {
  Colouring colouring{colour_by_distances(array, stop), {}};
  const int distinct = count_colours(colouring.runs);
  if (2 * distinct < array.runs()) colouring.columns = refine_by_signs(array, colouring.runs);
  if (colouring.columns.empty()) colouring.distinct_runs = distinct;
  return colouring;
}

ArraySymmetry::ArraySymmetry(const Array& array, const Colouring& colouring, Labelling labelling, const Stop* stop)
    : equal_runs_(array), first_level_(array.columns() + 1, equal_runs_.sets()) {
  for (int column = 0; column < array.columns(); ++column) {
    first_level_[column + 1] = first_level_[column] + array.levels(column);
  }
  graph_ = graph_symmetry(graph_of(array, colouring, equal_runs_), labelling, stop);
}

std::vector<Permutation> ArraySymmetry::run_generators() const {
  std::vector<Permutation> generators;
  generators.reserve(graph_.generators.size());
  for (const Permutation& on_vertices : graph_.generators) {
    Permutation on_runs(equal_runs_.runs());
    for (int set = 0; set < equal_runs_.sets(); ++set) {
      const std::span<const int> from = equal_runs_[set];
      const std::span<const int> to = equal_runs_[on_vertices[set]];
      for (std::size_t i = 0; i < from.size(); ++i) on_runs[from[i]] = to[i];
    }
    if (!std::is_sorted(on_runs.begin(), on_runs.end())) generators.push_back(std::move(on_runs));
  }
  return generators;
}

double ArraySymmetry::rough_order_of_h() const {
  return std::accumulate(graph_.indices.begin(), graph_.indices.end(), 1.0, std::multiplies<>());
}

bool ArraySymmetry::same_orbit(int column, int other) const {
  const auto least_orbit = [&](int c) {
    return *std::min_element(graph_.orbits.begin() + first_level_[c], graph_.orbits.begin() + first_level_[c + 1]);
  };
  return least_orbit(column) == least_orbit(other);
}

int ArraySymmetry::column_of(int level_vertex) const {
  const auto next = std::upper_bound(first_level_.begin(), first_level_.end(), level_vertex);
  return static_cast<int>(next - first_level_.begin()) - 1;
}

std::vector<int> ArraySymmetry::canonical_columns() const {
  std::vector<int> columns;
  columns.reserve(first_level_.size());
  std::vector<bool> seen(first_level_.size());
  for (int place = first_level_.front(); place < first_level_.back(); ++place) {
    const int column = column_of(graph_.canonical_order[place]);
    if (!seen[column]) columns.push_back(column);
    seen[column] = true;
  }
  return columns;
}

Relabelling ArraySymmetry::canonical() const {
  Relabelling result{{}, canonical_columns(), {}};
  for (int place = 0; place < equal_runs_.sets(); ++place) {
    const std::span<const int> set = equal_runs_[graph_.canonical_order[place]];
    result.runs.insert(result.runs.end(), set.begin(), set.end());
  }
  std::vector<std::vector<int>> levels(result.columns.size());
  for (int place = first_level_.front(); place < first_level_.back(); ++place) {
    const int vertex = graph_.canonical_order[place];
    const int column = column_of(vertex);
    levels[column].push_back(vertex - first_level_[column]);
  }
  for (const int column : result.columns) result.levels.push_back(std::move(levels[column]));
  return result;
}

Array canonical_form(const Array& array, const Stop* stop) {
  return relabel(array, ArraySymmetry(array, standard_colouring(array, stop), Labelling::canonical, stop).canonical());
}

Colouring colouring_with_last_marked(const Array& array) {
  Colouring colouring = standard_colouring(array);
  if (array.levels().back() > 3 && 2 * count_colours(colouring.runs) < array.runs()) {
    refine_by_subsquares(array, colouring.runs);
    colouring.distinct_runs = 0;
  }
  colouring.columns.assign(array.columns(), 0);
  colouring.columns.back() = 1;
  return colouring;
}

}  // namespace oasolve
