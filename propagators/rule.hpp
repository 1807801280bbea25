#pragma once

#include <memory>
#include <utility>

#include "propagators/constraint.hpp"
#include "propagators/mask_propagator.hpp"

namespace oasolve {

/// The shortest way to a propagator. `rule` has a member `bool prune(PartialColumn&) const`, which narrows the column
/// and returns false if no solution is left. It is called again until it changes nothing, and must refuse every
/// finished column that breaks the constraint. It may own any data, which all clones of a space share.
template <typename Rule>
std::unique_ptr<const Prepared> prepare_rule(Rule rule) {
  class PreparedRule final : public Prepared {
   public:
    explicit PreparedRule(Rule own) : rule_(std::move(own)) {}

    void post(ColumnSpace& space) const override { RulePropagator<PreparedRule>::post(space, *this); }

    bool prune(PartialColumn& column) const {
      for (int before = -1; before != column.changes();) {
        before = column.changes();
        if (!rule_.prune(column)) return false;
      }
      return true;
    }

   private:
    Rule rule_;
  };
  return std::make_unique<PreparedRule>(std::move(rule));
}

}  // namespace oasolve
