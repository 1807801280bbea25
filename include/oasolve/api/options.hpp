#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "oasolve/column_solver.hpp"

/// The parts that several requests share.
namespace oasolve {

/// The arrays that a request is about.
struct Size {
  int runs = 0;  ///< 0 leaves it to the function, where that can choose or has arrays to start from.
  /// One number for all columns, or one for each; parse_levels() reads "3,2^4". By default every column has two.
  std::vector<int> levels = {};
  int columns = 0;                   ///< 0 stands for those that `levels` lists, or else for as many as can exist.
  std::optional<int> strength = {};  ///< 2 by default.
  bool open_ended = false;           ///< Any number of further columns have the last of `levels`.
};

/// Reads what parse_levels() does, and an open-ended list such as "4,3,2^". Throws InputError.
void set_levels(Size& size, std::string_view text);

/// What the arrays must satisfy beside their strength.
struct ConstraintOptions {
  bool min_j = false;                        ///< Every t+1 columns have the least |J|.
  std::string bound = {};                    ///< On one entry of the GWP, such as "A4=13.75" or "A3=9968/784".
  int at = 0;                                ///< The number of columns at which `bound` holds.
  std::vector<std::string> constraint = {};  ///< Each "name" or "name=value", from the registry.
};

/// How new columns are found. That changes the work of a search, and never the classes that it finds.
struct SolverOptions {
  using Symmetry = SymmetryBreaking;

  std::string orthogonality = {};            ///< "cells" or "lattice". By default the cheaper one for each parent.
  std::vector<std::string> propagator = {};  ///< Names from the registry.
  std::string brancher = {};                 ///< A name from the registry, in place of the orbital brancher.
  std::string solver = {};                   ///< A name from the registry, in place of Gecode.
  Symmetry symmetry = Symmetry::orbital;
  bool reuse = true;  ///< Descendants may filter a parent's columns instead of solving.
};

}  // namespace oasolve
