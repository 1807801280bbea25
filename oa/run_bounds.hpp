#pragma once

#include <span>

#include "oasolve/detail/exact.hpp"

/// What the levels of the columns demand of the runs. A strength above the number of columns counts as that number.
namespace oasolve {

/// The least number that every product of `strength` level counts divides. The runs are a multiple of it.
BigInt run_step(std::span<const int> levels, int strength);

/// Rao's (1947) lower bound on the runs, for any mix of levels.
BigInt rao_bound(std::span<const int> levels, int strength);

/// The degrees of freedom of the mean and of all effects of up to `order` factors.
BigInt model_size(std::span<const int> levels, int order);

}  // namespace oasolve
