#pragma once

#include <optional>
#include <string>
#include <vector>

#include "oa/random.hpp"
#include "oasolve/constraint.hpp"
#include "oasolve/stop.hpp"
#include "propagators/constraints/orthogonality.hpp"

/// The parts of test_constraint(). A test that fails throws a Fault.
namespace oasolve::harness {

using Entries = std::vector<int>;

struct Fault {
  std::string text;
  int columns;  ///< Of the counterexample.
};

/// One line of a counterexample, with a dot for each negative entry.
std::string line_of(std::string_view label, const Entries& entries);

/// A line for each column.
std::string lines_of(std::string_view label, const Array& array);

/// The numbers from 0 to count - 1, rising or shuffled.
std::vector<int> rising_order(int count);
std::vector<int> random_order(int count, RandomGenerator& random);

/// A column in which an answer differs from the definition's.
struct Difference {
  enum Kind { lost, wrong, twice };
  Kind kind;
  Entries column;

  [[nodiscard]] std::string_view text() const;
};

/// One parent, with the columns that it can take. Each list is in lexicographic order.
struct Step {
  const Constraint& constraint;
  const Stop& stop;
  int strength;
  Array parent;
  int levels;
  Entries fixed = {};                    ///< If it is a sample: the level of some runs, and -1 for the others.
  std::vector<Entries> orthogonal = {};  ///< All that agree with `fixed`.
  std::vector<Entries> accepted = {};    ///< Those of them that satisfy the constraint,
  std::vector<Entries> tolerated = {};   ///< and those of the others that its propagator and filter may keep.

  /// Fills `orthogonal` and `accepted`, and `fixed` if the columns are too many.
  void list_columns(RandomGenerator& random);

  [[nodiscard]] bool sampled() const { return !fixed.empty(); }
  [[nodiscard]] bool tolerates(const Entries& column) const;
  /// Throws Stopped, which makes every loop over children stoppable.
  [[nodiscard]] Array child(const Entries& column) const;
  [[nodiscard]] Entries entries(Column column) const;
  [[nodiscard]] std::optional<Difference> difference(std::vector<Entries> found, std::vector<Entries> expected) const;

  /// Throws a Fault that shows the parent and the column, and `more` below them.
  [[noreturn]] void fail(std::string_view what, const Entries& column, std::string_view more = {}) const;
};

// In definition.cpp.
void test_invariance(const Constraint& constraint, const Array& array, RandomGenerator& random);
void test_deletions(const Constraint& constraint, const Array& array);
void test_settled_order(const Constraint& constraint, const Array& array, const Array& other);

// In propagation.cpp. The parent satisfies the constraint.
void test_propagator(const Step& step, int decided_runs, RandomGenerator& random);
void test_run_by_run(const Step& step, const Entries& accepted);
int count_early_prunings(const Step& step, int tries, RandomGenerator& random);

// In bulk.cpp. Likewise.
void test_filter(const Step& step, const std::vector<Entries>& offered);
void test_score(const Step& step);
/// The orthogonal columns that are not accepted, and that the filter or the score keeps out of an enumeration.
std::vector<Entries> dropped_by_enumeration(const Step& step);

}  // namespace oasolve::harness
