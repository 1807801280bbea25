#include "oasolve/column_solver.hpp"

#include <algorithm>

namespace oasolve {

SolverStatistics& SolverStatistics::operator+=(const SolverStatistics& other) {
  solves += other.solves;
  nodes += other.nodes;
  solutions += other.solutions;
  propagators.resize(std::max(propagators.size(), other.propagators.size()));
  for (std::size_t i = 0; i < other.propagators.size(); ++i) {
    propagators[i].calls += other.propagators[i].calls;
    propagators[i].failures += other.propagators[i].failures;
  }
  return *this;
}

bool ColumnTask::admits(Column column) const {
  Array child = parent;
  child.append(levels, column);
  return orthogonality.holds(child) &&
         std::all_of(others.begin(), others.end(), [&](const auto& other) { return other->holds(child); });
}

ColumnSolver::Sample ColumnSolver::sample(std::uint64_t /*seed*/, std::uint64_t max_nodes, const Stop& stop,
                                          const std::function<void(Column)>& take) {
  bool found = false;
  const bool complete = solve({}, max_nodes, stop, [&](Column column) {
    if (!found) take(column);
    found = true;
    return false;
  });
  return found ? Sample::found : complete ? Sample::none_exists : Sample::gave_up;
}

}  // namespace oasolve
