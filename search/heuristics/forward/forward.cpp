#include "search/heuristics/forward/forward.hpp"

#include <algorithm>
#include <deque>

#include "search/heuristics/forward/beam_scheduler.hpp"

namespace oasolve {
namespace {

/// The length of a start's first phase. Luby's sequence multiplies it.
constexpr Cost first_phase = 1e7;

/// For one sampled column of plain growth.
constexpr Cost plain_budget = 1e8;

/// 1, 1, 2, 1, 1, 2, 4, 1, ...: about the same total for each power of two (Luby, Sinclair and Zuckerman 1993).
double luby(std::uint64_t index) {
  std::uint64_t n = index + 1;
  while (!std::has_single_bit(n + 1)) n -= std::bit_floor(n) - 1;
  return static_cast<double>(std::bit_floor(n));
}

void grow_plainly(const Problem& subproblem, EliteSet& elite, Start& start) {
  ColumnFinder finder(subproblem, start);
  Array array = subproblem.family().root();
  while (array.columns() < subproblem.family().columns()) {
    const int levels = subproblem.family().levels[array.columns()];
    const ColumnList& columns = finder.sample(array, levels, 1, plain_budget * luby(start.number)).candidates;
    if (columns.empty()) return;
    array.append(levels, columns[0]);
    elite.offer(array);
  }
}

/// The request gets half of the work, and the narrower subproblems share the rest. Of equals, the narrowest goes first.
BeamScheduler& next_in_turn(std::deque<BeamScheduler>& schedulers) {
  const auto narrower =
      std::min_element(schedulers.rbegin(), schedulers.rend() - 1,
                       [](const BeamScheduler& a, const BeamScheduler& b) { return a.spent() < b.spent(); });
  const auto others = static_cast<double>(schedulers.size() - 1);
  return others > 0 && narrower->spent() * others <= schedulers.front().spent() ? *narrower : schedulers.front();
}

/// Returns the work that it took.
Cost grow_next_beam(std::deque<BeamScheduler>& schedulers, Cost length, const Start& start) {
  start.stop.throw_if_requested();
  BeamScheduler& scheduler = next_in_turn(schedulers);
  const Cost before = scheduler.spent();
  scheduler.round(length);
  return scheduler.spent() - before;
}

/// Each phase is twice as long as the last, with budgets to match. The start ends after one in which the elite set got
/// no better and the solver never had to give up, so that an easy request gets many short starts and a hard one long
/// ones.
void grow_by_beams(const std::vector<Problem>& subproblems, EliteSet& elite, Start& start, double max_growth) {
  std::deque<BeamScheduler> schedulers;
  for (const Problem& subproblem : subproblems) schedulers.emplace_back(subproblem, elite, start);
  const Cost first = first_phase * luby(start.number);
  const auto events = [&] {
    int count = elite.improvements();
    for (const BeamScheduler& scheduler : schedulers) count += scheduler.times_given_up();
    return count;
  };
  bool promising = true;
  for (Cost length = first; promising && length <= first * max_growth; length *= 2) {
    const int events_before = events();
    for (Cost spent = 0; spent < length;) spent += grow_next_beam(schedulers, length, start);
    promising = events() > events_before;
  }
}

}  // namespace

void search_forward(const Problem& problem, const SearchSettings& settings, BestArrays& best_arrays, Growth growth) {
  const Family& family = problem.family();
  const Array root = family.root();
  if (problem.first_broken(root) != nullptr) return;
  if (family.columns() == family.strength) return best_arrays.offer({root, scaled_gwp(root), 0});
  const std::vector<Problem> subproblems = subproblems_of(problem);
  run_starts(settings, best_arrays, [&](Start& start) {
    EliteSet elite(family, problem.others(), start, best_arrays);
    if (growth == Growth::beam) {
      grow_by_beams(subproblems, elite, start, settings.max_growth);
    } else {
      grow_plainly(subproblems.front(), elite, start);
    }
  });
}

double grow_for(const Problem& problem, const Array* known, double work, Start& start, BestArrays& best_arrays) {
  if (problem.first_broken(problem.family().root()) != nullptr) return work;
  const std::vector<Problem> subproblems = subproblems_of(problem);
  EliteSet elite(problem.family(), problem.others(), start, best_arrays);
  if (known != nullptr) elite.offer(*known);
  std::deque<BeamScheduler> schedulers;
  for (const Problem& subproblem : subproblems) schedulers.emplace_back(subproblem, elite, start);
  Cost spent = 0;
  while (spent < work) spent += grow_next_beam(schedulers, work / 2, start);
  return spent;
}

std::vector<FoundArray> search_forward(const Problem& problem, const SearchSettings& settings) {
  BestArrays best_arrays;
  search_forward(problem, settings, best_arrays);
  return best_arrays.best();
}

}  // namespace oasolve
