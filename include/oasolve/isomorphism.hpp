#pragma once

#include <optional>
#include <vector>

#include "oasolve/array.hpp"
#include "oasolve/stop.hpp"

/// Two arrays are isomorphic if permuting the runs, the columns and the levels of each column takes one to the other.
/// The functions that take a stop throw Stopped on request.
namespace oasolve {

/// An isomorphism, given by where each part of the image comes from.
struct Relabelling {
  std::vector<int> runs;                 ///< Run i of the image is run `runs[i]`.
  std::vector<int> columns;              ///< Column j of the image is column `columns[j]`,
  std::vector<std::vector<int>> levels;  ///< and its level l was level `levels[j][l]` there.
};

/// The relabelling must consist of permutations of this array's runs, columns and levels.
Array relabel(const Array& array, const Relabelling& relabelling);

/// Two arrays are isomorphic exactly when their canonical forms are equal. Forms may change with the version of oasolve
/// or of nauty, so compare only those that one program has made.
Array canonical_form(const Array& array, const Stop* stop = nullptr);

/// Whether the relabelling consists of permutations, and takes `from` to `to` entry for entry.
bool is_isomorphism(const Relabelling& relabelling, const Array& from, const Array& to);

/// A relabelling that has passed that check, or nothing if the arrays are not isomorphic.
std::optional<Relabelling> find_isomorphism(const Array& from, const Array& to, const Stop* stop = nullptr);

}  // namespace oasolve
