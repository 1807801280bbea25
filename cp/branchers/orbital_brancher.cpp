// Orbital branching (Ostrowski, Linderoth, Rossi and Smriglio 2011). Let G keep the solutions below a node. For the
// first free variable, "run r has level l", branch on: it has, against: no run in the orbit of r has. A solution that
// neither branch holds is mapped by G into the first. That branch goes on with the stabiliser of r, the second with G.
//
// H keeps the constraints and the order inside equal runs, but not the order in which levels first appear. So the
// branching is plain until the runs fixed from the top have settled that order, and G starts as the subgroup that fixes
// each of those runs.

#include "cp/branchers/orbital_brancher.hpp"

#include "oasolve/column_space.hpp"

namespace oasolve {
namespace {

/// In place of a group's number while the order of the levels is open.
constexpr int unsettled = -2;

class OrbitChoice final : public Gecode::Choice {
 public:
  OrbitChoice(const Gecode::Brancher& brancher, int chosen, int acting)
      : Gecode::Choice(brancher, 2), variable(chosen), group(acting) {}

  void archive(Gecode::Archive& archive) const override {
    Gecode::Choice::archive(archive);
    archive << variable << group;
  }

  int variable;
  int group;
};

class OrbitalBrancher final : public Gecode::Brancher {
 public:
  OrbitalBrancher(ColumnSpace& space, StabiliserTree& tree)
      : Gecode::Brancher(space),
        tree_(&tree),
        group_(tree[StabiliserTree::whole_group].trivial() ? StabiliserTree::trivial : unsettled) {}

  OrbitalBrancher(Gecode::Space& home, OrbitalBrancher& other)
      : Gecode::Brancher(home, other),
        tree_(other.tree_),
        group_(other.group_),
        to_fix_(other.to_fix_),
        first_free_(other.first_free_) {}

  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) OrbitalBrancher(home, *this); }

  [[nodiscard]] bool status(const Gecode::Space& home) const override {
    const auto& variables = static_cast<const ColumnSpace&>(home).variables();
    while (first_free_ < variables.size() && variables[first_free_].assigned()) ++first_free_;
    return first_free_ < variables.size();
  }

  const Gecode::Choice* choice(Gecode::Space& home) override {
    int group = group_;
    if (group == unsettled) {
      group = group_of_prefix(static_cast<ColumnSpace&>(home));
    } else if (to_fix_ >= 0) {
      group = tree_->fixing(group, to_fix_);
    }
    return new OrbitChoice(*this, first_free_, group);
  }

  const Gecode::Choice* choice(const Gecode::Space& /*home*/, Gecode::Archive& archive) override {
    int variable = 0;
    int group = 0;
    archive >> variable >> group;
    return new OrbitChoice(*this, variable, group);
  }

  Gecode::ExecStatus commit(Gecode::Space& home, const Gecode::Choice& any, unsigned alternative) override {
    auto& space = static_cast<ColumnSpace&>(home);
    const auto& made = static_cast<const OrbitChoice&>(any);
    group_ = made.group;
    to_fix_ = -1;
    const int run = made.variable / (space.levels() - 1);
    const int level = made.variable % (space.levels() - 1) + 1;
    bool consistent = space.decide(run, level, alternative == 0);
    if (group_ >= 0 && alternative == 0) {
      to_fix_ = run;  // The stabiliser is computed only if this branch survives propagation.
    } else if (group_ >= 0) {
      const Group& group = (*tree_)[group_];
      for (int other = group.next_in_orbit(run); other != run && consistent; other = group.next_in_orbit(other)) {
        consistent = space.decide(other, level, false);
      }
    }
    return consistent ? Gecode::ES_OK : Gecode::ES_FAILED;
  }

  std::size_t dispose(Gecode::Space& home) override {
    Gecode::Brancher::dispose(home);
    return sizeof(*this);
  }

 private:
  /// The order is settled at the first run with the last level but one. Every decision so far was on a run up to it.
  [[nodiscard]] int group_of_prefix(const ColumnSpace& space) const {
    const int fixed_runs = first_free_ / (space.levels() - 1);
    int last = 0;
    while (space.levels() > 2 && last < fixed_runs && !space.variable(last, space.levels() - 2).one()) ++last;
    if (last >= fixed_runs) return unsettled;
    int group = StabiliserTree::whole_group;
    for (int run = 0; run <= last; ++run) group = tree_->fixing(group, run);
    return group;
  }

  StabiliserTree* tree_;
  int group_;
  int to_fix_ = -1;
  mutable int first_free_ = 0;
};

}  // namespace

int StabiliserTree::fixing(int group, int run) {
  if (group == trivial || !groups_[group].moves(run)) return group;
  const auto key = std::pair(group, run);
  if (const auto found = known_.find(key); found != known_.end()) return found->second;
  Group stabiliser = groups_[group].stabiliser(run);
  if (stabiliser.trivial()) return known_[key] = trivial;
  groups_.push_back(std::move(stabiliser));
  return known_[key] = static_cast<int>(groups_.size()) - 1;
}

void branch_on_orbits(ColumnSpace& space, StabiliserTree& stabilisers) {
  if (space.failed()) return;
  if (Gecode::BrancherGroup::all.size(space) == 0) space.promise_mask_branching();
  if (!space.failed()) new (space) OrbitalBrancher(space, stabilisers);
}

}  // namespace oasolve
