/// The lattice as a Gecode propagator on the binary variables of the new column, and its brancher.
///
/// A node of Gecode's costs as much as dozens of the tree's. So the propagator stands at a node of the tree, and one
/// propagation walks many nodes below it. It drops the solutions that the variables rule out, fails if nothing is
/// left, and, if the subtree is finished, assigns what its solutions agree on. The brancher makes an alternative of
/// each solution and of each node left open.
#include "propagators/lattice/propagator.hpp"

#include <algorithm>
#include <memory>

#include "oasolve/column_space.hpp"

namespace oasolve::lattice {
namespace {

/// A few milliseconds of walking, so that a request to stop is soon seen.
constexpr std::int64_t nodes_per_walk = 1 << 15;
constexpr std::int64_t nodes_per_short_walk = 1 << 8;

/// For each level and set, how many runs have the level, and how many may.
class Ranges {
 public:
  Ranges(const CountSystem& system, const PartialColumn& column)
      : system_(system), least_(system.levels * system.sets()), most_(least_.size()) {
    for (int level = 0, place = 0; level < system.levels; ++level) {
      for (int set = 0; set < system.sets(); ++set, ++place) {
        for (const int run : system.runs[set]) {
          least_[place] += (column.has(level, run / word_bits) >> (run % word_bits)) & 1;
          most_[place] += (column.may(level, run / word_bits) >> (run % word_bits)) & 1;
        }
      }
    }
  }

  /// The counts, if every run has its level.
  [[nodiscard]] std::span<const Count> least() const {
    return std::span(least_).subspan(system_.level_of(0) * system_.sets());
  }

  [[nodiscard]] bool allow(const Counts& counts) const {
    const int first = system_.level_of(0) * system_.sets();
    int misses = 0;
    for (std::size_t place = 0; place < counts.size(); ++place) {
      misses += (counts[place] < least_[first + place] ? 1 : 0) + (counts[place] > most_[first + place] ? 1 : 0);
    }
    return misses == 0;
  }

  /// A level that has all that any solution gives it in a set gets no more, and one that may have no more than they
  /// all give it gets those.
  [[nodiscard]] bool narrow(PartialColumn& column, const std::vector<Counts>& solutions) const {
    for (int level = 0, place = 0; level < system_.levels; ++level) {
      for (int set = 0; set < system_.sets(); ++set, ++place) {
        const auto all_give = [&](int count) {
          return std::all_of(solutions.begin(), solutions.end(),
                             [&](const Counts& counts) { return system_.count(counts, set, level) == count; });
        };
        if (least_[place] == most_[place]) continue;
        const bool full = all_give(least_[place]);
        if (!full && !all_give(most_[place])) continue;
        for (const int run : system_.runs[set]) {
          const int word = run / word_bits;
          const Word open = (Word{1} << (run % word_bits)) & column.may(level, word) & ~column.has(level, word);
          if (!(full ? column.forbid(level, word, open) : column.fix(level, word, open))) return false;
        }
      }
    }
    return true;
  }

 private:
  const CountSystem& system_;
  std::vector<Count> least_;
  std::vector<Count> most_;
};

/// Gives the runs of each set their levels in rising order.
bool arrange(const CountSystem& system, const Counts& counts, PartialColumn& column) {
  const int words = column.words();
  std::vector<Word> masks(static_cast<std::size_t>(system.levels) * words);
  for (int set = 0; set < system.sets(); ++set) {
    const int* run = system.runs[set].data();
    if (system.levels == 2) {
      const int zeros = system.count(counts, set, 0);
      for (int i = 0; i < system.size(set); ++i) set_bit(&masks[i < zeros ? 0 : words], run[i]);
      continue;
    }
    for (int level = 0; level < system.levels; ++level) {
      for (int left = system.count(counts, set, level); left > 0; --left) set_bit(&masks[level * words], *run++);
    }
  }
  for (int level = 0; level < system.levels; ++level) {
    for (int word = 0; word < words; ++word) {
      if (!column.fix(level, word, masks[level * words + word])) return false;
    }
  }
  return true;
}

/// Holds the LatticePropagator and no other, so that it can be found in a space.
Gecode::PropagatorGroup lattice_group() {
  static const Gecode::PropagatorGroup group;
  return group;
}

class LatticePropagator final : public Gecode::Propagator {
 public:
  LatticePropagator(ColumnSpace& space, const Tree& tree, Arrangement arrangement)
      : Gecode::Propagator(space(lattice_group())), tree_(&tree), arrangement_(arrangement), count_(space.count()) {
    space.notice(*this, Gecode::AP_DISPOSE);
    space.variables().subscribe(space, *this, Gecode::Int::PC_BOOL_VAL);
    reschedule(space);
  }

