// Each case plants one mistake that an author of a constraint could make.

#include "oasolve/harness.hpp"

#include <algorithm>

#include <doctest/doctest.h>

#include "oa/shares/products.hpp"
#include "oasolve/column_score.hpp"
#include "oasolve/error.hpp"
#include "oasolve/registry.hpp"
#include "oasolve/rule.hpp"

using namespace oasolve;

namespace {

const Family& family() {
  static const Family sixteen = Family::make(16, 2, {2}, 7);
  return sixteen;
}

/// The words of length 3, with their signs.
int full_words(const Array& array, int sign = 0) {
  const std::vector<std::int64_t> values = j_characteristics(array, 3);
  return static_cast<int>(std::count_if(values.begin(), values.end(),
                                        [&](std::int64_t j) { return std::abs(j) == array.runs() && j * sign >= 0; }));
}

/// Right as it stands, with the default propagator and filter.
struct NoFullWord : Constraint {
  [[nodiscard]] std::string name() const override { return "planted"; }
  [[nodiscard]] bool holds(const Array& array) const override { return full_words(array) == 0; }
};

/// Fails once the column agrees with the product of two others in `limit` runs, or differs in as many.
struct Agreements {
  std::vector<Word> products;
  int limit;

  bool prune(PartialColumn& column) const {
    return std::none_of(products.begin(), products.end(), [&](Word product) {
      const Word ones = column.has(1, 0);
      const Word zeros = column.has(0, 0);
      return std::max(popcount((ones & product) | (zeros & ~product)),
                      popcount((zeros & product) | (ones & ~product))) >= limit;
    });
  }
};

struct Counting : NoFullWord {
  explicit Counting(int agreements) : limit(agreements) {}

  [[nodiscard]] std::unique_ptr<const Prepared> prepare(const Array& parent, int /*levels*/) const override {
    return prepare_rule(Agreements{column_products(parent, parent.columns(), 2), limit});
  }

  int limit;
};

/// Counts the runs as they are fixed, and judges the column when the count is full. It forgets to copy the count.
class Forgetful final : public MaskPropagator<Forgetful> {
 public:
  Forgetful(ColumnSpace& space, const Agreements& rule) : MaskPropagator(space), rule_(&rule) {}
  Forgetful(Gecode::Space& home, Forgetful& other)
      : MaskPropagator(home, other), rule_(other.rule_), seen_(other.seen_) {}

  bool prune(PartialColumn& column) {
    const Word fixed = column.has(0, 0) | column.has(1, 0);
    count_ += popcount(fixed & ~seen_);
    seen_ = fixed;
    return count_ < column.runs() || rule_->prune(column);
  }

 private:
  const Agreements* rule_;
  Word seen_ = 0;
  int count_ = 0;
};

struct PreparedForgetful final : Prepared {
  Agreements rule;

  void post(ColumnSpace& space) const override { new (space) Forgetful(space, rule); }
};

/// Right until the search backtracks: what it remembers belongs to all spaces at once.
struct Remembering {
  Agreements rule;
  mutable Word ones = 0;

  bool prune(PartialColumn& column) const {
    ones |= column.has(1, 0);
    return popcount(ones) <= column.runs() / 2 && rule.prune(column);
  }
};

std::string fault_of(const Constraint& constraint) { return test_constraint(family(), constraint).fault.value_or(""); }

/// The lines that show levels.
long lines_shown(const std::string& fault) {
  long lines = 0;
  for (std::size_t at = fault.find("\n  "); at != std::string::npos; at = fault.find("\n  ", at + 1)) ++lines;
  return lines;
}

void is_caught(const Constraint& constraint, const char* words, long max_lines) {
  const std::string fault = fault_of(constraint);
  CAPTURE(fault);
  CHECK(fault.find(words) != std::string::npos);
  CHECK(lines_shown(fault) >= 2);
  CHECK(lines_shown(fault) <= max_lines);
}

}  // namespace

