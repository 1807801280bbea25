#include <doctest/doctest.h>

#include "oasolve/api/enumerate.hpp"
#include "oasolve/api/export.hpp"
#include "oasolve/error.hpp"
#include "oasolve/registry.hpp"

using namespace oasolve;

namespace {

/// For at most 16 runs and two levels.
class EveryWord final : public ColumnSolver {
 public:
  explicit EveryWord(const ColumnTask& task) : task_(task) {}

  bool solve(Generators /*h*/, std::uint64_t /*max_nodes*/, const Stop& /*stop*/, const Visitor& visit) override {
    for (Word word = 0; word < Word{1} << task_.parent.runs(); ++word) {
      ++task_.statistics.nodes;
      if (task_.admits({&word, 1}) && !visit({&word, 1})) return false;
    }
    return true;
  }

 private:
  const ColumnTask& task_;
};

}  // namespace

TEST_CASE("a request names a solver of the control's registry") {
  Registry registry = Registry::standard();
  registry.add_solver({"every-word", "", [](const ColumnTask& task) { return std::make_unique<EveryWord>(task); }});
  EnumerateRequest request{.size = {.runs = 8, .columns = 4}, .solver = {.solver = "every-word", .reuse = false}};
  const Control control{.threads = 1, .registry = &registry};
  const EnumerateAnswer answer = enumerate(request, control);
  CHECK(answer.complete);
  CHECK(answer.results.back().classes == 2);
  CHECK(answer.work.solver.nodes == (1 + 2) * 256);

  CHECK_THROWS_WITH_AS(enumerate(request), doctest::Contains("no solver 'every-word'"), InputError);
  request.solver.brancher = "random";
  CHECK_THROWS_WITH_AS(enumerate(request, control), doctest::Contains("replaces Gecode"), InputError);
}

TEST_CASE("a model is exported for an array in memory") {
  ExportRequest request{
      .source = {.arrays = {{Family::make(8, 2, {2}).root()}}}, .symmetry_rows = "none", .count = true};
  const ExportAnswer answer = export_model(request);
  CHECK(answer.variables == 8);
  CHECK(answer.solutions.value() == 16 + 2);  // Each of the four cells is halved, or the column is the interaction.
  CHECK(answer.model.find("solutions: 18") != std::string::npos);
  CHECK_FALSE(answer.written);

  request.format = "csv";
  CHECK_THROWS_WITH_AS(export_model(request), doctest::Contains("`format`"), InputError);
}
