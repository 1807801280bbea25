// The Gecode model of one orbit has a variable for each orbit of runs. Its first column must split evenly each cell of
// t - 1 parent columns, which is a linear equation for each cell and level. The other columns then do so by symmetry.

#include "search/symmetric/orbit_model.hpp"

#include <set>

#include <gecode/int.hh>
#include <gecode/search.hh>

namespace oasolve::symmetric {
namespace {

/// A coefficient for each value, and then the right-hand side.
using Equation = std::vector<int>;

void add_equations(const Array& parent, const OrbitSpace& space, const std::vector<Word>& cell, int first_column,
                   int columns_left, std::set<Equation>& equations) {
  const int words = parent.words();
  if (columns_left == 0) {
    for (int part = 0; part < space.parts; ++part) {
      Equation equation(space.starts.back());
      for (int value = 0; value < space.starts.back(); ++value) {
        const Word* mask = space.masks_of(value) + part * words;
        for (int word = 0; word < words; ++word) equation[value] += popcount(cell[word] & mask[word]);
      }
      equation.push_back(popcount(cell) / space.shape.levels);
      equations.insert(std::move(equation));
    }
    return;
  }
  std::vector<Word> smaller(words);
  for (int column = first_column; column < parent.columns(); ++column) {
    for (int level = 0; level < parent.levels(column); ++level) {
      for (int word = 0; word < words; ++word) smaller[word] = cell[word] & parent.level_word(column, level, word);
      add_equations(parent, space, smaller, column + 1, columns_left - 1, equations);
    }
  }
}

/// A variable has a Boolean for each value but its first, and at most one of them is set.
class OrbitModel final : public Gecode::Space {
 public:
  OrbitModel(const OrbitSpace& space, const std::set<Equation>& equations, unsigned seed)
      : chosen_(*this, space.starts.back() - space.variables(), 0, 1) {
    for (int variable = 0; variable < space.variables(); ++variable) {
      const int count = space.starts[variable + 1] - space.starts[variable] - 1;
      if (count < 2) continue;
      Gecode::linear(*this, chosen_.slice(space.starts[variable] - variable, 1, count), Gecode::IRT_LQ, 1);
    }
    for (const Equation& equation : equations) {
      Gecode::IntArgs coefficients;
      int right = equation.back();
      for (int variable = 0; variable < space.variables(); ++variable) {
        const int base = equation[space.starts[variable]];
        right -= base;
        for (int value = space.starts[variable] + 1; value < space.starts[variable + 1]; ++value) {
          coefficients << equation[value] - base;
        }
      }
      Gecode::linear(*this, coefficients, chosen_, Gecode::IRT_EQ, right);
    }
    Gecode::branch(*this, chosen_, Gecode::BOOL_VAR_NONE(), Gecode::BOOL_VAL_RND(Gecode::Rnd(seed)));
  }

  Gecode::Space* copy() override { return new OrbitModel(*this); }

  [[nodiscard]] std::vector<int> values(const OrbitSpace& space) const {
    std::vector<int> result(space.starts.begin(), space.starts.end() - 1);
    for (int variable = 0; variable < space.variables(); ++variable) {
      for (int value = space.starts[variable] + 1; value < space.starts[variable + 1]; ++value) {
        if (chosen_[value - variable - 1].one()) result[variable] = value;
      }
    }
    return result;
  }

 private:
  OrbitModel(OrbitModel& other) : Gecode::Space(other) { chosen_.update(*this, other.chosen_); }

  Gecode::BoolVarArray chosen_;
};

class NodeLimit final : public Gecode::Search::Stop {
 public:
  NodeLimit(std::int64_t max_nodes, const oasolve::Stop& request) : max_nodes_(max_nodes), request_(request) {}

  bool stop(const Gecode::Search::Statistics& statistics, const Gecode::Search::Options& /*options*/) override {
    return statistics.node >= max_nodes_ || request_.requested();
  }

 private:
  std::uint64_t max_nodes_;
  const oasolve::Stop& request_;
};

}  // namespace

bool solve_orbit_model(const Array& parent, int strength, const OrbitSpace& space, std::int64_t max_nodes,
                       Effort& effort, const std::function<void(const std::vector<int>&)>& visit) try {
  std::vector<Word> all(parent.words());
  for (int word = 0; word < parent.words(); ++word) all[word] = all_runs(parent.runs(), word);
  std::set<Equation> equations;
  add_equations(parent, space, all, 0, std::min(strength - 1, parent.columns()), equations);

  NodeLimit limit(max_nodes, effort.stop);
  Gecode::Search::Options options;
  options.stop = &limit;
  OrbitModel root(space, equations, static_cast<unsigned>(effort.random.word()));
  Gecode::DFS<OrbitModel> engine(&root, options);
  while (const std::unique_ptr<OrbitModel> solved{engine.next()}) visit(solved->values(space));
  const auto nodes = static_cast<std::int64_t>(engine.statistics().node);
  effort.work += 10000 + std::ssize(equations) * (40 * space.starts.back() + nodes * (60 + space.starts.back()));
  effort.stop.throw_if_requested();
  return !engine.stopped();
} catch (const Gecode::MemoryExhausted&) {
  throw std::bad_alloc();
}

}  // namespace oasolve::symmetric
