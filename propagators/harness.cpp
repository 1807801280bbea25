#include "propagators/harness.hpp"

#include <algorithm>
#include <numeric>
#include <random>

#include <fmt/format.h>
#include <gecode/search.hh>

#include "oa/check/columns.hpp"
#include "propagators/column_score.hpp"
#include "propagators/column_space.hpp"
#include "propagators/even_split.hpp"
#include "symmetry/array_symmetry.hpp"

namespace oasolve {
namespace {

using Entries = std::vector<int>;

struct Fault {
  std::string text;
};

/// A decision on one variable: the run has the level, or has not.
struct Decision {
  int run;
  int level;
  bool has;
};

class Trial {
 public:
  Trial(const Family& family, const Constraint& constraint, std::uint64_t seed, HarnessReport& report)
      : family_(family), constraint_(constraint), random_(seed), report_(report) {}

  /// Grows one array from the root, and tests each parent on the way.
  void walk(int assignments) {
    parent_ = family_.root();
    std::vector<Entries> inherited;
    while (parent_.columns() < family_.columns() && constraint_.holds(parent_)) {
      levels_ = family_.levels[parent_.columns()];
      const auto orthogonal = check::orthogonal_columns(parent_.rows(), parent_.levels(), family_.strength, levels_);
      std::vector<Entries> accepted;
      for (const Entries& column : orthogonal) {
        if (constraint_.holds(child(column))) accepted.push_back(column);
      }
      ++report_.parents;
      report_.accepted += accepted.size();
      report_.rejected += orthogonal.size() - accepted.size();

      for (int i = 0; i < assignments && !orthogonal.empty(); ++i) test_definition(pick(orthogonal));
      for (int i = 0; i < assignments; ++i)
        test_propagator(decisions(orthogonal, i == 0 ? 0 : draw(parent_.runs())), accepted);
      count_early_prunings(orthogonal, 40 * assignments);
      if (!constraint_.hereditary()) {
        test_filter(orthogonal, accepted);
        test_score(accepted);
      } else if (!inherited.empty() && parent_.levels().back() == levels_) {
        // A search has let orthogonality filter the list first, unless this is orthogonality.
        if (constraint_.name() != "orthogonality") {
          std::erase_if(inherited,
                        [&](const Entries& c) { return !std::binary_search(orthogonal.begin(), orthogonal.end(), c); });
        }
        test_filter(inherited, accepted);
      }
      if (accepted.empty()) return;

      // Parents keep their equal runs next to each other.
      const Array grown = child(pick(accepted));
      const std::vector<int> order = grown.sorted_order();
      parent_ = grown.select_runs(order);
      inherited = accepted;
      for (std::size_t i = 0; i < accepted.size(); ++i) {
        for (std::size_t run = 0; run < order.size(); ++run) inherited[i][run] = accepted[i][order[run]];
      }
    }
  }

 private:
  int draw(std::size_t count) { return static_cast<int>(random_() % count); }
  const Entries& pick(const std::vector<Entries>& columns) { return columns[draw(columns.size())]; }

  std::vector<int> random_order(int count) {
    std::vector<int> order(count);
    std::iota(order.begin(), order.end(), 0);
    for (int i = count; i > 1; --i) std::swap(order[i - 1], order[draw(i)]);
    return order;
  }

  [[nodiscard]] Array child(const Entries& column) const {
    Array array = parent_;
    array.append_entries(levels_, std::vector<Level>(column.begin(), column.end()));
    return array;
  }

  [[nodiscard]] Entries entries(Column column) const {
    std::vector<Level> levels(parent_.runs());
    unpack(column, levels);
    return {levels.begin(), levels.end()};
  }

  [[nodiscard]] ColumnList list_of(const std::vector<Entries>& columns) const {
    ColumnList list(parent_.runs(), levels_);
    for (const Entries& column : columns) pack(std::vector<Level>(column.begin(), column.end()), list.extend(1));
    return list;
  }

