#pragma once

#include <span>

#include "search/heuristics/portfolio/trial.hpp"

namespace oasolve {

/// One way to get a good array.
struct Move {
  struct Claim {
    double share = 0;     ///< Of the work, against the other moves. 0 if the move is of no use now.
    double min_work = 0;  ///< A trial takes at least this much.
    double length = 1;    ///< A trial should be this many times as long as is usual.
  };

  Claim (*claim)(const SearchGoal&, const SearchState&);
  /// Offers arrays to the trial, and adds its work to `spent`. It may end by throwing Stopped.
  void (*run)(Trial&);
};

/// All the moves of an ArraySearch.
std::span<const Move> all_moves();

/// Anneals a random array.
void anneal_anew(Trial& trial);
/// Anneals some columns of an elite array from random entries, or all its columns gently.
void anneal_elite(Trial& trial);
/// Anneals with a later entry of the pattern in the energy.
void anneal_later_entry(Trial& trial);
/// Anneals a random array towards the next strength.
void anneal_stronger(Trial& trial);
/// Takes most columns from a construction or a given array, and anneals the others.
void anneal_around_part(Trial& trial);
/// Offers the array, and what a short and gentle annealing makes of it.
void polish(Trial& trial, const Array& array);

/// Backward search, in the given arrays or in those of the constructions.
void project_wider(Trial& trial);
/// Drops a few columns of an elite array, and has the solver find the best new ones.
void solve_for_columns(Trial& trial);
/// Forward search, with the best array in its elite set.
void grow_forward(Trial& trial);
/// Swaps single columns for those of the solver or of a wider array, judged by the Preference and not by the pattern.
void swap_columns(Trial& trial);

/// The least work of one backward search in a source with so many columns, and of one call of the solver.
double projection_work(const Family& family, int source_columns);
double solving_work(const Family& family, int strength);

}  // namespace oasolve
