#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "optimum/array_supply.hpp"
#include "optimum/plan.hpp"
#include "optimum/routes/bounded_enumeration.hpp"

namespace oasolve {

struct ProofRequest {
  Family family;  ///< With its levels in any order.
  bool use_catalog = true;
  std::vector<Array> given = {};
  ProofRoute route = ProofRoute::automatic;
  /// The enumeration starts from these entries instead of those of the best known array.
  std::optional<ScaledGwp> at_most = {};
  std::uint64_t seed = 1;
  Constraints constraints = {};  ///< Beside the strength, and made for the family in the order of a proof.
  double counting_seconds = 5;   ///< For the number of classes, where the proof does not give it.
};

/// Finds the best array of one size and proves it best, as far as it gets before the stop: plan, execute, conclude.
class Prover {
 public:
  using OnProgress = std::function<void(const EnumerationProgress&)>;

  /// The stop outlives it. Throws InputError for a route that cannot serve the request.
  Prover(ProofRequest request, const EnumerationOptions& options, const Stop& stop);

  /// Looks in the catalog, and spends a moment on Delsarte's bound and on the heuristics. That may settle the answer.
  ProofPlan plan();

  /// A plan for storage, which depends on the request and not on the machine unless `max_seconds` cut it short. It is
  /// the folder's own if that holds this proof and the request names no other. Throws Stopped.
  ProofPlan fixed_plan(const std::string& folder = {}, std::optional<double> max_seconds = {});

  /// The same for a part. A new one joins the enumeration of the parts beside it, if that can still finish the proof:
  /// they may be from a release that had weaker bounds or found a worse array.
  ProofPlan fixed_plan(const std::string& folder, Part part);

  /// Follows the plan. An enumeration has the heuristics beside it, and starts again if they find a stronger array.
  void execute(const ProofPlan& plan, const OnProgress& on_progress = {});

  /// Does what is left of a fixed plan, or of a part of it, and says whether that is finished.
  bool execute(const ProofPlan& plan, const ProofStorage& storage, const OnProgress& on_progress = {});

  /// Adds what the tally of a fixed plan shows. Only a `complete` one, of all parts, proves anything.
  void add_tally(const ProofPlan& plan, const Tally& tally, bool complete);

  /// For an answer that stays open: an array and a lower bound, if there are none yet. It takes a moment, stop or not.
  void add_quick_results();

  /// For a settled answer; see final_pass.hpp. The arrays have their columns in the order of the request.
  EnumerationProof audit();
  std::vector<Array> all_best_classes();

  /// The answer, with its columns in the order of the request. Throws CheckError unless the checker agrees.
  [[nodiscard]] Optimum conclude() const;

  /// The enumeration of a plan, and the manifest for storing it.
  [[nodiscard]] EnumerationRequest enumeration(const ProofPlan& plan);
  [[nodiscard]] Manifest manifest(const ProofPlan& plan, std::string version);

  [[nodiscard]] const OptimumTracker& tracker() const { return tracker_; }
  [[nodiscard]] std::vector<std::string> constraint_names() const;

 private:
  [[nodiscard]] bool allows(ProofRoute route) const;
  [[nodiscard]] SearchScope scope() const;
  [[nodiscard]] SearchScope scope(const ProofPlan& plan) const;
  [[nodiscard]] bool can_follow(const std::optional<ProofPlan>& plan) const;
  [[nodiscard]] bool counted_by_projections(const ScaledGwp& pattern) const;
  [[nodiscard]] Array checked(const Array& array, const ScaledGwp& pattern) const;
  [[nodiscard]] ProofPlan plan_from_here() const;
  void search_once(double work, const Stop& stop);
  void try_projections(const Stop& stop, double counting_limit);
  void enumerate_until_settled(const OnProgress& on_progress);
  void count_classes();
  bool execute_without_tree(const ProofPlan& plan, const ProofStorage& storage);

  ProofRequest request_;
  EnumerationOptions options_;
  const Stop& stop_;
  OptimumTracker tracker_;
  ArraySupply supply_;
  bool tried_counting_ = false;
};

/// The seconds are processor time, so that a busy machine proves as much as an idle one.
struct QuickEffort {
  double bound_seconds = 0;  ///< For Delsarte's bound.
  /// Classes and solver nodes for an enumeration, a limit that is the same on every machine. With 0 there is none.
  double max_steps = 0;
  double enumeration_seconds = 0;  ///< 0 stands for no limit.
};

/// What the bounds and an enumeration show within a small effort, on the calling thread and without the heuristics.
/// `known` is empty, or has an array of the family with its pattern. The caller checks the array that it gets.
Optimum prove_quickly(const Family& family, Optimum known, const QuickEffort& effort, const Stop& stop,
                      const SolverSetup& setup = {});

}  // namespace oasolve
