#pragma once

#include <cstdint>

#include "oasolve/column_solver.hpp"

namespace oasolve {

/// What it took to find the arrays with one number of columns.
struct Work {
  std::uint64_t parents = 0;
  std::uint64_t filtered = 0;  ///< Columns of inherited lists that were tested.
  std::uint64_t nauty_calls = 0;
  double seconds = 0;  ///< Summed over the threads.
  SolverStatistics solver;

  Work& operator+=(const Work& other) {
    parents += other.parents;
    filtered += other.filtered;
    nauty_calls += other.nauty_calls;
    seconds += other.seconds;
    solver += other.solver;
    return *this;
  }
};

}  // namespace oasolve
