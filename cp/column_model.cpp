#include "cp/column_model.hpp"

#include "cp/branchers/lex_leader.hpp"
#include "cp/branchers/orbital_brancher.hpp"
#include "cp/branchers/random_brancher.hpp"
#include "cp/column_order.hpp"
#include "cp/engine.hpp"
#include "cp/split.hpp"
#include "propagators/among_others.hpp"
#include "propagators/lattice/propagator.hpp"

namespace oasolve {

SolverStatistics& SolverStatistics::operator+=(const SolverStatistics& other) {
  solves += other.solves;
  nodes += other.nodes;
  solutions += other.solutions;
  propagators.resize(std::max(propagators.size(), other.propagators.size()));
  for (std::size_t i = 0; i < other.propagators.size(); ++i) {
    propagators[i].calls += other.propagators[i].calls;
    propagators[i].failures += other.propagators[i].failures;
  }
  return *this;
}

ColumnModel::ColumnModel(const Array& parent, int levels, const Constraints& constraints, SolverStatistics& statistics)
    : parent_(parent), levels_(levels), statistics_(statistics), order_(std::make_unique<ColumnOrder>(parent)) {
  statistics.propagators.resize(std::max(statistics.propagators.size(), constraints.size()));
  prepared_.reserve(constraints.size());
  for (const auto& constraint : constraints) {
    const auto* chooser = dynamic_cast<const PreparesAmongOthers*>(constraint.get());
    prepared_.push_back(chooser != nullptr ? chooser->prepare_among(parent, levels, constraints.size() > 1)
                                           : constraint->prepare(parent, levels));
  }
}

ColumnModel::~ColumnModel() = default;

std::unique_ptr<ColumnSpace> ColumnModel::make_space() {
  auto space = std::make_unique<ColumnSpace>(parent_.runs(), levels_);
  order_->post(*space);
  for (std::size_t i = 0; i < prepared_.size(); ++i) {
    space->count_in(&statistics_.propagators[i]);
    prepared_[i]->post(*space);
  }
  space->count_in(nullptr);
  for (const auto& prepared : prepared_) {
    if (!space->failed()) prepared->branch(*space);
  }
  return space;
}

bool ColumnModel::solve(const Group& h, SymmetryBreaking symmetry, const Stop& stop, const Visitor& visit,
                        std::uint64_t max_nodes) {
  ++statistics_.solves;
  if (const LatticeModel by_lattice{parent_, levels_, *order_, prepared_, statistics_}; by_lattice.applies()) {
    return by_lattice.solve(h, symmetry, stop, visit, {.max_nodes = max_nodes});
  }
  std::unique_ptr<ColumnSpace> space = make_space();
  // Another brancher's decisions need not be invariant under any subgroup that the orbital one knows of.
  const bool branches_alone = Gecode::BrancherGroup::all.size(*space) == 0;
  StabiliserTree stabilisers(symmetry == SymmetryBreaking::orbital && branches_alone ? h : Group());
  const LexLeader lex_leader(symmetry == SymmetryBreaking::lex ? h : Group());
  lex_leader.post(*space);
  branch_on_orbits(*space, stabilisers);
  return search_columns(std::move(space), max_nodes, stop, statistics_, visit) == SearchEnd::exhausted;
}

ColumnModel::Sample ColumnModel::sample(std::uint64_t seed, std::uint64_t max_nodes, const Stop& stop,
                                        const std::function<void(Column)>& take) {
  ++statistics_.solves;
  const auto take_one = [&](Column column) {
    take(column);
    return false;
  };
  // Each restart gets half as many nodes again as the one before.
  for (std::uint64_t spent = 0, nodes = 4 * parent_.runs() * levels_; spent < max_nodes; nodes += nodes / 2) {
    nodes = std::min(nodes, max_nodes - spent);
    std::unique_ptr<ColumnSpace> space = make_space();
    branch_at_random(*space, *order_, seed = scramble(seed));
    lattice::shuffle(*space, seed);
    const SearchEnd end = search_columns(std::move(space), nodes, stop, statistics_, take_one);
    if (end != SearchEnd::node_limit) return end == SearchEnd::exhausted ? Sample::none_exists : Sample::found;
    spent += nodes;
  }
  return Sample::gave_up;
}

}  // namespace oasolve
