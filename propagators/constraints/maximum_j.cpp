// A cap on |J| for all sets of n two-level columns; for n = t+1 it is a floor on the generalized resolution.
//
// Take n-1 parent columns, and write the new column x with signs. Since x is balanced, its sum over the runs where
// their product is +1 is J/2, and over the others -J/2. For n = t+1 orthogonality says more: its sum over each of
// their 2^t cells is J/2^t, with the sign of the product there. Either way all parts of a set share one unknown, so
// the runs that are fixed in one part bound the sums of the others.

#include "propagators/constraints/maximum_j.hpp"

#include <algorithm>

#include "oa/shares/products.hpp"
#include "oa/subsets.hpp"
#include "oasolve/constraint_value.hpp"
#include "oasolve/error.hpp"
#include "oasolve/rule.hpp"
#include "propagators/kernel/even_split.hpp"

namespace oasolve {
namespace {

/// Of the products of all sets of n columns.
constexpr double max_product_words = 2e7;

class LinkedSums {
 public:
  /// `parts` holds `count` masks for each set. The product is -1 on those whose number has an odd popcount.
  LinkedSums(std::vector<Word> parts, int count, int max_j)
      : parts_(std::move(parts)), count_(count), max_(max_j / count) {}

  bool prune(PartialColumn& column) const {
    const std::size_t stride = static_cast<std::size_t>(count_) * column.words();
    for (std::size_t start = 0; start < parts_.size(); start += stride) {
      if (!prune_set(column, &parts_[start])) return false;
    }
    return true;
  }

 private:
  struct Range {
    int min;
    int max;
  };

  static int positive_level(int part) { return popcount(static_cast<Word>(part)) % 2; }

  /// What the part still allows the unknown to be.
  static Range range_of(const PartialColumn& column, const Word* mask, int part) {
    const int plus = positive_level(part);
    return {column.count_has(plus, mask) - column.count_may(1 - plus, mask),
            column.count_may(plus, mask) - column.count_has(1 - plus, mask)};
  }

  bool prune_set(PartialColumn& column, const Word* masks) const {
    const int words = column.words();
    Range shared{-max_, max_};
    for (int part = 0; part < count_; ++part) {
      const Range own = range_of(column, masks + part * words, part);
      shared = {std::max(shared.min, own.min), std::min(shared.max, own.max)};
    }
    if (shared.min != shared.max) return shared.min < shared.max;
    // A part has no choice left only if one of its ends is the single value that remains.
    for (int part = 0; part < count_; ++part) {
      const Word* mask = masks + part * words;
      const Range own = range_of(column, mask, part);
      if (own.min == own.max || (own.min != shared.min && own.max != shared.max)) continue;
      const int level = own.max == shared.max ? positive_level(part) : 1 - positive_level(part);
      for (int word = 0; word < words; ++word) {
        if (!column.fix(level, word, mask[word] & column.open(word))) return false;
      }
    }
    return true;
  }

  std::vector<Word> parts_;
  int count_;
  int max_;
};

/// For each set of `size` columns, the runs where their product is +1, and then the others.
std::vector<Word> product_halves(const Array& parent, int size) {
  const int words = parent.words();
  const std::vector<Word> products = column_products(parent, parent.columns(), size);
  std::vector<Word> halves;
  halves.reserve(2 * products.size());
  for (const Word* product = products.data(); product != products.data() + products.size(); product += words) {
    for (int word = 0; word < words; ++word) halves.push_back(all_runs(parent.runs(), word) & ~product[word]);
    halves.insert(halves.end(), product, product + words);
  }
  return halves;
}

/// The greatest value up to `cap` that J can have; negative if no |J| is that small. J/2^t is a whole number, and it is
/// odd exactly when the index and C(n-1, t) are (Bulutoglu and Ryan 2015).
int attainable(const Family& family, int order, int cap) {
  const int t = family.strength;
  const bool odd = family.index() % 2 == 1 && ((order - 1) & t) == t;
  const int units = cap >> t;
  return (units % 2 == 1) == odd ? units << t : (units - 1) * (1 << t);
}

class MaximumJ final : public Constraint {
 public:
  MaximumJ(const Family& family, int order, int cap)
      : strength_(family.strength), order_(order), cap_(cap), idle_(order <= strength_ || cap >= family.runs) {
    if (!family.two_level()) refuse("{} needs two levels in every column, since J does; leave it out", name());
    if (!idle_ && count_subsets(family.columns(), order) * words_for(family.runs) > max_product_words) {
      refuse("{} has too many sets of columns to check among {} columns; ask for fewer with `columns`", name(),
             family.columns());
    }
    max_ = attainable(family, order, cap);
  }

  [[nodiscard]] std::string name() const override { return fmt::format("max-j{}={}", order_, cap_); }
  [[nodiscard]] bool independent_of_last_columns() const override { return true; }
  [[nodiscard]] int settled_order() const override { return leaves_one_value() ? order_ : 0; }

  [[nodiscard]] bool holds(const Array& array) const override {
    if (idle_) return true;
    const std::vector<std::int64_t> values = j_characteristics(array, order_);
    return std::none_of(values.begin(), values.end(), [&](std::int64_t j) { return std::abs(j) > cap_; });
  }

  [[nodiscard]] std::unique_ptr<const Prepared> prepare(const Array& parent, int levels) const override {
    if (idle_) return prepare_rule(LinkedSums({}, 1, 0));
    if (leaves_one_value()) return prepare_even_split(parent, strength_, levels);
    if (order_ > strength_ + 1) return prepare_rule(LinkedSums(product_halves(parent, order_ - 1), 2, max_));
    return prepare_rule(LinkedSums(column_cells(parent, parent.columns(), strength_), 1 << strength_, max_));
  }

  /// Only the sets that hold the parent's last column are new.
  void filter(const Array& parent, ColumnList& columns) const override {
    if (idle_) return;
    if (leaves_one_value()) return keep_even_splits_of_last(parent, strength_, columns);
    const std::vector<Word> older = column_products(parent, parent.columns() - 1, order_ - 2);
    const Column last = parent.column(parent.columns() - 1);
    const int runs = parent.runs();
    columns.keep_if([&](Column column) {
      for (auto product = older.begin(); product != older.end();) {
        int negative = 0;
        for (std::size_t word = 0; word < column.size(); ++word) {
          negative += popcount(column[word] ^ last[word] ^ *product++);
        }
        if (std::abs(runs - 2 * negative) > cap_) return false;
      }
      return true;
    });
  }

 private:
  /// Then it is minimal J, or strength t+1.
  [[nodiscard]] bool leaves_one_value() const {
    return order_ == strength_ + 1 && (max_ == 0 || max_ == 1 << strength_);
  }

  int strength_;
  int order_;
  int cap_;
  bool idle_;  ///< Every orthogonal array satisfies it.
  int max_ = 0;
};

std::shared_ptr<const Constraint> read_maximum_j(const Family& family, std::string_view text) {
  const std::size_t sign = std::min(text.find('='), text.size());
  const int order = whole_value("max-jN, for its N,", text.substr(0, sign), 1, most_solver_columns);
  const std::string_view cap = text.substr(std::min(sign + 1, text.size()));
  return std::make_shared<MaximumJ>(family, order, whole_value(fmt::format("max-j{}", order), cap, 0, 1'000'000));
}

}  // namespace

Registry::Entry maximum_j_entry() {
  return {"max-j", "V", "Every N columns have |J| at most V, as in max-j3=8 or max-j4=16 (two levels)", read_maximum_j,
          true};
}

}  // namespace oasolve
