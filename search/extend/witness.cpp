// A complete search can spend for ever below one unlucky column, and a random one never proves anything. So the two
// take turns, with a budget that doubles. Classes that are known not to extend are remembered from turn to turn.

#include "search/extend/witness.hpp"

#include <set>

#include "cp/solver_choice.hpp"
#include "search/normal_forms.hpp"

namespace oasolve {
namespace {

enum class Outcome { found, none, undecided };

constexpr std::uint64_t first_budget = 20'000;

/// A call to nauty and the rest of a parent's set-up, in solver nodes.
constexpr std::uint64_t cost_of_parent = 50;
constexpr double max_list_size = 2e6;

class WitnessSearch {
 public:
  WitnessSearch(const EnumerationRequest& request, const Stop& stop, Work& work)
      : family_(request.problem.family()),
        constraints_(request.problem),
        source_(constraints_.throughout),
        stop_(stop),
        work_(work) {}

  [[nodiscard]] bool admits(const Array& input) const { return constraints_.throughout.first_broken(input) == nullptr; }

  /// One turn of each kind. `array` has sorted runs; it grows into the witness, or else stays as it is.
  Outcome take_turn(Array& array, std::uint64_t budget) {
    const int given = array.columns();
    for (const std::uint64_t end = spent() + budget; spent() < end;) {
      limit_ = std::min(end, spent() + budget / 2);
      Array grown = array;
      grow_at_random(grown);
      // Near a dead end columns are few, so search completely from a little before it.
      for (int back = static_cast<int>(seed_ % 5) + 1; back > 0 && grown.columns() > given && !solves(grown); --back) {
        grown.remove_last();
      }
      if (grown.columns() == given) break;
      if (explore(grown, nullptr) == Outcome::found) {
        array = grown;
        return Outcome::found;
      }
    }
    limit_ = spent() + budget;
    return explore(array, nullptr);
  }

 private:
  [[nodiscard]] std::uint64_t spent() const {
    return work_.solver.nodes + cost_of_parent * work_.parents + steps_ + work_.filtered / 500;
  }
  [[nodiscard]] std::uint64_t left() const { return limit_ - std::min(limit_, spent()); }
  [[nodiscard]] int levels() const { return family_.levels.back(); }
  [[nodiscard]] std::size_t missing(const Array& array) const { return family_.columns() - array.columns(); }
  [[nodiscard]] bool solves(const Array& array) const {
    return missing(array) == 0 && first_broken(constraints_.at_the_end, array) == nullptr;
  }

  /// From strength 2 on, the missing columns are different members of the list.
  [[nodiscard]] bool too_short(std::size_t length, const Array& array) const {
    return length < (family_.strength == 1 ? 1 : missing(array));
  }

  void grow_at_random(Array& array) {
    for (std::vector<Word> column; missing(array) > 0 && left() > 0; array.append(levels(), column)) {
      ++work_.parents;
      const auto solver = make_column_solver(constraints_.throughout, array, levels(), work_.solver);
      const auto take = [&](Column found) { column.assign(found.begin(), found.end()); };
      if (solver->sample(seed_ = scramble(seed_), left(), stop_, take) != ColumnSolver::Sample::found) return;
    }
  }

  /// Fills `found` as far as the budget goes, and says whether that was all the way.
  bool solve(Parent& parent, Admissible& found) {
    const bool one_will_do = missing(parent.array()) == 1 && constraints_.at_the_end.empty();
    const auto go_on = [&](Column) { return !one_will_do; };
    const bool complete =
        solve_for_normal_forms(parent, constraints_.throughout, found.candidates, go_on, left() / 2 + 1);
    found.listed = complete && source_.problem().setup().reuse &&
                   ColumnSource::make_list(parent, found, std::min(max_list_size, 100 * static_cast<double>(left())));
    return complete;
  }

