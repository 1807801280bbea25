#pragma once

#include <gecode/int.hh>

#include "oasolve/array.hpp"
#include "oasolve/detail/propagator_count.hpp"
#include "oasolve/partial_column.hpp"

namespace oasolve {

/// The Gecode space of one new column with s levels. It has s-1 binary variables for each run: "this run has level l",
/// for l from 1. At most one is set, and none means level 0.
///
/// Beside the variables it keeps their state as bit masks, which all MaskPropagators share.
class ColumnSpace : public Gecode::Space {
 public:
  ColumnSpace(int runs, int levels);
  Gecode::Space* copy() override { return new ColumnSpace(*this); }

  [[nodiscard]] int runs() const { return runs_; }
  [[nodiscard]] int levels() const { return levels_; }

  /// Run after run, and within a run by level.
  [[nodiscard]] Gecode::ViewArray<Gecode::Int::BoolView>& variables() { return variables_; }
  [[nodiscard]] const Gecode::ViewArray<Gecode::Int::BoolView>& variables() const { return variables_; }
  [[nodiscard]] Gecode::Int::BoolView variable(int run, int level) const {
    return variables_[run * (levels_ - 1) + level - 1];
  }

  /// All variables in that order, as Gecode's own constraints and branchers take them.
  [[nodiscard]] Gecode::BoolVarArgs arguments() const;

  /// The masks. They are up to date after read_variables().
  [[nodiscard]] PartialColumn column() { return {runs_, levels_, masks_}; }

  /// Brings the masks up to date with the variables. False if a run has two levels, or none.
  [[nodiscard]] bool read_variables() { return masks_are_current_ || read_open_variables(); }

  /// Assigns the variables that the masks have decided since. False on a contradiction.
  [[nodiscard]] bool write_variables();

  /// Assigns one variable, and keeps the masks up to date. False on a contradiction.
  [[nodiscard]] bool decide(int run, int level, bool has);

  /// Promises that the variables will change only through decide() and write_variables(), unless a propagator is
  /// posted that is no MaskPropagator. Without such a one, read_variables() has nothing left to do.
  void promise_mask_branching();
  void note_mask_propagator() { ++mask_propagators_; }

  /// Says that a posted constraint keeps each run of the mask at or above the level of the run before it. Propagators
  /// that are posted from now on may rely on that. The mask must outlive the space and its clones.
  void note_rising_runs(Mask runs) { rising_runs_ = runs.data(); }
  [[nodiscard]] Word rising_runs(int word) const { return rising_runs_ == nullptr ? 0 : rising_runs_[word]; }

  /// The packed column, once all variables are assigned. It lives as long as the space.
  [[nodiscard]] Column solution();

  /// Where the propagators that are posted from now on count their work. It must outlive the space and its clones.
  void count_in(PropagatorCount* count) { count_ = count; }
  [[nodiscard]] PropagatorCount* count() const { return count_; }

 private:
  ColumnSpace(ColumnSpace& other);

  bool read_open_variables();

  [[nodiscard]] int mask_words() const { return (3 * levels_ - 1) * words_for(runs_); }

  /// For each level from 1, the runs whose variable was unassigned when last seen.
  [[nodiscard]] Word* unassigned() { return masks_ + 2 * levels_ * words_for(runs_); }

  int runs_;
  int levels_;
  Gecode::ViewArray<Gecode::Int::BoolView> variables_;
  Word* masks_;
  PropagatorCount* count_ = nullptr;
  const Word* rising_runs_ = nullptr;
  unsigned mask_propagators_ = 0;
  bool masks_are_current_ = false;
};

}  // namespace oasolve
