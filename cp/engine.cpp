#include "cp/engine.hpp"

#include <gecode/search.hh>

#include "oasolve/column_space.hpp"

namespace oasolve {
namespace {

class Limit final : public Gecode::Search::Stop {
 public:
  Limit(std::uint64_t max_nodes, const oasolve::Stop& request) : max_nodes_(max_nodes), request_(request) {}

  bool stop(const Gecode::Search::Statistics& statistics, const Gecode::Search::Options& /*options*/) override {
    return statistics.node >= max_nodes_ || request_.requested();
  }

 private:
  std::uint64_t max_nodes_;
  const oasolve::Stop& request_;
};

}  // namespace

SearchEnd search_columns(std::unique_ptr<ColumnSpace> space, std::uint64_t max_nodes, const Stop& stop,
                         SolverStatistics& statistics, const ColumnModel::Visitor& visit) try {
  Limit limit(max_nodes, stop);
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

}  // namespace oasolve
