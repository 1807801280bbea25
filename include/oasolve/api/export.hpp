#pragma once

#include "oasolve/api/files.hpp"
#include "oasolve/detail/exact.hpp"

namespace oasolve {

struct ExportRequest {
  ArraySource source = {};
  int array = 0;  ///< Which array of the source, from 1. It may be 0 if there is only one.
  /// Of the new column, or of all columns with the new one last. By default the same as the array's.
  std::vector<int> levels = {};
  std::optional<int> strength = {};  ///< 2 by default.
  bool min_j = false;
  std::string output = {};  ///< A file for the model. Without one, or for standard output, it is only returned.
  std::string format = {};  ///< "lp", "mps", "opb" or "fzn". By default the suffix of `output`, or else "lp".
  /// "all" fixes the first run's level and orders equal runs, "equal-runs" only orders them, and "none" does neither.
  std::string symmetry_rows = "all";
  bool implied_rows = false;  ///< Also state the cells that follow by subtraction.
  bool count = false;         ///< Count the solutions, without the model.
  bool group = false;         ///< Find generators of the array's group H.
};

struct ExportAnswer {
  ArrayRecord parent;
  int levels = 0;  ///< Of the new column.
  int strength = 0;
  bool min_j = false;
  std::string format;
  std::string symmetry_rows;
  bool implied_rows = false;

  std::string model;
  bool written = false;  ///< To `output`.
  int variables = 0;
  std::size_t rows = 0;
  std::optional<BigInt> solutions;
  std::optional<std::vector<std::vector<int>>> generators;  ///< The images of the runs, counted from 1.
};

/// The integer program that extends an array by one column. Throws InputError, ResourceError and Stopped.
ExportAnswer export_model(const ExportRequest& request, const Control& control = {});

/// It holds the model unless that was written.
std::string to_json(const ExportAnswer& answer);

}  // namespace oasolve
