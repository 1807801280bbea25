// A search with the propagator must find exactly the columns that the definition accepts. Where it does not, the
// column is replayed on a single space that is never cloned, which tells a wrong rule from wrongly kept state.

#include <algorithm>

#include <fmt/format.h>
#include <gecode/search.hh>

#include "oasolve/rule.hpp"
#include "propagators/harness/step.hpp"
#include "propagators/kernel/even_split.hpp"

namespace oasolve::harness {
namespace {

/// A decision on one variable: the run has the level, or has not.
struct Decision {
  int run;
  int level;
  bool has;

  [[nodiscard]] bool fits(const Entries& column) const { return (column[run] == level) == has; }
};

using Decisions = std::vector<Decision>;

/// Any rule makes the space see to it that a run has one level.
struct AnyColumn {
  bool prune(PartialColumn& /*column*/) const { return true; }
};

struct SearchStop final : Gecode::Search::Stop {
  explicit SearchStop(const oasolve::Stop& outer) : outer_stop(outer) {}

  bool stop(const Gecode::Search::Statistics& /*statistics*/, const Gecode::Search::Options& /*options*/) override {
    return outer_stop.requested();
  }

  const oasolve::Stop& outer_stop;
};

/// The constraint, newly prepared, and what a search always posts beside it.
class Model {
 public:
  explicit Model(const Step& step)
      : step_(step),
        beside_(step.constraint.is_orthogonality() ? prepare_rule(AnyColumn())
                                                   : prepare_even_split(step.parent, step.strength - 1, step.levels)),
        own_(step.constraint.prepare(step.parent, step.levels)) {}

  [[nodiscard]] std::unique_ptr<ColumnSpace> space(const Decisions& made, bool with_own = true) const {
    step_.stop.throw_if_requested();
    auto space = std::make_unique<ColumnSpace>(step_.parent.runs(), step_.levels);
    if (with_own) own_->post(*space);
    if (!space->failed()) beside_->post(*space);
    for (const Decision& decision : made) decide(*space, decision);
    return space;
  }

  /// It passes over tolerated columns, and stops after `max_columns` others.
  [[nodiscard]] std::vector<Entries> search(const Decisions& made, bool own_brancher, std::size_t max_columns,
                                            RandomGenerator random) const {
    const std::unique_ptr<ColumnSpace> root = space(made);
    if (own_brancher && !root->failed()) own_->branch(*root);
    Gecode::branch(*root, root->arguments(), Gecode::BOOL_VAR_NONE(),
                   Gecode::BOOL_VAL_RND(Gecode::Rnd(random.below(1000) + 1)));
    SearchStop stop(step_.stop);
    Gecode::Search::Options options;
    options.stop = &stop;
    options.c_d = 1 + random.below(8);
    options.a_d = 1 + random.below(8);
    Gecode::DFS<ColumnSpace> engine(root.get(), options);
    std::vector<Entries> found;
    while (found.size() < max_columns) {
      const std::unique_ptr<ColumnSpace> solved(engine.next());
      step_.stop.throw_if_requested();
      if (!solved) break;
      if (Entries column = step_.entries(solved->solution()); !step_.tolerates(column))
        found.push_back(std::move(column));
    }
    return found;
  }

  /// Whether the column is still possible after `made`, and then after each run that `shown` does not leave negative.
  [[nodiscard]] bool keeps(const Entries& column, const Decisions& made, const Entries& shown) const {
    const std::unique_ptr<ColumnSpace> one = space(made);
    Gecode::StatusStatistics statistics;
    bool alive = one->status(statistics) != Gecode::SS_FAILED;
    for_each_variable(column, [&](const Decision& decision) {
      if (!alive || shown[decision.run] < 0) return;
      decide(*one, decision);
      alive = one->status(statistics) != Gecode::SS_FAILED;
    });
    for_each_variable(column, [&](const Decision& decision) {
      alive = alive && one->variable(decision.run, decision.level).in(decision.has ? 1 : 0);
    });
    return alive;
  }

 private:
  static void decide(ColumnSpace& space, const Decision& decision) {
    Gecode::rel(space, Gecode::BoolVar(space.variable(decision.run, decision.level)), Gecode::IRT_EQ,
                decision.has ? 1 : 0);
  }

