#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>

#include "cp/export/linear_model.hpp"

namespace oasolve::bench {

/// Somebody else's solver, set up to list all solutions of one model after another.
class IlpSolver {
 public:
  using Visitor = std::function<void(Assignment)>;

  virtual ~IlpSolver() = default;

  /// With its version.
  [[nodiscard]] virtual std::string name() const = 0;

  /// Visits every solution at least once, and gives the number of nodes, or 0 if that is not known.
  virtual std::uint64_t solve(const LinearModel& model, const Visitor& visit) = 0;
};

/// What the user gave as --set NAME=VALUE.
using SolverSettings = std::map<std::string, std::string>;

/// Each baseline program links one definition, so that none pays for loading another's libraries. Throws InputError.
std::unique_ptr<IlpSolver> make_solver(const SolverSettings& settings);

}  // namespace oasolve::bench
