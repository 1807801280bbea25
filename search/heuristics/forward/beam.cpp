#include "search/heuristics/forward/beam.hpp"

#include <algorithm>
#include <tuple>
#include <unordered_set>

#include "symmetry/colours.hpp"

namespace oasolve {
namespace {

/// Children that are put forward for each one that can be extended.
constexpr int surplus = 8;

/// The least number of an array's children whose room is measured.
constexpr double min_measured = 64;

/// A guess, for a child that must be solved.
constexpr Cost solving_cost = 1e6;

/// Children that tie for the best rank may differ further on. So many of them go to the elite set.
constexpr std::size_t max_offers = 16;

/// The work for any array, before its columns are looked at.
Cost array_cost(int runs) { return 2000 + 2.0 * runs * runs; }

/// Equal for isomorphic arrays, and seldom for others.
std::uint64_t fingerprint(const Array& array) {
  std::uint64_t sum = 0;
  for (const Colour colour : colour_by_distances(array)) sum += scramble(colour);
  return sum;
}

}  // namespace

Array Beam::Generation::array_of(const Child& child) const {
  const Node& node = nodes[child.node];
  Array array = node.array;
  array.append(node.next_columns.levels(), node.next_columns[child.column]);
  return array;
}

Beam::Beam(const Family& family, const Constraints& constraints, ColumnFinder& finder, EliteSet& elite, Start& start)
    : family_(family), finder_(finder), elite_(elite), start_(start), ranking_(family, constraints) {}

void Beam::grow(const Array& base, Aim aim, const Budget& budget) {
  aim_ = aim;
  budget_ = budget;
  overhead_ += 10 * array_cost(base.runs());
  elite_.offer(base);
  if (base.columns() == family_.columns()) return;
  Generation generation;
  extend(base.select_runs(base.sorted_order()), ranking_.of(base), nullptr, 1, generation);
  while (!generation.children.empty()) {
    offer_best(generation);
    if (generation.nodes.front().array.columns() + 1 == family_.columns()) break;
    generation = advance(std::move(generation));
  }
}

void Beam::extend(Array array, const Rank& rank, const ColumnList* inherited, std::size_t rivals, Generation& next) {
  const Cost before = spent();
  const int levels = family_.levels[array.columns()];
  const Admissible& found = finder_.find(array, levels, inherited, budget_.for_a_solve);
  overhead_ += array_cost(array.runs());
  if (found.candidates.empty()) return;

  const int next_column = array.columns() + 1;
  const bool hands_down = found.listed && next_column < family_.columns() && family_.levels[next_column] == levels;
  const bool by_room = hands_down && (aim_ == Aim::both || aim_ == Aim::reach);

  // Each size has the same budget, which this array shares with the others that are extended beside it.
  const Cost fair_share = budget_.for_a_size / static_cast<double>(rivals);
  const Cost own_cost = spent() - before + 20 * static_cast<double>(found.candidates.size());
  const Cost filter_cost = ColumnFinder::filter_cost(found.list);
  const Cost child_cost = hands_down ? array_cost(array.runs()) + 2 * filter_cost : solving_cost;
  const double count = by_room
                           ? std::max(min_measured, fair_share / filter_cost)
                           : surplus * std::max(1.0, std::clamp(own_cost, fair_share, budget_.for_a_size) / child_cost);

  Node node{std::move(array), {}, hands_down ? std::make_unique<ColumnList>(found.list) : nullptr};
  node.next_columns.borrow(found.candidates);
  const int orders = aim_ == Aim::pattern ? Ranking::max_orders : aim_ == Aim::reach ? 0 : 1;
  ranking_.keep_affordable(node.array, node.next_columns, 5 * budget_.for_a_size, start_.random);
  ranking_.keep_best(node.array, node.next_columns, static_cast<std::size_t>(count), orders, start_.random);
  node.next_columns = ColumnList(node.next_columns);  // It may still borrow.
  if (hands_down) node.list->prepare_for_borrowers(node.next_columns.size() / (by_room ? 1 : surplus));
  const std::vector<Rank> added = ranking_.added_by(node.array, node.next_columns);
  const std::vector<std::int64_t> rooms =
      by_room ? finder_.rooms(node.array, *node.list, node.next_columns) : std::vector<std::int64_t>(added.size(), 1);
  for (std::uint32_t column = 0; column < added.size(); ++column) {
    next.children.push_back({.room = rooms[column],
                             .rank = {rank[0] + added[column][0], rank[1] + added[column][1]},
                             .tie_break = start_.random.word(),
                             .node = static_cast<std::uint32_t>(next.nodes.size()),
                             .column = column});
  }
  next.nodes.push_back(std::move(node));
}

void Beam::offer_best(Generation& generation) {
  std::vector<Child>& children = generation.children;
  const auto last = children.begin() + static_cast<std::ptrdiff_t>(std::min(max_offers, children.size()));
  std::partial_sort(children.begin(), last, children.end(), [](const Child& a, const Child& b) {
    return std::tie(a.rank, a.tie_break) < std::tie(b.rank, b.tie_break);
  });
  for (auto child = children.begin(); child != last && child->rank == children.front().rank; ++child) {
    const Array array = generation.array_of(*child);
    overhead_ += array_cost(array.runs());
    elite_.offer(array);
  }
}

Beam::Generation Beam::advance(Generation generation) {
  std::vector<Child>& children = generation.children;
  const auto place = [&](const Child& child) {
    return std::tuple(-child.room, aim_ == Aim::reach ? 0 : child.rank[0], aim_ == Aim::pattern ? child.rank[1] : 0,
                      child.tie_break);
  };
  std::sort(children.begin(), children.end(), [&](const Child& a, const Child& b) { return place(a) < place(b); });
  Generation next;
  std::unordered_set<std::uint64_t> seen;
  const Cost end = spent() + budget_.for_a_size;
  for (const Child& child : children) {
    if (spent() >= end || child.room == 0) break;
    start_.stop.throw_if_requested();
    Array array = generation.array_of(child);
    overhead_ += array_cost(array.runs()) / 2;
    if (!seen.insert(fingerprint(array)).second) continue;
    extend(std::move(array), child.rank, generation.nodes[child.node].list.get(), children.size(), next);
  }
  return next;
}

}  // namespace oasolve
