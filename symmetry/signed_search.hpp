#pragma once

#include <optional>

#include "symmetry/colours.hpp"
#include "symmetry/nauty.hpp"

/// A short search for the automorphisms of a two-level array, which saves most calls of nauty in an enumeration.
///
/// An automorphism permutes and negates columns, and is fixed by the image of one run and by those of a few columns.
/// The search tries the images that label-free colours allow, and checks each map on all runs. It gives up after about
/// the time that nauty would take, and at once on arrays that it does not serve. `colours` are label-free, for the
/// runs.
namespace oasolve {

/// True only if automorphisms take the last column to each of the others that are given.
bool shows_last_column_like(const Array& array, std::span<const Colour> colours, std::span<const int> others);

struct SignedGroup {
  std::vector<Permutation> generators;  ///< Of H.
  double order = 1;                     ///< That of H, or more if columns repeat.
};

/// The array has its equal runs next to each other. Nothing if the search gave up.
std::optional<SignedGroup> find_signed_group(const Array& array, std::span<const Colour> colours);

}  // namespace oasolve
