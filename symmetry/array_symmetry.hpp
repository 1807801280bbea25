#pragma once

#include <vector>

#include "oa/equal_runs.hpp"
#include "oasolve/isomorphism.hpp"
#include "symmetry/colours.hpp"
#include "symmetry/nauty.hpp"

namespace oasolve {

/// Colours that an isomorphism must keep, for the runs and for the columns. Either list may be empty.
/// Equal runs must have equal colours. Label-free colours only speed nauty up; any other colour is a mark.
struct Colouring {
  std::vector<Colour> runs;
  std::vector<Colour> columns;
  int distinct_runs = 0;  ///< The number of different colours of runs, or 0 if they have not been counted.
};

/// Label-free colours of the runs, as fine as pays, and of the columns where those come with them.
Colouring standard_colouring(const Array& array, const Stop* stop = nullptr);

/// The same with a mark, for isomorphisms that keep the last column last.
Colouring colouring_with_last_marked(const Array& array);

/// What nauty finds on the graph of an array. The graph has a vertex for each set of equal runs, coloured by its size,
/// joined to a vertex for each of its levels. The levels of a column are joined to each other if there are two, and
/// otherwise to a vertex for the column.
class ArraySymmetry {
 public:
  ArraySymmetry(const Array& array, const Colouring& colouring, Labelling labelling, const Stop* stop = nullptr);

  /// Generators of H: what the automorphisms do to the runs when each set of equal runs is kept in order.
  [[nodiscard]] std::vector<Permutation> run_generators() const;

  /// The order of the whole automorphism group, the swaps of equal runs included.
  [[nodiscard]] BigInt order() const { return graph_.order() * equal_runs_.swaps(); }

  /// An upper bound on the order of H, met unless columns repeat.
  [[nodiscard]] double rough_order_of_h() const;

  [[nodiscard]] bool same_orbit(int column, int other) const;

  /// The relabelling to the canonical form. Columns come by falling level count, then by rising colour.
  /// Needs Labelling::canonical, as does canonical_columns().
  [[nodiscard]] Relabelling canonical() const;
  [[nodiscard]] std::vector<int> canonical_columns() const;

 private:
  [[nodiscard]] int column_of(int level_vertex) const;

  EqualRuns equal_runs_;
  std::vector<int> first_level_;  ///< The vertex of level 0 of each column, and one past the last level vertex.
  GraphSymmetry graph_;
};

}  // namespace oasolve
