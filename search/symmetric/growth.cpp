#include "search/symmetric/growth.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "search/symmetric/orbit_list.hpp"
#include "search/symmetric/orbit_model.hpp"

namespace oasolve::symmetric {
namespace {

constexpr std::int64_t max_list_work = 500'000'000;
constexpr std::int64_t model_nodes = 1000;
constexpr std::size_t max_list_words = std::size_t{1} << 23;

int degrees_of_freedom(const ColumnCounts& counts) {
  int sum = 0;
  for (const auto& [levels, count] : counts) sum += (levels - 1) * std::max(count, 0);
  return sum;
}

}  // namespace

GrowingArray::GrowingArray(const Goal& goal, Frame frame)
    : goal_(&goal), frame_(std::move(frame)), wanted_(counts_of(goal.levels)) {
  for (const int levels : frame_.columns.levels()) --wanted_[levels];
  shortfall_ = degrees_of_freedom(wanted_);
}

void GrowingArray::regrow(OrbitMethod method, Effort& effort) {
  const std::int64_t began = effort.work;
  const bool is_close = 8 * shortfall_ <= degrees_of_freedom(counts_of(goal_->levels));
  if (method == OrbitMethod::model ||
      (method == OrbitMethod::both && is_close && 16 * (model_work_ + 500'000) < work_)) {
    regrow_by_model(effort);
    model_work_ += effort.work - began;
  } else if (2 * (list_work_ + 250'000) < work_) {
    regrow_by_tabu(std::min(work_, max_list_work), effort);
    list_work_ += effort.work - began;
  } else {
    regrow_by_tabu(0, effort);
  }
  work_ += effort.work - began;
}

/// Adds one orbit at a time, but may spend `list_work` on a list from which it takes several at once.
void GrowingArray::regrow_by_tabu(std::int64_t list_work, Effort& effort) {
  RandomGenerator& random = effort.random;
  // Each patience gets about the same work, as in the restarts of Luby, Sinclair and Zuckerman (1993).
  ++tabu_calls_;
  patience_ = 40 * static_cast<int>(std::bit_width(tabu_calls_)) << std::min(std::countr_zero(tabu_calls_), 8);
  moves_all_ = random.one_in(2);
  const std::size_t drops = random.one_in(2) ? random.below(orbits_.size() + 1) : random.below(3);
  auto [grown, dropped] = without_some(random.one_in(list_work > 0 ? 2 : 6) ? orbits_.size() : drops, random);
  std::vector<MovingOrbit> moving(grown.begin(), grown.end());
  if (random.one_in(3)) dropped.clear();
  const int max_from_list = random.between(2, 4);

  // Columns with more levels are harder to add, so they mostly come first.
  std::vector<std::pair<int, int>> steps;
  for (const auto& [levels, count] : missing_with(grown)) {
    if (count > 0) steps.emplace_back(levels, count);
  }
  if (steps.size() > 1 && tabu_calls_ > 8 && random.one_in(3)) std::swap(steps.back(), steps[steps.size() - 2]);
  for (auto [levels, count] : steps) {
    // The spaces to try next, from the back. A short orbit has few choices, and so may fit only if it comes early.
    std::vector<Space> plan;
    for (const Orbit& orbit : dropped) {
      if (orbit.space->shape.levels == levels) plan.push_back(orbit.space);
    }
    if (!plan.empty() && random.one_in(2)) {
      std::stable_sort(plan.begin(), plan.end(), [](const Space& a, const Space& b) { return a->length > b->length; });
      if (const int lack = missing_with(orbits_)[levels]; lack > 0) {
        plan.push_back(draw_possible_space(levels, std::min(lack, plan.front()->length), random.one_in(2), effort));
      }
    }
    int max_length = frame_.group->order;
    for (int failures = 0; count > 0 && failures < 3;) {
      Space space;
      if (!plan.empty()) {
        space = plan.back();
        plan.pop_back();
      } else if (failures == 0 && !grown.empty() && random.one_in(2)) {
        space = grown.back().space;
      }
      const bool spares = goal_->generators.empty();
      if (space == nullptr || space->shape.levels != levels || (space->length > count && !spares)) {
        const int length =
            std::min(max_length, count + (spares ? random.below(levels == 2 || frame_.shifts ? 4 : 2) : 0));
        space = draw_possible_space(levels, length, random.below(10) < (count > 3 ? 7 : 3), effort);
      }
      const std::size_t before = grown.size();
      if (space != nullptr && list_work > 0 && count > space->length && count < (max_from_list + 1) * space->length &&
          (space->length > 1 || plan.empty() || plan.front()->length == 1)) {
        add_from_list(space, count, std::exchange(list_work, 0), grown, moving, effort);
        plan.clear();
      } else if (space != nullptr) {
        add_orbit(space, grown, moving, effort);
      }
      if (grown.size() > before) {
        count -= static_cast<int>(grown.size() - before) * space->length;
        failures = 0;
        continue;
      }
      if (space != nullptr && space->length > 1 && random.one_in(2)) max_length = space->length - 1;
      plan.clear();
      ++failures;
    }
    if (count > 0) break;
  }
  offer(std::move(grown));
}

/// `moving` has the same orbits as `grown`, before and after.
void GrowingArray::add_orbit(const Space& space, std::vector<Orbit>& grown, std::vector<MovingOrbit>& moving,
                             Effort& effort) const {
  moving.emplace_back(Orbit{space, space->random_values(effort.random)});
  std::size_t first_moving = 0;
  while (!moves_all_ && space->parts == 1 && moving[first_moving].space().parts > 1) ++first_moving;
  if (reach_strength(frame_, moving, first_moving, goal_->strength, patience_, effort)) {
    grown.clear();
    for (const MovingOrbit& orbit : moving) grown.push_back(orbit.orbit());
    return;
  }
  moving.pop_back();
  for (std::size_t orbit = 0; orbit < moving.size(); ++orbit) {
    if (moving[orbit].orbit().values == grown[orbit].values) continue;
    moving[orbit] = MovingOrbit(grown[orbit]);
    effort.work += 300 + moving[orbit].space().size() * moving[orbit].layout().lanes;
  }
}

/// Lists orbits of the space while the others stand still, and adds as many as fit together.
void GrowingArray::add_from_list(const Space& space, int missing, std::int64_t work, std::vector<Orbit>& grown,
                                 std::vector<MovingOrbit>& moving, Effort& effort) const {
  OrbitList list(array_with(grown), goal_->strength);
  const std::int64_t began = effort.work;
  // A list that grows too slowly, or has nearly all that there is, ends early.
  const auto goes_on = [&] {
    const std::int64_t spent = effort.work - began;
    const auto size = static_cast<std::int64_t>(list.size());
    return spent < work / 2 && spent < work / 32 + size * 200000 &&
           list.size() * (space->size() + space->variables()) < max_list_words;
  };
  while (goes_on()) {
    moving.emplace_back(Orbit{space, space->random_values(effort.random)});
    int repeats = 0;
    reach_strength(frame_, moving, grown.size(), goal_->strength, patience_, effort, [&] {
      repeats = list.add(space, moving.back().orbit().values, true, effort) ? 0 : repeats + 1;
      return repeats < 4 && goes_on();
    });
    moving.pop_back();
  }
  for (const Orbit& orbit : list.choose(missing, goal_->generators.empty(), work / 2, effort).orbits) {
    grown.push_back(orbit);
    moving.emplace_back(orbit);
  }
}

/// Most shapes have no orbit even beside the frame alone, and that is much cheaper to see than beside other orbits.
GrowingArray::Space GrowingArray::draw_possible_space(int levels, int max_length, bool prefer_long, Effort& effort) {
  for (int tries = 0; tries < 3; ++tries) {
    Space space = draw_space(levels, max_length, prefer_long, effort);
    if (space == nullptr) return nullptr;
    int& failed_at = failed_at_[{space->shape.stabiliser, space->shape.level_stabilisers}];
    if (failed_at < 0) return space;
    if (2 * failed_at <= patience_) {
      std::vector<MovingOrbit> alone;
      alone.emplace_back(Orbit{space, space->random_values(effort.random)});
      failed_at = reach_strength(frame_, alone, 0, goal_->strength, patience_, effort) ? -1 : patience_;
      if (failed_at < 0) return space;
    }
    if (space->length > 1 && effort.random.one_in(3)) max_length = space->length - 1;
  }
  return nullptr;
}

/// The model lists all orbits that fit. After a call that came to its end, the next may drop more.
void GrowingArray::regrow_by_model(Effort& effort) {
  std::vector<Orbit> grown = without_some(effort.random.below(model_drops_ + 1), effort.random).first;
  const std::size_t drops = orbits_.size() - grown.size();
  bool exhaustive = true;
  for (const auto& [levels, count] : missing_with(grown)) {
    if (count <= 0) continue;
    std::vector<Space> spaces;
    const auto add = [&, wanted_levels = levels](const Space& space) {
      if (space == nullptr || space->shape.levels != wanted_levels) return;
      const auto same = [&](const auto& other) { return other->shape == space->shape; };
      if (std::none_of(spaces.begin(), spaces.end(), same)) spaces.push_back(space);
    };
    for (const Orbit& orbit : orbits_) add(orbit.space);
    for (int draw = 0; draw < 6; ++draw) add(draw_space(levels, count, draw < 2, effort));
    const Array parent = array_with(grown);
    OrbitList list(parent, goal_->strength);
    for (const Space& space : spaces) {
      const auto take = [&](const std::vector<int>& values) { list.add(space, values, false, effort); };
      if (!solve_orbit_model(parent, goal_->strength, *space, model_nodes, effort, take)) exhaustive = false;
    }
    const OrbitList::Choice found = list.choose(count, goal_->generators.empty(), 1000 * model_nodes, effort);
    grown.insert(grown.end(), found.orbits.begin(), found.orbits.end());
    exhaustive = exhaustive && found.exhaustive;
    if (missing_with(grown)[levels] > 0) break;
  }
  model_drops_ = exhaustive ? std::max(model_drops_, drops + 1) : std::max<std::size_t>(drops, 1);
  offer(std::move(grown));
}

std::size_t GrowingArray::words() const {
  std::size_t words = 0;
  for (const Orbit& orbit : orbits_) words += orbit.space->starts.back() * orbit.space->size();
  return words;
}

Array GrowingArray::array_with(const std::vector<Orbit>& orbits) const {
  Array array = frame_.columns;
  for (const Orbit& orbit : orbits) orbit.append_to(array);
  return array;
}

ColumnCounts GrowingArray::missing_with(const std::vector<Orbit>& orbits) const {
  ColumnCounts missing = wanted_;
  for (const Orbit& orbit : orbits) missing[orbit.space->shape.levels] -= orbit.space->length;
  return missing;
}

/// The orbits that are kept, and those that are dropped. Mostly the latest goes first, and sometimes any with as many
/// levels as that one.
std::pair<std::vector<Orbit>, std::vector<Orbit>> GrowingArray::without_some(std::size_t count,
                                                                             RandomGenerator& random) const {
  std::vector<Orbit> kept = orbits_;
  std::vector<Orbit> dropped;
  const bool any = random.one_in(3);
  while (dropped.size() < count && !kept.empty()) {
    const auto alike = [&](const Orbit& orbit) { return orbit.space->parts == kept.back().space->parts; };
    const auto place = kept.end() - 1 - (any ? random.below(std::count_if(kept.begin(), kept.end(), alike)) : 0);
    dropped.push_back(std::move(*place));
    kept.erase(place);
  }
  return {std::move(kept), std::move(dropped)};
}

GrowingArray::Space GrowingArray::draw_space(int levels, int max_length, bool prefer_long, Effort& effort) const {
  const FiniteGroup& group = *frame_.group;
  RandomGenerator& random = effort.random;
  std::vector<const Subgroup*> choices;
  for (const Subgroup* subgroup : group.whole().below) {
    if (group.order <= max_length * subgroup->order() && subgroup->contains(*frame_.core)) choices.push_back(subgroup);
  }
  random.shuffle(choices);
  if (prefer_long) {
    std::stable_sort(choices.begin(), choices.end(), [](auto* a, auto* b) { return a->order() < b->order(); });
  }
  effort.work += 10 * std::ssize(group.whole().below);
  for (std::size_t tries = 0; tries < 8; ++tries) {
    const Subgroup& stabiliser = *choices[tries / 2 % choices.size()];
    const int long_percent = frame_.shifts ? 100 : random.one_in(3) ? 0 : 80;
    const OrbitShape shape{
        levels, &stabiliser,
        draw_stabilisers(stabiliser, levels, frame_.shifts ? *frame_.core : group.trivial(), long_percent, random),
        goal_->strength > 1 && OrbitSpace::has_small_cells(frame_, levels) && !random.one_in(3)};
    effort.work += 1000;
    if (shape.level_stabilisers.empty()) continue;
    if (auto space = OrbitSpace::make(frame_, shape)) {
      effort.work += 60 * space->starts.back() + 3 * space->starts.back() * group.order;
      return space;
    }
  }
  return nullptr;
}

void GrowingArray::offer(std::vector<Orbit> orbits) {
  const int shortfall = degrees_of_freedom(missing_with(orbits));
  if (shortfall > shortfall_) return;
  shortfall_ = shortfall;
  orbits_ = std::move(orbits);
}

}  // namespace oasolve::symmetric
