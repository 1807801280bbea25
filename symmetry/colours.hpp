#pragma once

#include <cstdint>
#include <vector>

#include "oasolve/array.hpp"
#include "oasolve/stop.hpp"

/// Label-free colours: an isomorphism maps each run, and each column, to one of the same colour.
/// They are hashes. Different colours prove that two things differ; equal colours prove nothing.
namespace oasolve {

using Colour = std::uint64_t;

/// Colours each run by its distances to all runs. Throws Stopped on request.
std::vector<Colour> colour_by_distances(const Array& array, const Stop* stop = nullptr);

/// Near saturation all runs have the same distances. This adds to the colours of a two-level array what tells them
/// apart even then: their signs in the sets of largest |J|, at the first order where |J| varies. It also gives colours
/// for the columns, from those sets. Other arrays, and those where it would take too long, are left without either.
std::vector<Colour> refine_by_signs(const Array& array, std::vector<Colour>& run_colours);

/// In a Latin square, too, all runs have the same distances. This adds to each run's colour the number of 2 by 2
/// subsquares through it, with any two other columns as rows and columns, and the last one as symbols. So the colours
/// are label-free only for isomorphisms that keep the last column.
void refine_by_subsquares(const Array& array, std::vector<Colour>& run_colours);

/// The colour of a column, given those of the runs: it depends on which colours share a level, not on the level.
Colour colour_of_column(Column column, int levels, std::span<const Colour> run_colours);

/// The number of different colours.
int count_colours(std::span<const Colour> colours);

}  // namespace oasolve
