#include "symmetry/array_symmetry.hpp"

#include <algorithm>
#include <numeric>

namespace oasolve {
namespace {

/// Replaces each key by its rank among the different keys, from `first` on. Unlike a hash, a rank never merges two.
void append_ranks(const std::vector<std::pair<Colour, Colour>>& keys, Colour first, std::vector<Colour>& ranks) {
  std::vector<std::pair<Colour, Colour>> sorted = keys;
  std::sort(sorted.begin(), sorted.end());
  for (const auto& key : keys) {
    ranks.push_back(first + (std::lower_bound(sorted.begin(), sorted.end(), key) - sorted.begin()));
  }
}

ColouredGraph graph_of(const Array& array, const Colouring& colouring, const EqualRuns& equal_runs) {
  const int sets = equal_runs.sets();
  ColouredGraph graph;
  graph.colours.reserve(sets + 3 * array.columns());
  graph.edges.reserve(static_cast<std::size_t>(sets + 1) * array.columns());

  std::vector<std::pair<Colour, Colour>> keys(sets);
  for (int set = 0; set < sets; ++set) {
    keys[set] = {equal_runs[set].size(), colouring.runs.empty() ? 0 : colouring.runs[equal_runs[set][0]]};
  }
  append_ranks(keys, 0, graph.colours);

  keys.resize(array.columns());
  for (int column = 0; column < array.columns(); ++column) {
    keys[column] = {most_levels - array.levels(column), colouring.columns.empty() ? 0 : colouring.columns[column]};
  }
  std::vector<Colour> column_colours;
  column_colours.reserve(array.columns());
  append_ranks(keys, sets, column_colours);

  std::vector<Level> entries(array.runs());
  for (int column = 0; column < array.columns(); ++column) {
    const int first = static_cast<int>(graph.colours.size());
    graph.colours.insert(graph.colours.end(), array.levels(column), column_colours[column]);
    unpack(array.column(column), entries);
    for (int set = 0; set < sets; ++set) graph.edges.emplace_back(set, first + entries[equal_runs[set][0]]);
  }
  for (int column = 0, first = sets; column < array.columns(); first += array.levels(column++)) {
    if (array.levels(column) == 2) {
      graph.edges.emplace_back(first, first + 1);
      continue;
    }
    const int vertex = static_cast<int>(graph.colours.size());
    graph.colours.push_back(column_colours[column] + array.columns());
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

Colouring standard_colouring(const Array& array) {
  Colouring colouring{colour_by_distances(array), {}};
  if (2 * count_colours(colouring.runs) < array.runs()) colouring.columns = refine_by_signs(array, colouring.runs);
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
  return relabel(array, ArraySymmetry(array, standard_colouring(array), Labelling::canonical, stop).canonical());
}

Colouring colouring_with_last_marked(const Array& array) {
  Colouring colouring = standard_colouring(array);
  colouring.columns.assign(array.columns(), 0);
  colouring.columns.back() = 1;
  return colouring;
}

}  // namespace oasolve
