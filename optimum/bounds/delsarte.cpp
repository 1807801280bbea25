// Delsarte's linear programming bound, order by order (Xu 2005), with branching on its integers (Bulutoglu and
// Kaziska).
//
// The strengths are taken from the highest down. Each has a program of its own, whose points are split into regions.
// Every region has a bound on the patterns in it, and the least of those holds for all arrays at any moment.

#include "optimum/bounds/delsarte.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>
#include <utility>

#include "optimum/bounds/distance_program.hpp"
#include "optimum/bounds/existence.hpp"

namespace oasolve {
namespace {

constexpr double max_unknowns = 400;

/// The arrays in a region have exactly the entries of its `start` but the last, and at least the last.
struct Region {
  ScaledGwp start;
  Simplex points;
};

/// The form less a value.
Simplex::Form excess_over(Simplex::Form form, const BigInt& value) {
  form[0] -= value;
  return form;
}

/// Raises the last entry of the start to the least value that is left for it, and moves to a point with that value.
/// False if the region holds no array.
bool raise_last_entry(const DistanceProgram& program, Region& region, WorkBudget& budget) {
  const Simplex::Form& entry = program.entries()[region.start.size() - 1];
  const ScaledGwp before(region.start.begin(), region.start.end() - 1);
  std::optional<Rational> least = region.points.minimise(entry, budget);
  while (least) {
    const std::optional<BigInt> value = program.next_entry(before, std::max<Rational>(*least, region.start.back()));
    if (!value) break;
    region.start.back() = *value;
    if (*least == *value) return true;
    least = region.points.require(excess_over(entry, *value), false, budget);
  }
  return false;
}

/// After raise_last_entry: keeps the arrays that have exactly that entry, and turns to the next.
void fix_last_entry(Region& region) {
  region.points.keep_minima();
  region.start.emplace_back(0);
}

/// The first form of at most this order that is not whole at the current point, and the multiple of its step below.
std::optional<std::pair<const DistanceProgram::WholeForm*, BigInt>> first_fraction(const DistanceProgram& program,
                                                                                   const Region& region) {
  for (const DistanceProgram::WholeForm& whole : program.whole_forms()) {
    if (whole.order > std::ssize(region.start)) break;
    const Rational steps = region.points.value_of(whole.form) / whole.step;
    if (steps.get_den() != 1) return std::pair(&whole, BigInt(floor_of(steps) * whole.step));
  }
  return std::nullopt;
}

/// Gives each entry in turn its least value, and never goes back. True if that ends at a point that is whole.
bool raise_without_branching(const DistanceProgram& program, Region region, ScaledGwp& bound, WorkBudget& budget) {
  while (raise_last_entry(program, region, budget)) {
    bound = std::max(bound, region.start);
    if (region.start.size() == program.entries().size()) return !first_fraction(program, region);
    fix_last_entry(region);
  }
  return false;
}

/// Splits the region with the lowest start, until that start is a whole pattern. False if no region is left.
bool raise_by_branching(const DistanceProgram& program, Region all, ScaledGwp& bound, WorkBudget& budget) {
  std::multimap<ScaledGwp, Simplex> open;
  const auto add = [&](Region&& region) {
    // Among equals the newest comes first.
    open.emplace_hint(open.lower_bound(region.start), region.start, std::move(region.points));
  };
  add(std::move(all));
  while (!open.empty()) {
    auto lowest = open.extract(open.begin());
    bound = std::max(bound, lowest.key());
    Region region{lowest.key(), std::move(lowest.mapped())};
    if (!raise_last_entry(program, region, budget)) continue;
    if (!open.empty() && open.begin()->first < region.start) {
      add(std::move(region));
      continue;
    }
    bound = std::max(bound, region.start);
    budget.spend(region.points.size());
    Region above = region;
    if (const auto fraction = first_fraction(program, region)) {
      const auto& [whole, below] = *fraction;
      Simplex::Form room = excess_over(whole->form, below);
      for (BigInt& coefficient : room) coefficient = -coefficient;
      if (above.points.require(excess_over(whole->form, below + whole->step), true, budget)) add(std::move(above));
      if (region.points.require(room, true, budget)) add(std::move(region));
    } else if (region.start.size() < program.entries().size()) {
      ++above.start.back();
      add(std::move(above));
      fix_last_entry(region);
      add(std::move(region));
    } else {
      return true;
    }
  }
  return false;
}

/// No array has a higher strength than the bound shows. Raises it; false if no array has that strength either.
bool raise_at_strength(int runs, std::span<const int> levels, ScaledGwp& bound, WorkBudget& branching) {
  WorkBudget unlimited{branching.stop};
  const DistanceProgram program(runs, levels, strength(bound), branching.stop);
  std::optional<Simplex> points = program.polytope(unlimited);
  if (!points) return false;
  Region all{bound, std::move(*points)};
  if (!raise_last_entry(program, all, unlimited)) return false;
  return raise_without_branching(program, all, bound, unlimited) ||
         raise_by_branching(program, std::move(all), bound, branching);
}

/// The bound that counting gives if no array has more than this strength.
ScaledGwp start_at_strength(int runs, std::span<const int> levels, int strength) {
  ScaledGwp start(strength);
  if (strength < std::ssize(levels)) start.push_back(min_next_entry(runs, levels, start, 1));
  return start;
}

}  // namespace

ScaledGwp delsarte_bound(int runs, std::span<const int> levels, const Stop& stop, double branching_work) {
  int t = 0;
  while (t < std::ssize(levels) && !why_impossible(runs, levels, t + 1)) ++t;
  ScaledGwp bound = start_at_strength(runs, levels, t);

  double unknowns = 1;
  for (const LevelGroup& group : level_groups(levels)) unknowns *= group.columns + 1;
  if (t == std::ssize(levels) || unknowns > max_unknowns) return bound;
  try {
    WorkBudget branching{stop, branching_work};
    while (!raise_at_strength(runs, levels, bound, branching)) {
      if (t == 0) throw std::logic_error("Delsarte's program allows no array of any strength");
      bound = start_at_strength(runs, levels, --t);
    }
  } catch (const Stopped&) {
    return bound;  // It holds at every step.
  }
  return bound;
}

}  // namespace oasolve