TEST_CASE("without a planted mistake there is no fault") {
  CHECK(fault_of(NoFullWord()).empty());
  CHECK(fault_of(Counting(16)).empty());
}

TEST_CASE("a propagator that loses a solution is caught, with few decided runs") {
  is_caught(Counting(12), "the propagator loses a solution", 4);
  const std::string fault = fault_of(Counting(12));
  const std::size_t line = fault.find("  decided");
  REQUIRE(line != std::string::npos);
  const std::string decided = fault.substr(line, fault.find('\n', line) - line);
  CHECK(std::count(decided.begin(), decided.end(), '.') >= 4);
}

TEST_CASE("a propagator that accepts a non-solution is caught") {
  is_caught(Counting(17), "the propagator accepts a non-solution", 3);
}

TEST_CASE("a propagator that does not copy its state is caught") {
  struct Planted : NoFullWord {
    [[nodiscard]] std::unique_ptr<const Prepared> prepare(const Array& parent, int /*levels*/) const override {
      auto prepared = std::make_unique<PreparedForgetful>();
      prepared->rule = {column_products(parent, parent.columns(), 2), parent.runs()};
      return prepared;
    }
  };
  is_caught(Planted(), "breaks under cloning", 3);
}

TEST_CASE("a propagator that shares its state among clones is caught") {
  struct Planted : NoFullWord {
    [[nodiscard]] std::unique_ptr<const Prepared> prepare(const Array& parent, int /*levels*/) const override {
      return prepare_rule(Remembering{{column_products(parent, parent.columns(), 2), parent.runs()}});
    }
  };
  is_caught(Planted(), "breaks under cloning", 3);
}

TEST_CASE("a brancher that loses a solution is caught") {
  Registry registry = Registry::standard();
  registry.add_brancher({"greedy", "", [](const Array& /*parent*/, ColumnSpace& space) {
                           Gecode::assign(space, space.arguments().slice(0, 1, 1), Gecode::BOOL_ASSIGN_MIN());
                         }});
  registry.use_brancher("greedy");
  is_caught(*registry.make(family(), "orthogonality"), "the brancher loses a solution", 3);
}

TEST_CASE("a filter that looks at too few sets of columns is caught") {
  struct Planted : NoFullWord {
    void filter(const Array& parent, ColumnList& columns) const override {
      filter_by_rule(Agreements{column_products(parent, parent.columns() - 1, 2), parent.runs()}, columns);
    }
  };
  is_caught(Planted(), "the filter accepts a non-solution", 4);
}

TEST_CASE("a constraint that is not invariant is caught, with the kind of change") {
  struct OfLevels : NoFullWord {
    [[nodiscard]] bool holds(const Array& array) const override { return full_words(array, 1) == 0; }
  };
  struct OfRuns : NoFullWord {
    [[nodiscard]] bool holds(const Array& array) const override { return array.rows()[0] == array.rows()[1]; }
  };
  struct OfColumns : NoFullWord {
    [[nodiscard]] bool holds(const Array& array) const override {
      return array.columns() < 3 || full_words(array.project(std::vector{0, 1, 2})) == 0;
    }
  };
  is_caught(OfLevels(), "not invariant under isomorphism: these arrays differ only in the order of their levels", 6);
  is_caught(OfRuns(), "order of their runs", 6);
  is_caught(OfColumns(), "order of their columns", 10);
}

TEST_CASE("a false claim to be hereditary is caught") {
  struct Relative : NoFullWord {
    [[nodiscard]] bool holds(const Array& array) const override { return full_words(array) <= array.columns() / 4; }
  };
  // No array that a search would reach shows this one, since the root breaks it.
  struct NoRepeats : NoFullWord {
    [[nodiscard]] bool holds(const Array& array) const override {
      const std::vector<std::vector<int>> runs = array.select_runs(array.sorted_order()).rows();
      return std::adjacent_find(runs.begin(), runs.end()) == runs.end();
    }
  };
  is_caught(Relative(), "it is not hereditary", 4);
  is_caught(NoRepeats(), "it is not hereditary", 5);
}

