#pragma once

#include <optional>
#include <span>

#include "oasolve/array.hpp"
#include "oasolve/stop.hpp"

/// Regular fractions of low aberration, by a short search among linear arrays that always gives the same result.
/// It throws Stopped on request.
namespace oasolve {

/// Whether the runs and all level counts are powers of one prime, with fewer levels than runs.
bool can_be_regular(int runs, std::span<const int> levels);

/// The first fraction found that has the strength.
std::optional<Array> regular_fraction(int runs, std::span<const int> levels, int strength, const Stop* stop = nullptr);

/// The fraction of least aberration found, at any strength. With more than one block, a power of the prime, a last
/// column numbers the blocks, and is as nearly orthogonal to the others as they allow.
Array best_regular_fraction(int runs, std::span<const int> levels, int blocks = 1, const Stop* stop = nullptr);

}  // namespace oasolve
