// The bound of a proof when all columns have the same levels: the recursion of bound_limits.hpp, and the shares of the
// columns still to come.
//
// The deletion rule takes a column of the largest share. So each new column adds at least as much to N²A_j as the one
// before it has by then: that one's own share, and the least that the sets formed since then can add.

#include <algorithm>

#include <fmt/format.h>

#include "optimum/routes/proof_bound.hpp"
#include "propagators/constraints/gwp_bound/bound_limits.hpp"
#include "propagators/constraints/gwp_bound/share_limit.hpp"
#include "propagators/kernel/shares.hpp"

namespace oasolve {
namespace {

class ShareBound final : public ProofBound {
 public:
  ShareBound(const Family& family, int order, std::int64_t most)
      : ProofBound(order, most), family_(family), shares_(order, family.strength), limits_(family.columns() + 1) {
    for (int columns = 0; columns <= family.columns(); ++columns) {
      limits_[columns] = most;
      min_totals_.push_back(PossibleValues(family, order, columns).least.get_si());
    }
    tighten(most);
  }

  void tighten(std::int64_t most) override {
    const BoundLimits limits(family_, fmt::format("A{}={}/{}@{}", shares_.share_order(), most,
                                                  family_.runs * family_.runs, family_.columns()));
    for (int columns = 0; columns <= family_.columns(); ++columns) lower(limits_[columns], limits.limit(columns));
  }

  [[nodiscard]] const ColumnScore* score() const override { return &shares_; }

  [[nodiscard]] bool holds(const Array& array) const override {
    if (array.columns() < shares_.share_order()) return true;
    const std::vector<std::int64_t> shares = shares_.scores(array);
    const std::int64_t largest = *std::max_element(shares.begin(), shares.end());
    return largest <= room(array.columns(), shares_.total(array) - largest);
  }

  [[nodiscard]] std::unique_ptr<const Prepared> prepare(const Array& parent, int /*levels*/) const override {
    return prepare_share_limit(family_, parent, shares_.share_order(),
                               room(parent.columns() + 1, shares_.total(parent)));
  }

  void filter(const Array& parent, ColumnList& columns) const override {
    const std::int64_t most = room(parent.columns() + 1, shares_.total(parent));
    const std::vector<std::int64_t> shares = shares_.of_new_columns(parent, columns);
    columns.keep_if([&, share = shares.begin()](Column) mutable { return *share++ <= most; });
  }

 private:
  /// The largest share that the last of `columns` columns may have, when the others have the total `before`.
  [[nodiscard]] std::int64_t room(int columns, std::int64_t before) const {
    const std::int64_t min_share = min_totals_[columns] - min_totals_[columns - 1];
    std::int64_t excess = limits_[columns].load(std::memory_order_relaxed) - before - min_share;
    for (int later = columns + 1; later <= family_.columns() && excess >= 0; ++later) {
      // What is left when every column from here on adds its least, shared out among them.
      const std::int64_t spare =
          limits_[later].load(std::memory_order_relaxed) - before - (min_totals_[later] - min_totals_[columns - 1]);
      excess = spare < 0 ? -1 : std::min(excess, spare / (later - columns + 1));
    }
    return min_share + excess;
  }

  Family family_;
  Shares shares_;
  std::vector<std::atomic<std::int64_t>> limits_;  ///< By the number of columns, as is the next.
  std::vector<std::int64_t> min_totals_;
};

}  // namespace

std::shared_ptr<ProofBound> make_share_bound(const Family& family, int order, std::int64_t most) {
  return std::make_shared<ShareBound>(family, order, most);
}

}  // namespace oasolve
