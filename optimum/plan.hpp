#pragma once

#include "oasolve/types/optimum.hpp"
#include "search/store/manifest.hpp"

namespace oasolve {

/// The route of a proof, and for an enumeration the entries that it starts from.
///
/// The manifest of a stored proof holds its plan, so parts with different plans never merge. What was stored proves GMA
/// by itself: a known array only chooses the plan, and a plan whose bound is too low finds nothing.
struct ProofPlan {
  Family family;  ///< As the user gave it.
  ProofRoute route = ProofRoute::enumeration;
  ScaledGwp at_most = {};
  std::vector<std::string> constraints = {};  ///< The names of the user's.

  /// Nothing if the manifest is not that of a proof. Throws InputError if it makes no sense.
  static std::optional<ProofPlan> of(const Manifest& manifest);

  /// The converse: the settings of the manifest.
  [[nodiscard]] std::map<std::string, std::string> settings() const;
};

/// The family with its columns by falling number of levels, which is how a proof takes them.
Family in_proof_order(Family family);

}  // namespace oasolve
