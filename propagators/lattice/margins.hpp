#pragma once

#include "propagators/lattice/frame.hpp"

namespace oasolve::lattice {

/// What the walk must allow for rounding, so that it cuts no node above a solution. margins.cpp has the proof.
struct Margins {
  double ball = 0;     ///< Cut a node if its squared length is above this,
  double support = 0;  ///< or exceeds its support by more than this.
};

/// Measures the errors of the frame and bounds those of the walk. Throws OutOfRange if they are not small.
Margins certify(const Frame& frame);

}  // namespace oasolve::lattice
