#pragma once

#include <optional>
#include <string>

#include "oasolve/family.hpp"
#include "oasolve/statistics.hpp"

namespace oasolve {

/// The narrowest enumeration that holds every array whose pattern begins with at most the given entries.
///
/// Leading zeros raise the strength. If the next entry is the least that an odd index allows, all such arrays have
/// minimal J. The entry after those is the first that can differ, and the only one that may be bounded: an array that
/// is better there may be worse in any later one.
class Directive {
 public:
  /// Throws InputError if the runs do not allow as many leading zeros.
  Directive(const Family& family, const ScaledGwp& at_most);

  [[nodiscard]] const Family& family() const { return family_; }
  [[nodiscard]] bool min_j() const { return std::ssize(settled_) > family_.strength; }

  /// The entries that all arrays of the enumeration share.
  [[nodiscard]] const ScaledGwp& settled() const { return settled_; }

  /// j of the first N²A_j that can differ, and whether a bound on it can be followed without overflow.
  [[nodiscard]] int order() const { return static_cast<int>(settled_.size()) + 1; }
  [[nodiscard]] bool can_be_bounded() const;
  [[nodiscard]] const std::optional<BigInt>& bound() const { return bound_; }

  /// The settled entries, and then the bound if there is one.
  [[nodiscard]] ScaledGwp at_most() const;

  /// The entry of the pattern that would do as a bound: none unless it begins with the settled ones.
  [[nodiscard]] std::optional<BigInt> bound_from(const ScaledGwp& pattern) const;

  /// The lower bound that follows if the enumeration finds nothing.
  [[nodiscard]] ScaledGwp beyond() const;

  /// "strength 2, minimal J and A4 at most 8352/1296"
  [[nodiscard]] std::string text() const;

 private:
  Family family_;
  ScaledGwp settled_;
  std::optional<BigInt> bound_;
};

/// The entries between commas, and back. Throws InputError.
std::string entries_text(const ScaledGwp& entries);
ScaledGwp parse_entries(std::string_view text);

}  // namespace oasolve
