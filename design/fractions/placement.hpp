#pragma once

#include "design/fractions/fraction.hpp"

namespace oasolve {

struct Placement {
  std::optional<Fraction> fraction = {};
  bool complete = false;  ///< The search was exhaustive, so without a fraction there is none.
};

/// A regular fraction that meets the restrictions, with the least aberration found. The runs, blocks and whole plots
/// are powers of 2. `work` is for a better fraction than the first, in steps of about a nanosecond.
Placement place_factors(const DesignSpec& spec, const Restrictions& restrictions, int runs, double work,
                        const Stop& stop);

}  // namespace oasolve
