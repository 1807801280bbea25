#include "cp/gecode_solver.hpp"

#include <gecode/search.hh>

#include "cp/branchers/random_brancher.hpp"

namespace oasolve {
namespace {

class SearchLimit final : public Gecode::Search::Stop {
 public:
  SearchLimit(std::uint64_t max_nodes, const oasolve::Stop& request) : max_nodes_(max_nodes), request_(request) {}

  bool stop(const Gecode::Search::Statistics& statistics, const Gecode::Search::Options& /*options*/) override {
    return statistics.node >= max_nodes_ || request_.requested();
  }

 private:
  std::uint64_t max_nodes_;
  const oasolve::Stop& request_;
};

}  // namespace

GecodeSolver::GecodeSolver(const ColumnTask& given) : task(given), order(given.parent) {
  others_.reserve(task.others.size());
  for (const auto& constraint : task.others) others_.push_back(constraint->prepare(task.parent, task.levels));
}

std::unique_ptr<ColumnSpace> GecodeSolver::make_space(const Prepared& orthogonality) const {
  auto space = std::make_unique<ColumnSpace>(task.parent.runs(), task.levels);
  order.post(*space);
  space->count_in(&task.statistics.propagators.front());
  orthogonality.post(*space);
  post_others(*space);
  if (!space->failed()) orthogonality.branch(*space);
  branch_by_others(*space);
  return space;
}

void GecodeSolver::post_others(ColumnSpace& space) const {
  for (std::size_t i = 0; i < others_.size(); ++i) {
    space.count_in(&task.statistics.propagators[i + 1]);
    others_[i]->post(space);
  }
  space.count_in(nullptr);
}

void GecodeSolver::branch_by_others(ColumnSpace& space) const {
  for (const auto& prepared : others_) {
    if (!space.failed()) prepared->branch(space);
  }
}

GecodeSolver::SearchEnd GecodeSolver::search(std::unique_ptr<ColumnSpace> space, std::uint64_t max_nodes,
                                             const Stop& stop, SolverStatistics& statistics, const Visitor& visit) try {
  SearchLimit limit(max_nodes, stop);
  Gecode::Search::Options options;
  options.stop = &limit;
  options.clone = false;
  options.c_d = 1;  // A clone costs less than propagating again.
  Gecode::DFS<ColumnSpace> engine(space.release(), options);
  SearchEnd end = SearchEnd::exhausted;
  while (end == SearchEnd::exhausted) {
    const std::unique_ptr<ColumnSpace> solved(engine.next());
    if (!solved) break;
    ++statistics.solutions;
    if (!visit(solved->solution())) end = SearchEnd::visitor;
  }
  statistics.nodes += engine.statistics().node;
  if (end == SearchEnd::visitor || !engine.stopped()) return end;
  stop.throw_if_requested();
  return SearchEnd::node_limit;
} catch (const Gecode::MemoryExhausted&) {
  throw std::bad_alloc();
}

ColumnSolver::Sample GecodeSolver::sample(std::uint64_t seed, std::uint64_t max_nodes, const Stop& stop,
                                          const std::function<void(Column)>& take) {
  ++task.statistics.solves;
  const auto take_one = [&](Column column) {
    take(column);
    return false;
  };
  // Each restart gets half as many nodes again as the one before.
  for (std::uint64_t spent = 0, nodes = 4 * task.parent.runs() * task.levels; spent < max_nodes; nodes += nodes / 2) {
    nodes = std::min(nodes, max_nodes - spent);
    seed = scramble(seed);
    std::unique_ptr<ColumnSpace> space = sample_space(seed);
    branch_at_random(*space, order, seed);
    const SearchEnd end = search(std::move(space), nodes, stop, task.statistics, take_one);
    if (end != SearchEnd::node_limit) return end == SearchEnd::exhausted ? Sample::none_exists : Sample::found;
    spent += nodes;
  }
  return Sample::gave_up;
}

}  // namespace oasolve
