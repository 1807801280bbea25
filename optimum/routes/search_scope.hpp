#pragma once

#include <optional>
#include <string>

#include "oasolve/family.hpp"
#include "oasolve/types/optimum.hpp"
#include "search/enumerate/tally.hpp"
#include "search/store/manifest.hpp"

namespace oasolve {

/// The narrowest enumeration that holds every array whose pattern begins with at most the given entries.
///
/// Leading zeros raise the strength. If the next entry is the least that the runs allow, all such arrays have
/// even cells, which with two levels is minimal J. The entry after those is the first that can differ, and the only one
/// that may be bounded: an array that is better there may be worse in any later one.
class SearchScope {
 public:
  /// Throws InputError if the runs do not allow as many leading zeros. Without `any_levels` it demands even cells only
  /// of two-level arrays, as the stored proofs of release 0.1 do.
  SearchScope(const Family& family, const ScaledGwp& at_most, bool any_levels = true);

  [[nodiscard]] const Family& family() const { return family_; }
  [[nodiscard]] bool even_cells() const { return std::ssize(fixed_) > family_.strength; }

  /// The entries that all arrays of the enumeration share.
  [[nodiscard]] const ScaledGwp& fixed_entries() const { return fixed_; }

  /// j of the first N²A_j that can differ, and whether a bound on it can be followed without overflow.
  [[nodiscard]] int order() const { return static_cast<int>(fixed_.size()) + 1; }
  [[nodiscard]] bool can_be_bounded() const;
  [[nodiscard]] const std::optional<BigInt>& bound() const { return bound_; }

  /// The fixed entries, and then the bound if there is one.
  [[nodiscard]] ScaledGwp at_most() const;

  /// The entry of the pattern that would do as a bound: none unless it begins with the fixed ones.
  [[nodiscard]] std::optional<BigInt> bound_from(const ScaledGwp& pattern) const;

  /// The lower bound that follows if the enumeration finds nothing.
  [[nodiscard]] ScaledGwp bound_if_empty() const;

  /// The evidence that the finished enumeration gives.
  [[nodiscard]] EnumerationProof proof(bool found_none, const Tally& tally = {}) const;

  /// The family, with the constraints that the fixed entries imply and any further ones.
  [[nodiscard]] Problem problem(const SolverSetup& setup, const Constraints& further = {}) const;

 private:
  Family family_;
  ScaledGwp fixed_;
  std::optional<BigInt> bound_;
};

/// Whether the best classes in one row of a complete enumeration have GMA. They do if the enumeration began at the
/// root, ranked by the GWP first, and had only constraints that every array as good as they are must meet.
bool proves_gma(const Manifest& manifest, const Best& best);

}  // namespace oasolve
