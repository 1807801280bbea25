#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "oasolve/detail/exact.hpp"
#include "oasolve/stop.hpp"

namespace oasolve {

/// Point i goes to point `permutation[i]`.
using Permutation = std::vector<int>;

/// An undirected graph. Its automorphisms keep colours, and its canonical order lists the colours in rising order.
struct ColouredGraph {
  std::vector<std::uint64_t> colours;  ///< One for each vertex.
  std::vector<std::uint64_t> shades;   ///< Likewise, or none. They tell apart, and order, vertices of one colour.
  std::vector<std::pair<int, int>> edges;
  /// Let nauty choose the cell to split. Always taking the first is many times faster on long columns, but hopeless
  /// on the nearly saturated arrays that come from finite geometries. Isomorphic graphs must agree on this.
  bool choose_cells = false;
};

struct GraphSymmetry {
  std::vector<Permutation> generators;
  std::vector<int> orbits;           ///< For each vertex, the least vertex of its orbit.
  std::vector<int> indices;          ///< Along a chain of stabilisers. Their product is the group's order.
  std::vector<int> canonical_order;  ///< The vertex at each canonical place, if that was asked for.

  [[nodiscard]] BigInt order() const;
};

enum class Labelling { none, canonical };

/// The one call to nauty. Safe from any thread. Throws Stopped if `stop` is requested meanwhile.
/// Canonical orders change with nauty's version and word size: compare them only within one build.
GraphSymmetry graph_symmetry(const ColouredGraph& graph, Labelling labelling, const Stop* stop = nullptr);

std::string nauty_version();

}  // namespace oasolve
