#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "search/enumerate/deletion_rule.hpp"

/// Shares a search tree among parts that never talk to each other.
///
/// At first all parts share the root. Those that share an array all extend it, the first of them counts its children,
/// and the children are divided among them. They are ranked without regard to their labels: by aberration, and last by
/// canonical form. The rule of the largest share gives the largest subtrees to the least aberration, and the r-th
/// largest is at most 1/r of the whole. So of p parts, the next ⌈p/r⌉ in a ring share the child of rank r, which they
/// divide in the same way. No depth is fixed: the split goes deep where the work is.
namespace oasolve {

/// One of several parts that share a tree.
struct Part {
  static constexpr int max_count = 100'000;

  int index = 1;  ///< From 1.
  int count = 1;

  /// From "3/10". Throws InputError.
  static Part parse(std::string_view text);

  [[nodiscard]] std::string text() const;
  [[nodiscard]] bool whole() const { return count == 1; }

  friend bool operator==(const Part&, const Part&) = default;
};

/// What falls to one part.
struct PartAssignment {
  /// Changes whenever an array would fall to other parts, which makes stored parts incompatible.
  static constexpr int version = 2;

  /// For each array, the place of this part among those that share it; a count of 0 if it is not among them.
  std::vector<Part> parts;
  /// The checksums of all parts add up to 0 modulo 2^64 if they all saw the same arrays.
  std::uint64_t checksum = 0;
};

/// The arrays are of different classes.
PartAssignment assign(std::span<const Array> arrays, Part part, const Stop& stop);
PartAssignment assign(const Array& parent, const Children& children, Part part, const Stop& stop);

}  // namespace oasolve
