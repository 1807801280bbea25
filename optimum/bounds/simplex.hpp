#pragma once

#include <cstddef>
#include <limits>
#include <memory>
#include <optional>
#include <vector>

#include "oasolve/detail/exact.hpp"
#include "oasolve/stop.hpp"

namespace oasolve {

/// A limit on arithmetic that is the same on every machine. A unit is about one product of two machine words.
struct WorkBudget {
  const Stop& stop;
  double left = std::numeric_limits<double>::infinity();

  /// Throws Stopped once the work is used up or the stop is requested.
  void spend(double work) {
    left -= work;
    if (left < 0 || stop.requested()) throw Stopped();
  }
};

/// The simplex method in exact integers, on a polytope that is cut down step by step.
///
/// Every row is an affine form in the variables that are not basic, and all share one denominator, so a pivot needs
/// only exact divisions (Edmonds 1967). A limit gets a row only while it matters, which keeps the tableau small.
/// After Stopped, or an answer that no point is left, the object is of no further use.
class Simplex {
 public:
  /// A constant, then one coefficient for each variable.
  using Form = std::vector<BigInt>;

  /// The variables add up to at most `total`. Neither they nor the `limits` may fall below 0.
  Simplex(std::size_t variables, const BigInt& total, std::vector<Form> limits);

  /// Keeps the points at which the form is 0. False if there is none, but a later `minimise` may be the first to tell.
  bool equate(const Form& form, WorkBudget& budget);

  /// Moves to a point at which the objective is least, and gives its value. Nothing if there is no point.
  std::optional<Rational> minimise(const Form& objective, WorkBudget& budget);

  /// After `minimise`: keeps the points at which the limit is not negative, and minimises again. A limit that is not
  /// `lasting` may be forgotten by a later `minimise`.
  std::optional<Rational> require(const Form& limit, bool lasting, WorkBudget& budget);

  /// After `minimise` or `require`: keeps the points at which the objective is least.
  void keep_minima();

  /// After `minimise` or `require` has found no point: multipliers, none negative, under which the forms add up to a
  /// negative constant. They are for the variables, for `total` less their sum, and for each call of `require`, in that
  /// order. There must be no other limits and no equations.
  [[nodiscard]] std::vector<BigInt> contradiction() const;

  /// At the current point.
  [[nodiscard]] Rational value_of(const Form& form) const;

  /// The work of one pass over the tableau.
  [[nodiscard]] double size() const;

 private:
  /// The given variables are named from 1 on, and the slacks of limits after them. Bland's rule goes by the names.
  struct Variable {
    std::size_t name = 0;
    bool lasting = true;
  };
  struct Row {
    Variable variable;
    Form form;
  };

  [[nodiscard]] Form expressed(const Form& form) const;
  [[nodiscard]] BigInt numerator_of(const Form& form) const;
  void add_row(const Form& limit, bool lasting);
  void descend(WorkBudget& budget);
  bool restore_rows(WorkBudget& budget);
  std::optional<Rational> restore_limits(WorkBudget& budget);
  [[nodiscard]] const Form* broken_limit(WorkBudget& budget) const;
  void pivot(Row& row, std::size_t column, WorkBudget& budget);

  std::size_t variables_;
  std::shared_ptr<const std::vector<Form>> limits_;
  std::vector<Row> rows_;
  std::vector<Variable> columns_;  ///< The first stands for the constant.
  Form objective_;
  std::size_t next_name_ = 0;
  BigInt denominator_ = 1;
};

}  // namespace oasolve