  LatticePropagator(Gecode::Space& home, LatticePropagator& other)
      : Gecode::Propagator(home, other),
        tree_(other.tree_),
        arrangement_(other.arrangement_),
        count_(other.count_),
        budget_(other.budget_),
        seed_(other.seed_),
        at_root_(other.at_root_),
        node_(other.node_),
        findings_(other.findings_) {}

  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) LatticePropagator(home, *this); }

  /// Its clone, while the space is being cloned. Gecode clones propagators before branchers.
  [[nodiscard]] LatticePropagator* clone() const { return static_cast<LatticePropagator*>(fwd()); }

  std::size_t dispose(Gecode::Space& home) override {
    home.ignore(*this, Gecode::AP_DISPOSE);
    // It is never subsumed, so the space is going too, and the subscriptions with it.
    std::destroy_at(&node_);
    std::destroy_at(&findings_);
    Gecode::Propagator::dispose(home);
    return sizeof(*this);
  }

  [[nodiscard]] Gecode::PropCost cost(const Gecode::Space& /*home*/,
                                      const Gecode::ModEventDelta& /*events*/) const override {
    return findings_ ? Gecode::PropCost::unary(Gecode::PropCost::LO) : Gecode::PropCost::crazy(Gecode::PropCost::HI, 4);
  }

  void reschedule(Gecode::Space& home) override {
    Gecode::Int::BoolView::schedule(home, *this, Gecode::Int::ME_BOOL_VAL);
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta& /*events*/) override {
    auto& space = static_cast<ColumnSpace&>(home);
    PartialColumn column = space.column();
    const bool consistent = space.read_variables() && prune(column) && space.write_variables();
    if (count_ != nullptr) {
      ++count_->calls;
      count_->failures += consistent ? 0 : 1;
    }
    return consistent ? Gecode::ES_FIX : Gecode::ES_FAILED;
  }

  [[nodiscard]] const std::shared_ptr<const Findings>& findings() const { return findings_; }
  [[nodiscard]] bool decided() const { return findings_->open.empty() && findings_->solutions.size() == 1; }
  [[nodiscard]] std::uint64_t seed() const { return seed_; }
  void shorten_walks() { budget_ = nodes_per_short_walk; }
  void shuffle(std::uint64_t seed) {
    shorten_walks();
    seed_ = seed | 1;
  }

  /// Moves to a solution or an open node, which are numbered in that order.
  void move_to(Gecode::Space& home, const Findings& findings, std::size_t index) {
    if (index < findings.solutions.size()) {
      findings_ = std::make_shared<const Findings>(Findings{{findings.solutions[index]}, {}});
    } else {
      node_ = findings.open[index - findings.solutions.size()];
      findings_.reset();
    }
    at_root_ = false;
    if (seed_ != 0) shuffle(scramble(seed_ + index));
    reschedule(home);
  }

 private:
  bool prune(PartialColumn& column) {
    const CountSystem& system = tree_->system();
    if (!findings_) {
      keep(tree_->walk(node_, budget()));
      node_.clear();
    }
    for (int before = -1; before != column.changes();) {
      before = column.changes();
      if (arrangement_ == Arrangement::rising && decided()) return arrange(system, findings_->solutions[0], column);
      const Ranges ranges(system, column);
      if (column.count_open() == 0 && !findings_->open.empty()) {
        if (!system.solved_by(ranges.least())) return false;
        // Below the root only the walk can tell whether the column belongs to this node or to another.
        if (at_root_) keep({{{ranges.least().begin(), ranges.least().end()}}, {}});
      }
      const auto ruled_out = [&](const Counts& counts) { return !ranges.allow(counts); };
      if (std::any_of(findings_->solutions.begin(), findings_->solutions.end(), ruled_out)) {
        Findings left = *findings_;
        std::erase_if(left.solutions, ruled_out);
        keep(std::move(left));
        before = -1;
      }
      if (!findings_->open.empty()) return true;
      if (findings_->solutions.empty() || !ranges.narrow(column, findings_->solutions)) return false;
    }
    return true;
  }

