#pragma once

// One constraint, "any three columns have |J| of at most a cap", in each of the ways that the manual offers.

#include <oasolve/column_score.hpp>
#include <oasolve/constraint.hpp>
#include <oasolve/mask_propagator.hpp>
#include <oasolve/rule.hpp>

#include "expect.hpp"

namespace guard {

/// For each pair of columns, the runs where they differ.
inline Words products_of(const Array& array) {
  Words products;
  for (int a = 0; a < array.columns(); ++a) {
    for (int b = 0; b < a; ++b) products.push_back(array.level_word(a, 1, 0) ^ array.level_word(b, 1, 0));
  }
  return products;
}

/// With m runs of a product at one level of the new column, |J| is |4m - N|.
struct CapRule {
  Words products;
  int cap;

  bool prune(PartialColumn& column) const {
    for (const Word& product : products) {
      for (int level = 0; level < 2; ++level) {
        if (4 * column.count_has(level, &product) > column.runs() + cap) return false;
      }
    }
    return true;
  }
};

class CapPropagator : public MaskPropagator<CapPropagator, Gecode::PropCost::LO> {
 public:
  CapPropagator(ColumnSpace& space, const CapRule& rule) : MaskPropagator(space), rule_(&rule) {}
  CapPropagator(Gecode::Space& home, CapPropagator& other) : MaskPropagator(home, other), rule_(other.rule_) {}

  bool prune(PartialColumn& column) { return rule_->prune(column); }

 private:
  const CapRule* rule_;
};

inline void branch_backward(const Array& /*parent*/, ColumnSpace& space) {
  Gecode::BoolVarArgs variables = space.arguments();
  std::reverse(variables.begin(), variables.end());
  Gecode::branch(space, variables, Gecode::BOOL_VAR_NONE(), Gecode::BOOL_VAL_MIN());
}

enum class Way : std::uint8_t { rule, mask_propagator, rule_propagator, linear };

struct PreparedCap : Prepared {
  PreparedCap(const Array& array, int cap, Way how) : parent(array), rule{products_of(array), cap}, way(how) {}

  void post(ColumnSpace& space) const override {
    if (space.failed()) return;
    if (way == Way::mask_propagator) {
      new (space) CapPropagator(space, rule);
    } else if (way == Way::rule_propagator) {
      RulePropagator<CapRule>::post(space, rule);
    } else {
      for (const Word& product : rule.products) {
        Gecode::IntArgs terms;
        for (int run = 0; run < space.runs(); ++run) terms << (has_bit(&product, run) ? 2 : -2);
        Gecode::linear(space, terms, space.arguments(), Gecode::IRT_LQ, rule.cap);
        Gecode::linear(space, terms, space.arguments(), Gecode::IRT_GQ, -rule.cap);
      }
    }
  }

  void branch(ColumnSpace& space) const override {
    if (way == Way::linear) branch_backward(parent, space);
  }

  const Array& parent;
  CapRule rule;
  Way way;
};

/// Only what a constraint must have.
class PlainCap : public Constraint {
 public:
  explicit PlainCap(int most) : cap(most) {}

  [[nodiscard]] std::string name() const override { return fmt::format("cap={}", cap); }

  [[nodiscard]] bool holds(const Array& array) const override {
    for (int a = 0; a < array.columns(); ++a) {
      for (int b = 0; b < a; ++b) {
        for (int c = 0; c < b; ++c) {
          if (std::abs(j_characteristic(array, Ints{a, b, c})) > cap) return false;
        }
      }
    }
    return true;
  }

  int cap;
};

class FastCap : public PlainCap {
 public:
  FastCap(int most, Way way) : PlainCap(most), way_(way) {}

  [[nodiscard]] std::unique_ptr<const Prepared> prepare(const Array& parent, int /*levels*/) const override {
    if (way_ == Way::rule) return prepare_rule(CapRule{products_of(parent), cap});
    return std::make_unique<PreparedCap>(parent, cap, way_);
  }

  void filter(const Array& parent, ColumnList& columns) const override {
    filter_by_rule(CapRule{products_of(parent), cap}, columns);
  }

 private:
  Way way_;
};

/// A column's share of N²A_3: the sum of J² over the sets of three columns that hold it.
class PlainShare : public ColumnScore {
 public:
  [[nodiscard]] std::vector<std::int64_t> scores(const Array& array) const override {
    std::vector<std::int64_t> shares(array.columns());
    for (int a = 0; a < array.columns(); ++a) {
      for (int b = 0; b < a; ++b) {
        for (int c = 0; c < b; ++c) {
          const std::int64_t j = j_characteristic(array, Ints{a, b, c});
          for (const int column : {a, b, c}) shares[column] += j * j;
        }
      }
    }
    return shares;
  }
};

class FastShare : public PlainShare {
 public:
  std::vector<Standing> keep_highest(const Array& parent, ColumnList& columns) const override {
    return keep_highest_by(parent, columns, [&](Column column, std::vector<std::int64_t>& all) {
      Array child = parent;
      child.append(2, column);
      all = scores(child);
    });
  }

  [[nodiscard]] int share_order() const override { return 3; }
};

/// The same arrays again, found by deleting the column with the largest share.
class ScoredCap : public PlainCap {
 public:
  using PlainCap::PlainCap;

  [[nodiscard]] const ColumnScore* score() const override { return &share_; }
  [[nodiscard]] int settled_order() const override { return 2; }

  [[nodiscard]] std::shared_ptr<const Constraint> hereditary_form() const override {
    return std::make_shared<PlainCap>(cap);
  }

 private:
  FastShare share_;
};

}  // namespace guard