  template <typename Visit>
  void for_each_variable(const Entries& column, Visit&& visit) const {
    for (int run = 0; run < step_.parent.runs(); ++run) {
      for (int level = 1; level < step_.levels; ++level) visit(Decision{run, level, column[run] == level});
    }
  }

  const Step& step_;
  std::unique_ptr<const Prepared> beside_;
  std::unique_ptr<const Prepared> own_;
};

/// Decisions on some runs that an orthogonal column obeys, but for one that is sometimes turned round.
Decisions draw_decisions(const Step& step, int runs, RandomGenerator& random) {
  const Entries model =
      step.orthogonal.empty() ? Entries(step.parent.runs()) : step.orthogonal[random.below(step.orthogonal.size())];
  std::vector<int> order = random_order(step.parent.runs(), random);
  order.resize(runs);
  Decisions made;
  for (const int run : order) {
    for (int level = 1; level < step.levels; ++level) {
      if (step.levels == 2 || random.below(4) != 0) made.push_back({run, level, model[run] == level});
    }
  }
  if (!made.empty() && random.below(4) == 0) made.back().has = !made.back().has;
  return made;
}

/// A line with runs of the lost column that make the propagator rule it out, none of which can be spared.
std::string min_decided(const Step& step, const Entries& lost) {
  Entries shown = lost;
  if (Model(step).keeps(lost, {}, shown)) return "";
  for (int run = step.parent.runs() - 1; run >= 0; --run) {
    shown[run] = -1;
    if (Model(step).keeps(lost, {}, shown)) shown[run] = lost[run];
  }
  return fmt::format("{}\nIt rules the new column out when no more than that is decided.", line_of("decided", shown));
}

}  // namespace

void test_propagator(const Step& step, int decided_runs, RandomGenerator& random) {
  Decisions made = draw_decisions(step, decided_runs, random);
  for (int run = 0; run < std::ssize(step.fixed); ++run) {
    for (int level = 1; level < step.levels && step.fixed[run] >= 0; ++level) {
      made.push_back({run, level, step.fixed[run] == level});
    }
  }
  std::vector<Entries> expected = step.accepted;
  std::erase_if(expected, [&](const Entries& column) {
    return !std::all_of(made.begin(), made.end(), [&](const Decision& decision) { return decision.fits(column); });
  });
  const RandomGenerator for_search(random.word(), 0);
  const auto search = [&](bool own_brancher) {
    return step.difference(Model(step).search(made, own_brancher, expected.size() + 1, for_search), expected);
  };
  const std::optional<Difference> difference = search(true);
  if (!difference) return;

  const Entries& column = difference->column;
  const bool lost = difference->kind == Difference::lost;
  if (difference->kind != Difference::twice && Model(step).keeps(column, made, column) != lost) {
    step.fail(fmt::format("the propagator {}.", difference->text()), column, lost ? min_decided(step, column) : "");
  }
  if (!search(false)) step.fail(fmt::format("the brancher {}.", difference->text()), column);
  step.fail(fmt::format("the propagator breaks under cloning: it judges this column rightly on a single space, but in "
                        "a search it {}. Copy all its state, and share only what never changes.",
                        difference->text()),
            column);
}

void test_run_by_run(const Step& step, const Entries& accepted) {
  if (!Model(step).keeps(accepted, {}, accepted)) {
    step.fail("the propagator loses a solution.", accepted, min_decided(step, accepted));
  }
}

int count_early_prunings(const Step& step, int tries, RandomGenerator& random) {
  const Model model(step);
  const auto open_after = [&](const Decisions& made, bool with_own) {
    const std::unique_ptr<ColumnSpace> space = model.space(made, with_own);
    Gecode::StatusStatistics statistics;
    if (space->status(statistics) == Gecode::SS_FAILED) return -1;
    const auto& variables = space->variables();
    return static_cast<int>(std::count_if(variables.begin(), variables.end(), [](auto x) { return !x.assigned(); }));
  };
  int count = 0;
  for (int i = 0; i < tries; ++i) {
    const Decisions made = draw_decisions(step, random.below(step.parent.runs()), random);
    const int before = open_after(made, false);
    count += before > 0 && open_after(made, true) < before ? 1 : 0;
  }
  return count;
}

}  // namespace oasolve::harness
