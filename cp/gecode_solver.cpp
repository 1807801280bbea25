#include "cp/gecode_solver.hpp"

#include <gecode/search.hh>

#include "cp/branchers/orbit_leader.hpp"
#include "cp/branchers/random_brancher.hpp"
#include "cp/prefix_classes.hpp"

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

constexpr std::size_t width_for_prefixes = 128;
constexpr std::uint64_t nodes_per_wanted_prefix = 200;

/// For each number of first columns, where the cell of run `first` ends. They come in falling order, without repeats.
std::vector<int> ends_of_cells(const Array& parent, int first) {
  std::vector<int> ends;
  for (int column = 0, end = parent.runs(); column < parent.columns(); ++column) {
    int run = first + 1;
    while (run < end && parent.at(run, column) == parent.at(first, column)) ++run;
    if (ends.empty() || run < end) ends.push_back(end = run);
  }
  return ends;
}

}  // namespace

GecodeSolver::GecodeSolver(const ColumnTask& given) : task(given), order(given.parent) {
  others_.reserve(task.others.size());
  for (const auto& constraint : task.others) others_.push_back(constraint->prepare(task.parent, task.levels));
}

std::unique_ptr<ColumnSpace> GecodeSolver::start_space(const Prefix& prefix) const {
  auto space = std::make_unique<ColumnSpace>(task.parent.runs(), task.levels);
  for (int run = 0; run < std::ssize(prefix); ++run) {
    for (int level = 1; level < task.levels; ++level) {
      space->variable(run, level).eq(*space, prefix[run] == level ? 1 : 0);
    }
  }
  return space;
}

std::unique_ptr<ColumnSpace> GecodeSolver::make_space(const Prefix& prefix,
                                                      const std::function<void(ColumnSpace&)>& orthogonality) const {
  std::unique_ptr<ColumnSpace> space = start_space(prefix);
  space->count_in(&task.statistics.propagators.front());
  orthogonality(*space);
  post_others(*space);
  return space;
}

std::unique_ptr<ColumnSpace> GecodeSolver::ordered_space(const Prefix& prefix, const Prepared& orthogonality) const {
  std::unique_ptr<ColumnSpace> space = start_space(prefix);
  order.post(*space);
  space->count_in(&task.statistics.propagators.front());
  if (!space->failed()) orthogonality.post(*space);
  post_others(*space);
  return space;
}

void GecodeSolver::post_others(ColumnSpace& space) const {
  for (std::size_t i = 0; i < others_.size(); ++i) {
    space.count_in(&task.statistics.propagators[i + 1]);
    others_[i]->post(space);
  }
  space.count_in(nullptr);
}

void GecodeSolver::branch_by_all(ColumnSpace& space, const Prepared& orthogonality) const {
  if (!space.failed()) orthogonality.branch(space);
  branch_by_others(space);
}

void GecodeSolver::branch_up_to(ColumnSpace& space, int end) {
  Gecode::BoolVarArgs variables;
  for (int i = 0; i < end * (space.levels() - 1); ++i) variables << Gecode::BoolVar(space.variables()[i]);
  Gecode::branch(space, variables, Gecode::BOOL_VAR_NONE(), Gecode::BOOL_VAL_MIN());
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

std::vector<Prefix> GecodeSolver::longer_prefixes(const Prefix& prefix, Generators h, std::size_t max_count,
                                                  const Stop& stop) {
  const int runs = task.parent.runs();
  const std::vector<int> ends = ends_of_cells(task.parent, static_cast<int>(prefix.size()));
  std::vector<Prefix> found;
  for (const int end : ends) {
    const bool limited = end != ends.back();
    OrbitLeader leader(order, runs, task.levels, h, width_for_prefixes);
    std::unique_ptr<ColumnSpace> space = ordered_space(prefix, cells());
    leader.post(*space);
    branch_up_to(*space, end);
    found.clear();
    SolverStatistics work;
    const std::uint64_t max_nodes = limited ? nodes_per_wanted_prefix * max_count : no_node_limit;
    const SearchEnd how = search(std::move(space), max_nodes, stop, work, [&](Column column) {
      Prefix longer(runs);
      unpack(column, longer);
      longer.resize(end);
      if (has_least_names(longer, order, task.levels)) found.push_back(std::move(longer));
      return !limited || found.size() <= max_count;
    });
    task.statistics.nodes += work.nodes;
    if (how == SearchEnd::exhausted) break;
  }
  const bool forced = found.size() == 1 && std::ssize(found.front()) < runs;
  return forced ? longer_prefixes(found.front(), h, max_count, stop) : found;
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
