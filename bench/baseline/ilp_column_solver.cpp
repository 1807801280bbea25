#include "bench/baseline/ilp_column_solver.hpp"

#include "cp/export/extension_ilp.hpp"
#include "oasolve/error.hpp"
#include "symmetry/group.hpp"

namespace oasolve::bench {
namespace {

/// The row that makes a solution lexicographically at least its image under `moves`, as far as the first few variables
/// that can differ. The greatest solution of an orbit satisfies all such rows, and the model's own symmetry rows too.
LinearRow lex_row(const ExtensionIlp& ilp, const Permutation& moves, int variables) {
  constexpr int first_weight = 1 << 9;
  std::vector<int> coefficients(variables);
  int weight = first_weight;
  for (int run = 0; run < static_cast<int>(moves.size()); ++run) {
    const int image = moves[run];
    if (image == run || (image < run && moves[image] == run)) continue;
    for (int level = 0; level + 1 < ilp.levels; ++level, weight /= 2) {
      coefficients[ilp.variable(run, level)] += weight;
      coefficients[ilp.variable(image, level)] -= weight;
    }
  }
  LinearRow row{{}, LinearRow::Sense::at_least, 0};
  for (int variable = 0; variable < variables; ++variable) {
    if (coefficients[variable] != 0) row.terms.push_back({variable, coefficients[variable]});
  }
  return row;
}

}  // namespace

bool IlpColumnSolver::solve(Generators h, std::uint64_t /*max_nodes*/, const Stop& /*stop*/, const Visitor& visit) {
  const ExtensionIlp ilp{.levels = task_.levels,
                         .strength = task_.strength,
                         .minimal_j = formulation_.minimal_j,
                         .implied_rows = formulation_.implied_rows};
  LinearModel model = ilp.model(task_.parent);
  if (formulation_.lex_rows > 0) {
    for (const Permutation& moves : Group({h.begin(), h.end()}).elements(formulation_.lex_rows)) {
      model.rows.push_back(lex_row(ilp, moves, model.variables));
    }
  }
  ColumnList columns(task_.parent.runs(), task_.levels);
  task_.statistics.nodes += solver_.solve(model, [&](Assignment solution) {
    if (!model.satisfied_by(solution)) throw CheckError(solver_.name() + " gave a solution that breaks a row");
    pack(ilp.column(solution), columns.extend(1));
  });
  for (const auto& constraint : task_.others) {
    if (!constraint->hereditary() && !columns.empty()) constraint->filter(task_.parent, columns);
  }
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (!visit(columns[i])) return false;
  }
  return true;
}

}  // namespace oasolve::bench