TEST_CASE("a score that picks a wrong parent is caught") {
  struct Planted : NoFullWord, ColumnScore {
    [[nodiscard]] bool holds(const Array& array) const override { return full_words(array) <= array.columns() / 4; }
    [[nodiscard]] const ColumnScore* score() const override { return this; }
    [[nodiscard]] std::vector<std::int64_t> scores(const Array& array) const override {
      return std::vector<std::int64_t>(array.columns());
    }
  };
  is_caught(Planted(), "its score picks a wrong parent", 4);
}

TEST_CASE("a settled order that is too high is caught") {
  struct Planted : NoFullWord {
    [[nodiscard]] int settled_order() const override { return 3; }
  };
  is_caught(Planted(), "their A3 differ", 6);
}

TEST_CASE("a name that leaves out the value is refused") {
  Registry registry = Registry::standard();
  registry.add({"planted", "V", "", [](const Family&, std::string_view) { return std::make_shared<NoFullWord>(); }});
  CHECK_THROWS_WITH_AS(static_cast<void>(registry.make(family(), "planted=3")), doctest::Contains("name()"),
                       InputError);
}

TEST_CASE("for enumerations only, a column may be kept wrongly only if a later step drops it") {
  // At most one full word, scored by the full words that hold a column.
  struct Scored : NoFullWord, ColumnScore {
    [[nodiscard]] bool holds(const Array& array) const override { return full_words(array) <= 1; }
    [[nodiscard]] const ColumnScore* score() const override { return this; }
    [[nodiscard]] std::vector<std::int64_t> scores(const Array& array) const override {
      std::vector<std::int64_t> all(array.columns());
      for (int c = 0; c < array.columns() && array.columns() > 3; ++c) all[c] = -full_words(array.without(c));
      return all;
    }
  };
  struct LeftToFilter : Scored {
    [[nodiscard]] std::unique_ptr<const Prepared> prepare(const Array& /*parent*/, int /*levels*/) const override {
      return prepare_rule(Agreements{{}, 0});
    }
  };
  struct KeepsAll : Scored {
    void filter(const Array& /*parent*/, ColumnList& /*columns*/) const override {}
  };
  struct LosesSome : Scored {
    void filter(const Array& parent, ColumnList& columns) const override { NoFullWord().filter(parent, columns); }
  };
  const auto lenient_fault = [](const Constraint& constraint) {
    return test_constraint(family(), constraint, {.walks = 2, .enumeration_only = true}).fault.value_or("");
  };
  is_caught(LeftToFilter(), "the propagator accepts a non-solution", 7);
  CHECK(lenient_fault(LeftToFilter()).empty());
  CHECK(lenient_fault(KeepsAll()).find("the filter accepts a non-solution") != std::string::npos);
  CHECK(lenient_fault(LosesSome()).find("the filter loses a solution") != std::string::npos);
  // Without a score, the option changes nothing.
  CHECK(lenient_fault(Counting(17)).find("the propagator accepts a non-solution") != std::string::npos);
}

TEST_CASE("a stop ends the test, and the report says so") {
  Stop stop;
  stop.request();
  const HarnessReport report = test_constraint(family(), Counting(12), {.stop = &stop});
  CHECK_FALSE(report.complete);
  CHECK(report.parents == 0);
}

TEST_CASE("a parent with too many columns is sampled" * doctest::test_suite("slow")) {
  const Family large = Family::make(32, 2, {2}, 4);
  const HarnessOptions options{.walks = 1, .assignments = 2};
  const HarnessReport report = test_constraint(large, *Registry::standard().make(large, "max-j3=8"), options);
  CHECK_MESSAGE(!report.fault, report.fault.value_or(""));
  CHECK(report.sampled_parents == 2);
  CHECK(report.accepted > 0);
  CHECK(report.rejected > 0);
  CHECK(test_constraint(large, Counting(20), options).fault.value_or("").find("loses a solution") != std::string::npos);
}
