#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "oasolve/api/enumerate.hpp"
#include "oasolve/types/figures.hpp"
#include "oasolve/types/optimum.hpp"

namespace oasolve {

struct GmaRequest {
  Size size = {};  ///< Its strength is a minimum: the best array has the highest that exists.
  bool no_catalog = false;
  /// Arrays of this size, or wider ones to take columns from.
  ArraySource from = {.options = {.hadamard = HadamardAs::all_arrays}};
  ProofRoute route = ProofRoute::automatic;
  /// Enumerate the arrays whose N²A_1, N²A_2, ... begin with at most these entries.
  std::optional<ScaledGwp> at_most = {};
  std::uint64_t seed = 1;
  SolverOptions solver = {};
  ArrayTarget output = {};

  std::string out = {};  ///< Store the proof in this folder, or go on with the one that is there.
  std::optional<double> checkpoint_seconds = {};  ///< The most work that a kill may lose. 60 by default.
  std::string part = {};                          ///< Such as "3/10": do only that share of the proof.
  bool estimate = false;                          ///< Only estimate the size of the enumeration.

  std::string certificate = {};  ///< Write a proof for `oasolve-check` to this file. "-" is standard output.

  /// Each "name" or "name=value", from the registry. The answer is then about the arrays that satisfy them all.
  std::vector<std::string> constraint = {};
  std::string keep = {};  ///< With "best", the output gets one array of every class that has the best pattern.
  bool audit = false;     ///< Enumerate once more under the final bound, and count the labelled arrays in two ways.
};

struct CertificateOutcome {
  std::string file = {};
  /// "bound", "delsarte" or "enumeration". It need not be the route of the first proof. Empty if none was written.
  std::string route = {};
  std::string why_not = {};

  [[nodiscard]] bool written() const { return !route.empty(); }
};

struct GmaAnswer {
  Family family = {};
  Optimum best = {};
  /// A command line that gives the same status and pattern, or for an open size the same bound. It is empty without a
  /// proof, and for one that is only cited. Arrays that were given in memory go to its standard input.
  std::string command = {};
  Ending ending = {};
  std::string why_open = {};       ///< Why GMA is not proved, unless `ending` tells.
  std::string finished_part = {};  ///< The request's `part`, once it is done. By itself it proves nothing.
  /// Processor time. It is left to a caller that has the process to itself, since others' work would count too.
  std::optional<double> seconds = {};
  std::optional<EnumerateAnswer> estimate = {};  ///< If it was asked for. Only `family` and `ending` come with it.
  std::optional<Resolution> resolution = {};     ///< The array's generalized one. Left out where it would take long.
  std::optional<CertificateOutcome> certificate = {};  ///< If it was asked for.

  std::vector<std::string> constraints = {};   ///< The names of those that were asked for.
  std::optional<EnumerationProof> audit = {};  ///< The audit's enumeration, once it has passed.
  std::string unfinished = {};                 ///< What a stop has kept from a settled answer, such as "the audit".

  /// The audit's enumeration, or else the one that gave the lower bound or counted the classes. Null without any.
  [[nodiscard]] const EnumerationProof* enumeration() const;
};

/// Finds the array of generalized minimum aberration, and proves it best. Without a time limit it goes on until that is
/// settled, which for most sizes above 40 runs is never.
/// Throws InputError, and Stopped if the stop comes while it reads `from` or plans an estimate.
GmaAnswer find_gma(const GmaRequest& request, const Control& control = {});

std::string to_json(const GmaAnswer& answer);

}  // namespace oasolve
