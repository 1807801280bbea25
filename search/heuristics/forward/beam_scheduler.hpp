#pragma once

#include <array>

#include "search/heuristics/forward/beam.hpp"
#include "search/heuristics/forward/subproblems.hpp"

namespace oasolve {

/// Drops and regrows: chooses, round after round, a part of a good array and an aim, and grows a beam from it.
/// It serves one subproblem in one start.
class BeamScheduler {
 public:
  /// All arguments outlive the scheduler.
  BeamScheduler(const Problem& subproblem, EliteSet& elite, Start& start);

  /// Grows one beam, whose budgets are fractions of `length`.
  void round(Cost length);

  [[nodiscard]] Cost spent() const { return beam_.spent(); }
  [[nodiscard]] int times_given_up() const { return finder_.times_given_up(); }

 private:
  /// Where a round begins. Small bases give long lists and a wide view; large ones mend an array in its details.
  enum class Base { root, below_lists, first_list, second_list, any_larger };

  /// Each entry gets the same share of the work.
  struct Kind {
    Base base;
    Cost spent = 0;
  };

  Array draw(Base base);

  const Problem& subproblem_;
  EliteSet& elite_;
  Start& start_;
  ColumnFinder finder_;
  Beam beam_;
  std::array<Kind, 5> kinds_{
      {{Base::root}, {Base::below_lists}, {Base::first_list}, {Base::second_list}, {Base::any_larger}}};
};

}  // namespace oasolve
