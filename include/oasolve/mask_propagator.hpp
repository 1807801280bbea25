#pragma once

#include "oasolve/column_space.hpp"

namespace oasolve {

/// A Gecode propagator on all variables of the new column, for a rule that works on their bit masks.
/// One propagator serves a whole family of cells, because each one more makes every clone of a space slower.
///
/// `Derived` has a member `bool prune(PartialColumn&)`, which narrows the column until it can do no more, and returns
/// false if no solution is left. It is posted by `new (space) Derived(space, ...)`, and cloned through a constructor
/// `Derived(Gecode::Space&, Derived&)`. Spaces are freed without destructors, so it must own no memory but theirs.
template <typename Derived, Gecode::PropCost::Mod Cost = Gecode::PropCost::HI>
class MaskPropagator : public Gecode::Propagator {
 public:
  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta& /*events*/) final {
    ColumnSpace& space = of(home);
    PartialColumn column = space.column();
    const bool consistent =
        space.read_variables() && static_cast<Derived*>(this)->prune(column) && space.write_variables();
    if (count_ != nullptr) {
      ++count_->calls;
      count_->failures += consistent ? 0 : 1;
    }
    return consistent ? Gecode::ES_FIX : Gecode::ES_FAILED;
  }

  Gecode::Actor* copy(Gecode::Space& home) final { return new (home) Derived(home, *static_cast<Derived*>(this)); }

  [[nodiscard]] Gecode::PropCost cost(const Gecode::Space& /*home*/,
                                      const Gecode::ModEventDelta& /*events*/) const final {
    return Gecode::PropCost::linear(Cost, 4);
  }

  void reschedule(Gecode::Space& home) final { Gecode::Int::BoolView::schedule(home, *this, Gecode::Int::ME_BOOL_VAL); }

  std::size_t dispose(Gecode::Space& home) final {
    of(home).variables().cancel(home, *this, Gecode::Int::PC_BOOL_VAL);
    Gecode::Propagator::dispose(home);
    return sizeof(Derived);
  }

 protected:
  explicit MaskPropagator(ColumnSpace& space) : Gecode::Propagator(space), count_(space.count()) {
    space.variables().subscribe(space, *this, Gecode::Int::PC_BOOL_VAL);
    space.note_mask_propagator();
    reschedule(space);
  }

  MaskPropagator(Gecode::Space& home, MaskPropagator& other) : Gecode::Propagator(home, other), count_(other.count_) {}

 private:
  static ColumnSpace& of(Gecode::Space& home) { return static_cast<ColumnSpace&>(home); }

  PropagatorCount* count_;
};

/// The propagator of a rule that keeps no state: a class with `bool prune(PartialColumn&) const`.
template <typename Rule, Gecode::PropCost::Mod Cost = Gecode::PropCost::HI>
class RulePropagator final : public MaskPropagator<RulePropagator<Rule, Cost>, Cost> {
  using Base = MaskPropagator<RulePropagator, Cost>;

 public:
  /// The rule must outlive the space and its clones, as a Prepared does.
  static void post(ColumnSpace& space, const Rule& rule) {
    if (!space.failed()) new (space) RulePropagator(space, rule);
  }

  RulePropagator(Gecode::Space& home, RulePropagator& other) : Base(home, other), rule_(other.rule_) {}

  bool prune(PartialColumn& column) const { return rule_->prune(column); }

 private:
  RulePropagator(ColumnSpace& space, const Rule& rule) : Base(space), rule_(&rule) {}

  const Rule* rule_;
};

}  // namespace oasolve
