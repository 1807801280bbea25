#include "symmetry/hadamard/hadamard_symmetry.hpp"

#include <algorithm>

#include "oa/construct/tabulate.hpp"
#include "symmetry/colours.hpp"
#include "symmetry/hadamard/hadamard_switching.hpp"

namespace oasolve {
namespace {

/// Colours each pair of columns a < b, at place a·N + b, by the |J| of the quadruples that hold it.
std::vector<Colour> pair_colours(const Hadamard& matrix, const Stop* stop) {
  const int order = matrix.order();
  std::vector<Colour> pairs(order * order);
  std::vector<Colour> hashes(order + 1);
  for (int size = 0; size <= order; ++size) hashes[size] = scramble(size);
  for_each_triple(matrix, [&](int a, int b, int c, std::span<const int> sizes) {
    if (stop != nullptr && c % 32 == 0) stop->throw_if_requested();
    Colour sum = 0;
    for (int d = c + 1; d < order; ++d) {
      const Colour hash = hashes[sizes[d]];
      sum += hash;
      for (const int other : {a, b, c}) pairs[other * order + d] += hash;
    }
    for (const int pair : {a * order + b, a * order + c, b * order + c}) pairs[pair] += sum;
  });
  return pairs;
}

/// Adds two vertices for each column, joined to each other. The plain graph is so regular that nauty's refinement
/// tells nothing apart, so they get the colours of the column's pairs, and pairs of every other colour are joined too.
void add_columns(const Hadamard& matrix, Colour mark, ColouredGraph& graph, const Stop* stop) {
  const int order = matrix.order();
  const int first = static_cast<int>(graph.colours.size());
  const std::vector<Colour> pairs = pair_colours(matrix, stop);
  std::vector<Colour> kinds;
  for (int a = 0; a < order; ++a) {
    kinds.insert(kinds.end(), &pairs[a * order + a] + 1, &pairs[a * order + order - 1] + 1);
  }
  std::sort(kinds.begin(), kinds.end());
  kinds.erase(std::unique(kinds.begin(), kinds.end()), kinds.end());

  std::vector<Colour> colours(order);
  for (int a = 0; a < order; ++a) {
    graph.edges.emplace_back(first + 2 * a, first + 2 * a + 1);
    for (int b = a + 1; b < order; ++b) {
      const auto kind = std::lower_bound(kinds.begin(), kinds.end(), pairs[a * order + b]);
      colours[a] += scramble(*kind);
      colours[b] += scramble(*kind);
      if ((kind - kinds.begin()) % 2 == 0) continue;
      for (int signs = 0; signs < 4; ++signs) {
        graph.edges.emplace_back(first + 2 * a + signs / 2, first + 2 * b + signs % 2);
      }
    }
  }
  for (const Colour colour : colours) graph.colours.insert(graph.colours.end(), 2, colour >> 1 | mark);
}

/// Column c has the vertices 2c and 2c+1, and the rows follow in the same way.
ColouredGraph graph_of(const Hadamard& matrix, const Stop* stop) {
  const int order = matrix.order();
  ColouredGraph graph;
  add_columns(matrix, 0, graph, stop);
  add_columns(matrix.transposed(), Colour{1} << 63, graph, stop);
  for (int column = 0; column < order; ++column) {
    for (int row = 0; row < order; ++row) {
      const int vertex = 2 * (order + row) + matrix.entries().at(row, column);
      graph.edges.emplace_back(2 * column, vertex);
      graph.edges.emplace_back(2 * column + 1, vertex ^ 1);
    }
  }
  return graph;
}

/// Columns and rows in the order, and with the sign, of their first vertices.
Hadamard relabelled(const Hadamard& matrix, const std::vector<int>& vertices) {
  const int order = matrix.order();
  std::vector<int> firsts;
  std::vector<bool> seen(2 * order);
  for (const int vertex : vertices) {
    if (!seen[vertex / 2]) firsts.push_back(vertex);
    seen[vertex / 2] = true;
  }
  return Hadamard(tabulate(order, order, 2, [&](int i, int j) {
    const int row = firsts[order + i];
    const int column = firsts[j];
    return matrix.entries().at(row / 2 - order, column / 2) ^ (row + column) % 2;
  }));
}

}  // namespace

HadamardSymmetry::HadamardSymmetry(const Hadamard& matrix, const Stop* stop)
    : graph_(graph_symmetry(graph_of(matrix, stop), Labelling::canonical, stop)),
      form_(relabelled(matrix, graph_.canonical_order)) {}

std::vector<Permutation> HadamardSymmetry::column_generators() const {
  std::vector<Permutation> generators;
  for (const Permutation& on_vertices : graph_.generators) {
    Permutation& on_columns = generators.emplace_back(form_.order());
    for (int column = 0; column < form_.order(); ++column) on_columns[column] = on_vertices[2 * column] / 2;
  }
  return generators;
}

std::vector<int> HadamardSymmetry::column_representatives() const {
  std::vector<int> columns;
  for (int column = 0; column < form_.order(); ++column) {
    if (graph_.orbits[2 * column] == 2 * column) columns.push_back(column);
  }
  return columns;
}

}  // namespace oasolve
