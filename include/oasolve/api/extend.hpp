#pragma once

#include "oasolve/api/enumerate.hpp"

namespace oasolve {

struct ExtendRequest {
  ArraySource source = {};
  int columns = 0;                   ///< Of the extended arrays. 0 stands for `constraints.at`.
  std::optional<int> strength = {};  ///< 2 by default. It must be given if all inputs have more.
  int new_levels = 0;                ///< 0 stands for the levels of the last column.
  bool first = false;                ///< Find one array only, with the given columns and order of runs.
  ConstraintOptions constraints = {};
  SolverOptions solver = {};
  ArrayTarget output = {};  ///< Gets one array of each class, once the search is complete.
  bool stats = false;
  std::string criterion = {};  ///< As in EnumerateRequest.
  std::string keep = {};       ///< The classes for `output`: "all", as by default, or "best".
};

struct ExtendAnswer {
  std::vector<std::string> files = {};
  bool first = false;
  EnumerateAnswer counts = {};  ///< With one result. With `first`, that has at most one class.
  std::string origin = {};      ///< With `first`: the input that was extended.
};

/// Finds the classes with more columns that contain one of the given arrays. Throws InputError, and Stopped if the stop
/// comes while they are read.
ExtendAnswer extend(const ExtendRequest& request, const Control& control = {});

std::string to_json(const ExtendAnswer& answer);

}  // namespace oasolve
