#pragma once

#include "oasolve/stop.hpp"
#include "oasolve/types/figures.hpp"

namespace oasolve {

inline constexpr int max_word_types = 1'000'000;

double count_word_types(const Array& array);

/// The GWP split by the level counts of a word's columns (Wu and Zhang 1993), in the order of
/// ArrayFigures::word_types. Throws InputError above `max_word_types`, and Stopped on request.
std::vector<WordType> word_types(const Array& array, const Stop& stop);

}  // namespace oasolve
