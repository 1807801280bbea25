#include "symmetry/refinement.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include <doctest/doctest.h>

#include "tests/support/arrays.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

using Neighbours = std::vector<std::set<int>>;

/// Copies of one random graph, so that cells stay large. No edge joins two of the first `side` vertices of a copy.
Neighbours copies_of_random_graph(Random& random, int size, int side, int copies) {
  Neighbours graph(size * copies);
  for (int edges = draw(random, 0, 3 * size); edges > 0; --edges) {
    const int a = draw(random, 0, size - 1);
    const int b = draw(random, side, size - 1);
    for (int first = 0; a != b && first < size * copies; first += size) {
      graph[first + a].insert(first + b);
      graph[first + b].insert(first + a);
    }
  }
  return graph;
}

/// Recolours each vertex by its own and its neighbours' colours, until that splits no cell.
int count_equitable_cells(const Neighbours& graph, std::vector<int> colours) {
  for (std::size_t before = 0;;) {
    std::map<std::pair<int, std::multiset<int>>, int> names;
    std::vector<int> next(graph.size());
    for (std::size_t vertex = 0; vertex < graph.size(); ++vertex) {
      std::multiset<int> seen;
      for (const int other : graph[vertex]) seen.insert(colours[other]);
      next[vertex] = names.try_emplace({colours[vertex], seen}, names.size()).first->second;
    }
    if (std::exchange(before, names.size()) == names.size()) return static_cast<int>(before);
    colours = next;
  }
}

struct Refined {
  std::vector<int> cell_of;  ///< For each vertex, the place at which its cell begins.
  int cells = 0;
  std::uint64_t hash = 0;

  friend bool operator==(const Refined&, const Refined&) = default;
};

/// Refines the cells of the colours, with each vertex under its label.
Refined refined(const Neighbours& graph, const std::vector<int>& colours, const std::vector<int>& labels) {
  const int size = static_cast<int>(graph.size());
  const auto put = [](Word* set, int member) { set_bit(set, member ^ (word_bits - 1)); };
  std::vector<Word> matrix(size * words_for(size));
  std::vector<int> vertex_of(size);
  for (int vertex = 0; vertex < size; ++vertex) {
    vertex_of[labels[vertex]] = vertex;
    for (const int other : graph[vertex]) put(&matrix[labels[vertex] * words_for(size)], labels[other]);
  }
  std::vector<int> order(size);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int label) { return colours[vertex_of[label]]; });

  constexpr int level = 1;
  Refined result{std::vector<int>(size)};
  std::vector<int> ends(size, level + 1);
  std::vector<Word> active(words_for(size));
  for (int place = 0; place < size; ++place) {
    if (place > 0 && colours[vertex_of[order[place]]] == colours[vertex_of[order[place - 1]]]) continue;
    ends[(place + size - 1) % size] = 0;
    put(active.data(), place);
    ++result.cells;
  }
  result.hash = refine(matrix.data(), size, {order.data(), ends.data(), level, &result.cells}, active.data());
  for (int place = 0, first = 0; place < size; ++place) {
    result.cell_of[vertex_of[order[place]]] = first;
    if (ends[place] <= level) first = place + 1;
  }
  return result;
}

}  // namespace

TEST_CASE("refinement gives the coarsest equitable partition, whatever the labels") {
  Random random(23);
  for (int trial = 0; trial < 120; ++trial) {
    const int copies = draw(random, 1, 4);
    const int size = trial == 0 ? max_refined_vertices / copies : draw(random, 1, max_refined_vertices / copies);
    const int side = trial % 2 * size / 2;
    const Neighbours graph = copies_of_random_graph(random, size, side, copies);
    std::vector<int> colours(graph.size());
    for (int vertex = 0; vertex < size * copies; ++vertex) colours[vertex] = vertex % size < side ? 0 : 1;
    if (trial % 3 == 0) colours.back() = 2;

    std::vector<int> labels(graph.size());
    std::iota(labels.begin(), labels.end(), 0);
    const Refined result = refined(graph, colours, labels);
    CHECK(result.cells == count_equitable_cells(graph, colours));
    CHECK(result.cells == count_equitable_cells(graph, result.cell_of));
    std::shuffle(labels.begin(), labels.end(), random);
    CHECK(refined(graph, colours, labels) == result);
  }
}
