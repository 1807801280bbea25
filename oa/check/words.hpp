#pragma once

#include <cstdint>
#include <vector>

namespace oasolve::check {

/// How many sets of 1, 2, ..., `max_length` of the points have the sum 0 in GF(2)^m. The points are below `runs`,
/// which is 2^m. The counts are taken modulo 2^64.
std::vector<std::uint64_t> count_words(int runs, const std::vector<int>& points, int max_length);

}  // namespace oasolve::check
