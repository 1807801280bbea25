#pragma once

#include <string>
#include <vector>

namespace oasolve {

/// How the search with a prescribed group finds orbits of columns.
enum class OrbitMethod {
  both,   ///< Tabu search, and the model for the last few orbits.
  tabu,   ///< Local search that moves all orbits at once.
  model,  ///< Gecode lists the orbits that fit the others, with one variable for each orbit of runs.
};

/// A group of run permutations, each of which takes every column of an array to a column of the array, perhaps with
/// its levels renamed. The array may have more symmetry than this.
struct PrescribedGroup {
  int order = 1;
  /// For a drawn group, such as "(Z3 x Z3) : Z2". Here x is a direct product, : a semidirect one, and . any extension.
  std::string structure = {};
  std::vector<std::vector<int>> generators = {};     ///< Each has the image of every run, counted from 0.
  std::vector<std::vector<int>> column_orbits = {};  ///< The columns of each orbit, counted from 0.
};

}  // namespace oasolve
