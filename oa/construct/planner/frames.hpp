#pragma once

#include "oa/construct/planner/packing.hpp"

/// From a SliceFrame to a whole array.
namespace oasolve {

/// The array without some columns that equal the tied ones once its runs are put in the right order, and in that order.
/// If both have strength 2, any one or two columns with the right levels will do; more may not exist.
std::optional<Array> tied_to(const Array& array, const Array& ties, RandomGenerator& random);

/// An array with these columns that can stand beside one or two tied ones. The planner can make them all together.
Array made_beside(Planner& planner, const Array& ties, const LevelList& levels, RandomGenerator& random);

/// Adds a recipe from the first frame that can host the size, together with the rest.
void add_from_frames(Planner& planner, const ArraySize& size, const std::vector<SliceFrame>& frames, Recipes& found);

/// Adds the frame, and then what is left each time that two of its two-level columns merge into one of four levels.
void append_with_mergers(SliceFrame frame, std::vector<SliceFrame>& frames);

}  // namespace oasolve
