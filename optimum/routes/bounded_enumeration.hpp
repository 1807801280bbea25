#pragma once

#include "optimum/evidence/tracker.hpp"
#include "optimum/routes/search_scope.hpp"
#include "propagators/constraints/gwp_bound/gwp_bound.hpp"
#include "search/store/store_writer.hpp"

namespace oasolve {

/// What the enumerations of a proof run with.
struct EnumerationOptions {
  SolverSetup setup = {};
  int threads = 0;
};

/// For a proof that keeps to its plan, because it is stored or done in parts.
struct ProofStorage {
  Part part = {};
  StoreWriter* writer = nullptr;  ///< Null if nothing is stored.
  double checkpoint_seconds = 0;
};

/// The enumeration of a scope. Whatever it finds at the last column includes all GMA classes, since it leaves out
/// only arrays that are worse than one within it. If it finds nothing, that gives a lower bound and no more.
class BoundedEnumeration {
 public:
  BoundedEnumeration(SearchScope scope, const EnumerationOptions& options, OptimumTracker& tracker);

  [[nodiscard]] const SearchScope& scope() const { return scope_; }
  [[nodiscard]] const EnumerationRequest& request() const { return request_; }

  /// Brings the bound down to the best array that is known, if that lies within the search. Ties stay.
  void tighten() const;

  /// These pass each better array on to the tracker, and tighten.
  [[nodiscard]] EnumerationHooks hooks() const;

  /// Goes on from where it or the store last stopped, and adds the result to the tracker. False if it was stopped.
  bool run(const Stop& stop, const EnumerationHooks& hooks, const ProofStorage& storage = {});

  /// The same, but it gives up after so many classes and solver nodes.
  void run_for_steps(double max_steps, const Stop& stop);

 private:
  SearchScope scope_;
  OptimumTracker& tracker_;
  std::shared_ptr<GwpBound> bound_;
  EnumerationRequest request_;
  std::optional<EnumerationState> state_;
};

/// Adds what a complete search has shown.
void add_enumeration(const SearchScope& scope, const Tally& tally, OptimumTracker& tracker);

}  // namespace oasolve
