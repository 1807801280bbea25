#pragma once

#include "oasolve/constraint.hpp"

namespace oasolve {

/// A second base for a constraint with several propagators, where the cheapest depends on the rest of the model.
class PreparesAmongOthers {
 public:
  /// As Constraint::prepare(). `others` says whether the model has more constraints than this one.
  [[nodiscard]] virtual std::unique_ptr<const Prepared> prepare_among(const Array& parent, int levels,
                                                                      bool others) const = 0;

 protected:
  ~PreparesAmongOthers() = default;
};

}  // namespace oasolve
