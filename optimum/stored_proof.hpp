#pragma once

#include <string>

#include "optimum/prover.hpp"
#include "search/store/store_writer.hpp"

/// A proof as a stored run, whole or in parts.
///
/// Its plan is the route, and for an enumeration the entries that it starts from. The manifest holds the plan, so
/// parts with different plans never merge. What was stored proves GMA by itself: an array in hand only chooses the
/// plan, and a plan that was too bold finds nothing.
namespace oasolve {

struct ProofPlan {
  Family family;  ///< As the user gave it.
  ProofRoute route = ProofRoute::enumeration;
  ScaledGwp at_most = {};

  /// The folder's own if it holds this proof and the request names no other plan. Otherwise a new one, which depends
  /// on the request and not on the machine. `folder` may be empty. Throws Stopped.
  static ProofPlan for_folder(const std::string& folder, Prover& prover, const Stop& stop);

  /// Nothing if the manifest is not that of a proof. Throws InputError if it makes no sense.
  static std::optional<ProofPlan> of(const Manifest& manifest);

  /// For the route of an enumeration.
  [[nodiscard]] DirectedSearch search(Prover& prover) const;

  [[nodiscard]] Manifest manifest(Prover& prover, std::string version) const;
};

/// "delsarte", "projections" or "enumeration", and back; any other word stands for any route.
std::string_view route_name(ProofRoute route);
ProofRoute parse_route(std::string_view name);

/// Does what is left of the plan, or of the manifest's part of it, until the stop. With a writer it goes on from the
/// folder's state, and saves as enumerate_stored() does.
EnumerationResult follow(const ProofPlan& plan, Prover& prover, Part part, StoreWriter* writer,
                         double checkpoint_seconds, const Stop& stop, const Prover::OnProgress& on_progress = {});

/// Adds what the tally shows to the prover's knowledge. Only a `complete` one, of all parts, proves anything.
void learn(const ProofPlan& plan, const Tally& tally, bool complete, Prover& prover);

}  // namespace oasolve