  [[noreturn]] void fail(std::string_view what, const Array& array) const {
    std::string text =
        fmt::format("{}: {}. The array, one column to a line, the new one last:", constraint_.name(), what);
    for (int column = 0; column < array.columns(); ++column) {
      text += fmt::format("\n{}", fmt::join(array.entries(column), " "));
    }
    throw Fault{text};
  }

  void expect_same(std::vector<Entries> found, std::vector<Entries> expected, std::string_view who) const {
    std::sort(found.begin(), found.end());
    std::sort(expected.begin(), expected.end());
    const auto [extra, missing] = std::mismatch(found.begin(), found.end(), expected.begin(), expected.end());
    if (missing != expected.end() && (extra == found.end() || *missing < *extra)) {
      fail(fmt::format("{} loses a solution", who), child(*missing));
    }
    if (extra == found.end()) return;
    const bool repeated = std::binary_search(expected.begin(), expected.end(), *extra);
    fail(fmt::format("{} {}", who, repeated ? "gives a solution twice" : "accepts a non-solution"), child(*extra));
  }

  void test_definition(const Entries& column) {
    const Array array = child(column);
    Relabelling shuffle{random_order(array.runs()), std::vector<int>(array.columns()), {}};
    std::iota(shuffle.columns.begin(), shuffle.columns.end(), 0);
    for (int c = 0; c < array.columns(); ++c) {
      if (const int other = draw(c + 1); array.levels(other) == array.levels(c))
        std::swap(shuffle.columns[c], shuffle.columns[other]);
      shuffle.levels.push_back(random_order(array.levels(c)));
    }
    const Array image = relabel(array, shuffle);
    if (constraint_.holds(image) != constraint_.holds(array)) fail("it is not invariant under isomorphism", array);

    std::vector<std::int64_t> scores(array.columns());
    if (const ColumnScore* score = constraint_.score()) {
      scores = score->scores(array);
      const std::vector<std::int64_t> moved = score->scores(image);
      for (int c = 0; c < array.columns(); ++c) {
        if (moved[c] != scores[shuffle.columns[c]]) fail("its score is not invariant under isomorphism", array);
      }
    }
    if (!constraint_.holds(array)) return;
    std::int64_t highest = scores.back();
    for (int c = 0; c < array.columns(); ++c)
      highest = std::max(highest, array.levels(c) == levels_ ? scores[c] : highest);
    for (int c = 0; c < array.columns(); ++c) {
      if (array.levels(c) != levels_ || scores[c] != highest || constraint_.holds(array.without(c))) continue;
      fail(fmt::format("it {}, but breaks when column {} is deleted",
                       constraint_.hereditary() ? "claims to be hereditary" : "gives the highest score", c + 1),
           array);
    }
  }

  /// Decisions that one of the columns obeys, but for one that is sometimes turned round.
  std::vector<Decision> decisions(const std::vector<Entries>& columns, int count) {
    const Entries model = columns.empty() ? Entries(parent_.runs()) : pick(columns);
    std::vector<Decision> made;
    for (const int run : random_order(parent_.runs())) {
      for (int level = 1; level < levels_ && count > 0; ++level) {
        if (levels_ == 2 || draw(4) != 0) made.push_back({run, level, model[run] == level});
      }
      --count;
    }
    if (!made.empty() && draw(4) == 0) made.back().has = !made.back().has;
    return made;
  }

  [[nodiscard]] std::unique_ptr<ColumnSpace> space_with(const std::vector<const Prepared*>& all,
                                                        const std::vector<Decision>& made) const {
    auto space = std::make_unique<ColumnSpace>(parent_.runs(), levels_);
    for (const Prepared* prepared : all) prepared->post(*space);
    for (const Decision& decision : made) {
      Gecode::rel(*space, Gecode::BoolVar(space->variable(decision.run, decision.level)), Gecode::IRT_EQ,
                  decision.has ? 1 : 0);
    }
    return space;
  }

