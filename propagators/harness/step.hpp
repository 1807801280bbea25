#pragma once

#include <optional>
#include <random>
#include <string>
#include <vector>

#include "oasolve/constraint.hpp"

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

/// The same on every machine, which the standard distributions are not.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  int below(std::size_t count) { return static_cast<int>(engine_() % count); }
  const Entries& pick(const std::vector<Entries>& columns) { return columns[below(columns.size())]; }
  std::vector<int> order(int count);

 private:
  std::mt19937_64 engine_;
};

/// A column in which an answer differs from the definition's.
struct Difference {
  enum Kind { lost, wrong, twice };
  Kind kind;
  Entries column;

  static std::optional<Difference> between(std::vector<Entries> found, std::vector<Entries> expected);

  [[nodiscard]] std::string_view text() const;
};

/// One parent, with all the columns that it can take.
struct Step {
  const Constraint& constraint;
  int strength;
  Array parent;
  int levels;
  std::vector<Entries> orthogonal = {};  ///< In lexicographic order.
  std::vector<Entries> accepted = {};    ///< Those of them that satisfy the constraint.

  [[nodiscard]] bool tests_orthogonality() const { return constraint.name() == "orthogonality"; }
  [[nodiscard]] Array child(const Entries& column) const;
  [[nodiscard]] Entries entries(Column column) const;

  /// Throws a Fault that shows the parent and the column, and `more` below them.
  [[noreturn]] void fail(std::string_view what, const Entries& column, std::string_view more = {}) const;
};

// In definition.cpp.
void test_invariance(const Constraint& constraint, const Array& array, Random& random);
void test_deletions(const Constraint& constraint, const Array& array);
void test_settled_order(const Constraint& constraint, const Array& array, const Array& other);

// In propagation.cpp. The parent satisfies the constraint.
void test_propagator(const Step& step, int decided_runs, Random& random);
int count_early_prunings(const Step& step, int tries, Random& random);

// In bulk.cpp. Likewise.
void test_filter(const Step& step, const std::vector<Entries>& offered);
void test_score(const Step& step);

}  // namespace oasolve::harness
