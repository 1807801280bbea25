// The bound on A_j: N²A_j stays within the limit for the array's number of columns (bound_limits.hpp).
// It is not hereditary, but survives the deletion of the column of largest share.

#include "oasolve/registry.hpp"
#include "oasolve/statistics.hpp"
#include "propagators/constraints/gwp_bound/bound_limits.hpp"
#include "propagators/constraints/gwp_bound/share_limit.hpp"
#include "propagators/kernel/shares.hpp"

namespace oasolve {
namespace {

class GwpBound final : public Constraint {
 public:
  GwpBound(const Family& family, std::string_view value)
      : family_(family), limits_(family, value), shares_(limits_.order(), family.strength) {}

  [[nodiscard]] std::string name() const override { return "bound=" + limits_.text(); }
  [[nodiscard]] const ColumnScore* score() const override { return recursive_ ? &shares_ : nullptr; }

  /// A_j never falls when a column is added, so every projection obeys the final limit.
  [[nodiscard]] std::shared_ptr<const Constraint> hereditary_form() const override {
    auto form = std::make_shared<GwpBound>(*this);
    form->recursive_ = false;
    return form;
  }

  [[nodiscard]] bool holds(const Array& array) const override {
    return array.columns() < limits_.order() || scaled_gwp(array)[limits_.order() - 1] <= limit(array.columns());
  }

  [[nodiscard]] std::unique_ptr<const Prepared> prepare(const Array& parent, int /*levels*/) const override {
    return prepare_share_limit(family_, parent, limits_.order(), room(parent));
  }

  void filter(const Array& parent, ColumnList& columns) const override {
    shares_.keep_within(parent, columns, limit(parent.columns() + 1));
  }

 private:
  [[nodiscard]] std::int64_t limit(int columns) const {
    return limits_.limit(recursive_ ? columns : limits_.last_columns());
  }

  /// What the new column may add.
  [[nodiscard]] std::int64_t room(const Array& parent) const {
    return limit(parent.columns() + 1) - shares_.total(parent);
  }

  Family family_;
  BoundLimits limits_;
  Shares shares_;
  bool recursive_ = true;
};

}  // namespace

Registry::Entry gwp_bound_entry() {
  return {"bound", "Aj=VALUE@K", "A_j is at most VALUE at K columns, and at most what that implies at fewer",
          [](const Family& family, std::string_view value) { return std::make_shared<GwpBound>(family, value); }};
}

}  // namespace oasolve
