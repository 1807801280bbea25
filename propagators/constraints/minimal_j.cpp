// Minimal J (Bulutoglu and Ryan 2015): every t+1 columns have |J| = 2^t, the least that an odd index allows.
// The sign of J aside, all cells of t parent columns are split alike by the new column, so |J| is least exactly when
// each is split (λ-1)/2 to (λ+1)/2.

#include "propagators/constraints/minimal_j.hpp"

#include "oa/shares/products.hpp"
#include "oasolve/error.hpp"
#include "propagators/kernel/even_split.hpp"

namespace oasolve {
namespace {

class MinimalJ final : public Constraint {
 public:
  explicit MinimalJ(const Family& family) : strength_(family.strength) {
    if (!family.two_level()) refuse("minimal J is defined for two levels only; leave out `min_j`");
    if (family.index() % 2 == 0) {
      refuse(
          "minimal J needs an odd index, and {} runs at strength {} have the index {}; there the least |J| is 0, so "
          "raise the strength (`strength={}`) instead",
          family.runs, strength_, family.index(), strength_ + 1);
    }
  }

  [[nodiscard]] std::string name() const override { return std::string(minimal_j_name); }
  [[nodiscard]] bool independent_of_last_columns() const override { return true; }
  [[nodiscard]] int settled_order() const override { return strength_ + 1; }

  [[nodiscard]] bool holds(const Array& array) const override {
    const std::vector<std::int64_t> values = j_characteristics(array, strength_ + 1);
    return std::all_of(values.begin(), values.end(), [&](std::int64_t j) { return std::abs(j) == 1 << strength_; });
  }

  [[nodiscard]] std::unique_ptr<const Prepared> prepare(const Array& parent, int levels) const override {
    return prepare_even_split(parent, strength_, levels);
  }

  void filter(const Array& parent, ColumnList& columns) const override {
    keep_even_splits_of_last(parent, strength_, columns);
  }

 private:
  int strength_;
};

}  // namespace

std::shared_ptr<const Constraint> make_minimal_j(const Family& family) { return std::make_shared<MinimalJ>(family); }

Registry::Entry minimal_j_entry() {
  return {std::string(minimal_j_name), "", "Every t+1 columns have the least possible |J| (two levels, odd index)",
          [](const Family& family, std::string_view) { return make_minimal_j(family); }};
}

}  // namespace oasolve
