// The bound on A_j: N²A_j stays within the limit for the array's number of columns (bound_limits.hpp).
// It is not hereditary, but survives the deletion of the column of largest share.

#include "oa/statistics.hpp"
#include "propagators/bound_limits.hpp"
#include "propagators/registry.hpp"
#include "propagators/share_limit.hpp"
#include "propagators/shares.hpp"

namespace oasolve {
namespace {

class GwpBound final : public Constraint {
 public:
  GwpBound(const Family& family, std::string_view value)
      : family_(family), limits_(family, value), shares_(limits_.order()) {}

  [[nodiscard]] std::string name() const override { return "bound=" + limits_.text(); }
  [[nodiscard]] const ColumnScore* score() const override { return &shares_; }

  [[nodiscard]] bool holds(const Array& array) const override {
    return array.columns() < limits_.order() ||
           scaled_gwp(array)[limits_.order() - 1] <= limits_.limit(array.columns());
  }

  [[nodiscard]] std::unique_ptr<const Prepared> prepare(const Array& parent, int /*levels*/) const override {
    return prepare_share_limit(family_, parent, limits_.order(), room(parent));
  }

  void filter(const Array& parent, ColumnList& columns) const override {
    const std::int64_t most = room(parent);
    const std::vector<std::int64_t> shares = shares_.of_new_columns(parent, columns);
    columns.keep_if([&, share = shares.begin()](Column) mutable { return *share++ <= most; });
  }

 private:
  /// What the new column may add.
  [[nodiscard]] std::int64_t room(const Array& parent) const {
    return limits_.limit(parent.columns() + 1) - shares_.total(parent);
  }

  Family family_;
  BoundLimits limits_;
  Shares shares_;
};

}  // namespace

Registry::Entry gwp_bound_entry() {
  return {"bound", "Aj=VALUE@K", "A_j is at most VALUE at K columns, and at most what that implies at fewer",
          [](const Family& family, std::string_view value) { return std::make_shared<GwpBound>(family, value); }};
}

}  // namespace oasolve