  void keep(Findings findings) { findings_ = std::make_shared<const Findings>(std::move(findings)); }

  [[nodiscard]] std::int64_t budget() const {
    // A random search branches on each z in the upper half of the tree.
    return seed_ != 0 && 2 * static_cast<int>(node_.size()) < tree_->dimension() ? 0 : budget_;
  }

  const Tree* tree_;
  Arrangement arrangement_;
  PropagatorCount* count_;
  std::int64_t budget_ = nodes_per_walk;
  std::uint64_t seed_ = 0;
  bool at_root_ = true;
  Node node_;                                 ///< Where to walk next,
  std::shared_ptr<const Findings> findings_;  ///< if this is null.
};

/// Carries the findings, because a commit may run on a space that never walked.
class Alternatives final : public Gecode::Choice {
 public:
  Alternatives(const Gecode::Brancher& brancher, std::shared_ptr<const Findings> found, std::uint64_t seed)
      : Gecode::Choice(brancher, found->solutions.size() + found->open.size()),
        findings(std::move(found)),
        first(seed == 0
                  ? 0
                  : scramble(seed) % (findings->solutions.empty() ? alternatives() : findings->solutions.size())) {}

  std::shared_ptr<const Findings> findings;
  std::size_t first;
};

class LatticeBrancher final : public Gecode::Brancher {
 public:
  LatticeBrancher(Gecode::Space& home, LatticePropagator& propagator)
      : Gecode::Brancher(home), propagator_(&propagator) {}
  LatticeBrancher(Gecode::Space& home, LatticeBrancher& other)
      : Gecode::Brancher(home, other), propagator_(other.propagator_->clone()) {}

  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) LatticeBrancher(home, *this); }

  std::size_t dispose(Gecode::Space& home) override {
    Gecode::Brancher::dispose(home);
    return sizeof(*this);
  }

  [[nodiscard]] bool status(const Gecode::Space& /*home*/) const override { return !propagator_->decided(); }

  const Gecode::Choice* choice(Gecode::Space& /*home*/) override {
    return new Alternatives(*this, propagator_->findings(), propagator_->seed());
  }

  const Gecode::Choice* choice(const Gecode::Space& /*home*/, Gecode::Archive& /*archive*/) override {
    throw std::logic_error("choices of the lattice brancher cannot be archived");
  }

  Gecode::ExecStatus commit(Gecode::Space& home, const Gecode::Choice& choice, unsigned int alternative) override {
    const auto& all = static_cast<const Alternatives&>(choice);
    propagator_->move_to(home, *all.findings, (all.first + alternative) % all.alternatives());
    return Gecode::ES_OK;
  }

 private:
  LatticePropagator* propagator_;
};

LatticePropagator* find_propagator(ColumnSpace& space) {
  if (space.failed()) return nullptr;
  const Gecode::Propagators found(space, lattice_group());
  return found() ? &static_cast<LatticePropagator&>(const_cast<Gecode::Propagator&>(found.propagator())) : nullptr;
}

}  // namespace

void post(ColumnSpace& space, const Tree& tree, Arrangement arrangement) {
  if (!space.failed()) new (space) LatticePropagator(space, tree, arrangement);
}

void branch(ColumnSpace& space) {
  if (LatticePropagator* propagator = find_propagator(space)) new (space) LatticeBrancher(space, *propagator);
}

void shorten_walks(ColumnSpace& space) {
  if (LatticePropagator* propagator = find_propagator(space)) propagator->shorten_walks();
}

void shuffle(ColumnSpace& space, std::uint64_t seed) {
  if (LatticePropagator* propagator = find_propagator(space)) propagator->shuffle(seed);
}

}  // namespace oasolve::lattice
