#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "oasolve/statistics.hpp"

/// The array of generalized minimum aberration (GMA), and the evidence that no array is better.
namespace oasolve {

/// How to prove it. `automatic` tries the others in this order.
enum class ProofRoute { automatic, delsarte, projections, enumeration };

/// A classical bound rules the strength out.
struct CountingBound {
  std::string reason = {};  ///< Such as "Rao's bound demands at least 34 runs".
};

/// Delsarte's linear program.
struct DelsarteBound {
  bool all_entries = true;  ///< Otherwise it ended early, and counting may have added entries.
};

/// A search of all projections of all saturated arrays.
struct ProjectionProof {
  int runs = 0;
  std::uint64_t hadamard_classes = 0;  ///< Of that order, as published.
};

/// A finished enumeration of all arrays whose pattern begins with at most the given entries.
struct EnumerationProof {
  int runs = 0;
  ScaledGwp at_most = {};  ///< A zero for each unit of strength; with `min_j` its entry; then the final bound, if any.
  int strength = 0;
  bool min_j = false;  ///< Or even cells, which are the same for any levels.
  bool found_none = false;
  bool two_level = true;
  /// The classes that it met, by their number of columns. It is empty if they were not recorded.
  std::vector<std::uint64_t> classes = {};
};

/// An earlier proof, which the catalog records.
struct CatalogProof {
  std::string by = {};
  std::string how = {};
  std::vector<std::string> assumes = {};
  std::optional<ProofRoute> route = {};  ///< Unset if the catalog only cites the literature.
};

/// Why a lower bound on the pattern holds. Later releases may add alternatives.
using Evidence = std::variant<CountingBound, DelsarteBound, ProjectionProof, EnumerationProof, CatalogProof>;

/// "bound", "delsarte", "projections", "enumeration" or "catalog".
std::string route_name(const Evidence& evidence);

/// The proof, in a phrase.
std::string describe(const Evidence& evidence);

/// What is known about the best array of one size.
struct Optimum {
  enum class Status { proved, best_known, none };

  Status status = Status::best_known;
  std::optional<Array> array = {};
  ScaledGwp pattern = {};
  std::optional<std::uint64_t> classes = {};  ///< Of the GMA arrays, once all are known.
  ScaledGwp lower_bound = {};                 ///< No pattern begins with less, in lexicographic order.
  std::optional<Evidence> proof = {};         ///< Of the lower bound.
  std::optional<Evidence> counted_by = {};    ///< The route that gave `classes`.

  /// The lower bound agrees with the pattern up to its first entry that is not zero.
  [[nodiscard]] bool weak_gma_proved() const;

  /// The lower bound up to the first entry in which it differs from the pattern.
  [[nodiscard]] ScaledGwp leading_bound() const;

  /// What the proof and the number of classes take from the literature.
  [[nodiscard]] std::vector<std::string> assumes() const;
};

}  // namespace oasolve