  Outcome explore(Array& array, const ColumnList* inherited) {
    stop_.throw_if_requested();
    if (missing(array) == 0) return solves(array) ? Outcome::found : Outcome::none;
    if (left() == 0) return Outcome::undecided;
    ++work_.parents;
    ++work_.nauty_calls;
    const ArraySymmetry symmetry(array, standard_colouring(array), Labelling::canonical, &stop_);
    Array form = relabel(array, symmetry.canonical());
    if (dead_.contains(form)) return Outcome::none;
    const Outcome outcome = explore_children(array, RunGroup(symmetry), inherited);
    if (outcome == Outcome::none) dead_.insert(std::move(form));
    return outcome;
  }

  Outcome explore_children(Array& array, const RunGroup& group, const ColumnList* inherited) {
    Parent parent(array, levels(), &group, work_, stop_);
    Admissible found;
    if (inherited != nullptr) source_.find(parent, inherited, true, found);
    Outcome outcome = inherited != nullptr || solve(parent, found) ? Outcome::none : Outcome::undecided;
    if (found.listed && group.h.trivial() && found.list.size() == found.candidates.size()) {
      return choose_in_order(array, found.list);
    }
    if (found.listed && too_short(found.list.size(), array)) return Outcome::none;
    for (const Parent::Sibling sibling : parent.one_of_each_orbit(found.candidates)) {
      array.append(levels(), found.candidates[sibling.place]);
      const Outcome below = explore(array, found.listed ? &found.list : nullptr);
      if (below == Outcome::found) return below;
      array.remove_last();
      if (below == Outcome::undecided) outcome = below;
      if (outcome == Outcome::undecided && left() == 0) break;
    }
    return outcome;
  }

  /// With no symmetry left, taking columns in the list's order meets each set of them once, and needs no nauty.
  Outcome choose_in_order(Array& array, const ColumnList& list) {
    if (missing(array) == 0) return solves(array) ? Outcome::found : Outcome::none;
    ColumnList later;
    for (std::size_t i = 0; !too_short(list.size() - i, array); ++i) {
      stop_.throw_if_requested();
      if (left() == 0) return Outcome::undecided;
      ++steps_;
      array.append(levels(), list[i]);
      later.borrow(list, i);
      if (missing(array) > 0) source_.filter(array, later, work_);
      const Outcome below = choose_in_order(array, later);
      if (below == Outcome::found) return below;
      array.remove_last();
      if (below == Outcome::undecided) return below;
    }
    return Outcome::none;
  }

  const Family& family_;
  const ExtensionConstraints constraints_;
  const ColumnSource source_;
  const Stop& stop_;
  Work& work_;
  std::set<Array> dead_;
  std::uint64_t seed_ = 0;
  std::uint64_t steps_ = 0;
  std::uint64_t limit_ = 0;
};

Array in_given_order(const Array& grown, const Array& input) {
  const std::vector<int> order = input.sorted_order();
  std::vector<int> back(order.size());
  for (std::size_t place = 0; place < order.size(); ++place) back[order[place]] = static_cast<int>(place);
  return grown.select_runs(back);
}

}  // namespace

Witness find_witness(const EnumerationRequest& request, const std::vector<Array>& inputs, const Stop& stop) {
  Witness witness;
  WitnessSearch search(request, stop, witness.work);
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    if (search.admits(inputs[i])) open.push_back(i);
  }
  try {
    for (std::uint64_t budget = first_budget; !open.empty() && !witness.array; budget *= 2) {
      std::vector<std::size_t> undecided;
      for (const std::size_t i : open) {
        Array array = inputs[i].select_runs(inputs[i].sorted_order());
        const Outcome outcome = search.take_turn(array, budget);
        if (outcome == Outcome::undecided) undecided.push_back(i);
        if (outcome != Outcome::found) continue;
        witness.array = in_given_order(array, inputs[i]);
        witness.input = i;
        break;
      }
      open = std::move(undecided);
    }
    witness.complete = true;
  } catch (const Stopped&) {
    witness.complete = false;
  }
  return witness;
}

}  // namespace oasolve