  void test_propagator(const std::vector<Decision>& made, std::vector<Entries> expected) {
    for (const Decision& decision : made) {
      std::erase_if(expected, [&](const Entries& c) { return (c[decision.run] == decision.level) != decision.has; });
    }
    const auto cells = prepare_even_split(parent_, family_.strength - 1, levels_);
    const auto prepared = constraint_.prepare(parent_, levels_);
    std::vector<const Prepared*> all{prepared.get()};
    if (constraint_.name() != "orthogonality") all.push_back(cells.get());
    const std::unique_ptr<ColumnSpace> space = space_with(all, made);
    if (!space->failed()) prepared->branch(*space);
    Gecode::BoolVarArgs variables;
    for (const auto& view : space->variables()) variables << Gecode::BoolVar(view);
    Gecode::branch(*space, variables, Gecode::BOOL_VAR_NONE(), Gecode::BOOL_VAL_RND(Gecode::Rnd(draw(1000) + 1)));

    Gecode::Search::Options options;
    options.c_d = 1 + draw(8);
    options.a_d = 1 + draw(8);
    Gecode::DFS<ColumnSpace> engine(space.get(), options);
    std::vector<Entries> found;
    while (found.size() <= expected.size()) {
      const std::unique_ptr<ColumnSpace> solved(engine.next());
      if (!solved) break;
      found.push_back(entries(solved->solution()));
    }
    // A search that was cut short has found too much; do not blame it for what it has not reached.
    if (found.size() > expected.size()) {
      std::sort(found.begin(), found.end());
      std::erase_if(expected, [&](const Entries& c) { return !std::binary_search(found.begin(), found.end(), c); });
    }
    expect_same(found, expected, fmt::format("the propagator (cloned every {} nodes)", options.c_d));
  }

  void count_early_prunings(const std::vector<Entries>& orthogonal, int tries) {
    const auto cells = prepare_even_split(parent_, family_.strength - 1, levels_);
    const auto prepared = constraint_.prepare(parent_, levels_);
    for (int i = 0; i < tries; ++i) {
      const std::vector<Decision> made = decisions(orthogonal, draw(parent_.runs()));
      const auto free_after = [&](const std::vector<const Prepared*>& all) {
        const std::unique_ptr<ColumnSpace> space = space_with(all, made);
        Gecode::StatusStatistics statistics;
        if (space->status(statistics) == Gecode::SS_FAILED) return -1;
        const auto& variables = space->variables();
        return static_cast<int>(
            std::count_if(variables.begin(), variables.end(), [](auto x) { return !x.assigned(); }));
      };
      const int before = constraint_.name() == "orthogonality" ? free_after({}) : free_after({cells.get()});
      report_.early_prunings += before > 0 && free_after({cells.get(), prepared.get()}) < before ? 1 : 0;
    }
  }

  void test_filter(const std::vector<Entries>& offered, const std::vector<Entries>& accepted) const {
    ColumnList list = list_of(offered);
    constraint_.filter(parent_, list);
    std::vector<Entries> kept;
    for (std::size_t i = 0; i < list.size(); ++i) kept.push_back(entries(list[i]));
    expect_same(kept, accepted, "the filter, or else the claim to be hereditary,");
  }

  void test_score(const std::vector<Entries>& accepted) const {
    ColumnList bulk = list_of(accepted);
    ColumnList plain = bulk;
    const std::vector<Standing> standings = constraint_.score()->keep_highest(parent_, bulk);
    const std::vector<Standing> expected = constraint_.score()->ColumnScore::keep_highest(parent_, plain);
    if (standings != expected ||
        !std::equal(bulk.packed().begin(), bulk.packed().end(), plain.packed().begin(), plain.packed().end())) {
      fail("the bulk form of its score differs from the definition on this parent", parent_);
    }
  }

  const Family& family_;
  const Constraint& constraint_;
  std::mt19937_64 random_;
  HarnessReport& report_;
  Array parent_;
  int levels_ = 0;
};

}  // namespace

HarnessReport test_constraint(const Family& family, const Constraint& constraint, const HarnessOptions& options) {
  HarnessReport report;
  Trial trial(family, constraint, options.seed, report);
  try {
    for (int walk = 0; walk < options.walks; ++walk) trial.walk(options.assignments);
  } catch (const Fault& fault) {
    report.fault = fault.text;
  }
  return report;
}

}  // namespace oasolve
