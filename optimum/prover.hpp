#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "optimum/good_arrays.hpp"
#include "optimum/routes/directed_search.hpp"

namespace oasolve {

enum class ProofRoute { any, delsarte, projections, enumeration };

struct GmaRequest {
  Family family;  ///< With its levels in any order.
  bool use_catalog = true;
  std::vector<Array> given = {};
  ProofRoute route = ProofRoute::any;
  /// The enumeration starts from these entries instead of those of the best array in hand.
  std::optional<ScaledGwp> at_most = {};
  std::uint64_t seed = 1;
};

/// The family with its columns by falling number of levels, which is how a proof takes them.
Family in_proof_order(Family family);

/// Finds the best array of one size and proves it best, as far as it gets before the stop.
class Prover {
 public:
  using OnProgress = std::function<void(const EnumerationProgress&)>;

  /// The registry and the stop outlive it. Throws InputError for a route that cannot serve the request.
  Prover(GmaRequest request, const Solver& solver, const Stop& stop);

  /// Every step below, each only while the answer is still open.
  void prove(const OnProgress& on_progress = {});

  /// The catalog's array and what is known of it; without `with_proof` only the array.
  void consult_catalog(bool with_proof);

  /// What counting, the classical bounds and Delsarte's show in at most that time.
  void bound_by_theory(double seconds);

  /// The constructions and a first heuristic search. With `repeatable` it goes by starts and not by the clock.
  void find_good_array(bool repeatable);

  /// Proves GMA if the size is near saturation, and counts the classes: for a few seconds, unless this route is asked
  /// for.
  void try_projections();

  /// Spends a few seconds on the number of classes, if GMA is proved and they are not counted.
  void count_classes();

  /// For an answer that stays open: an array and a lower bound, if there are none yet. It takes a moment, stop or not.
  void add_what_is_quick();

  /// Where an enumeration would start now.
  [[nodiscard]] Directive directive() const;

  [[nodiscard]] bool allows(ProofRoute route) const;
  [[nodiscard]] const GmaRequest& request() const { return request_; }
  [[nodiscard]] const Solver& solver() const { return solver_; }
  [[nodiscard]] Knowledge& knowledge() { return knowledge_; }

 private:
  void enumerate_until_settled(const OnProgress& on_progress);
  void search_once(double seconds, const Stop& stop);
  GoodArrays& good_arrays();

  GmaRequest request_;
  Solver solver_;
  const Stop& stop_;
  Knowledge knowledge_;
  std::optional<GoodArrays> good_arrays_;
  bool tried_counting_ = false;
};

}  // namespace oasolve
