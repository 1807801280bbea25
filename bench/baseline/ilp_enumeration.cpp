#include "bench/baseline/ilp_enumeration.hpp"

#include <chrono>

#include "cp/export/extension_ilp.hpp"
#include "oasolve/error.hpp"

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

class IlpEnumeration {
 public:
  IlpEnumeration(const EnumerationRequest& request, const Formulation& formulation, IlpSolver& solver)
      : request_(request),
        formulation_(formulation),
        solver_(solver),
        rule_(request.family, request.constraints),
        tally_(request.family.columns() + 1) {
    for (const auto& constraint : request.constraints) minimal_j_ |= constraint->name() == "min-j";
  }

  Tally run() && {
    Array root = request_.family.root();
    if (root.columns() < request_.family.columns()) descend(root, nullptr);
    return std::move(tally_);
  }

 private:
  void descend(Array& array, const RunGroup* group) {
    ColumnCountTally& level = tally_[array.columns() + 1];
    const auto started = std::chrono::steady_clock::now();
    Parent parent(array, request_.family.levels[array.columns()], group, level.work, never_);
    ColumnList candidates = admissible_columns(parent);
    const Children children = candidates.empty() ? Children() : rule_.select(parent, candidates);
    ++level.work.parents;
    level.work.seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();

    level.classes += children.columns.size();
    for (std::size_t i = 0; i < children.columns.size(); ++i) {
      array.append(children.columns.levels(), children.columns[i]);
      level.best.add(array);
      const std::optional<RunGroup>& known = children.groups[i];
      if (array.columns() < request_.family.columns()) descend(array, known ? &*known : nullptr);
      array.remove_last();
    }
  }

  /// Distinct normal forms, at least one from each orbit.
  ColumnList admissible_columns(Parent& parent) {
    const ExtensionIlp ilp{.levels = parent.new_levels(),
                           .strength = request_.family.strength,
                           .minimal_j = minimal_j_,
                           .implied_rows = formulation_.implied_rows};
    LinearModel model = ilp.model(parent.array());
    if (formulation_.lex_rows > 0) {
      for (const Permutation& moves : parent.group().h.elements(formulation_.lex_rows)) {
        model.rows.push_back(lex_row(ilp, moves, model.variables));
      }
    }
    ColumnList columns(parent.array().runs(), ilp.levels);
    SolverStatistics& statistics = parent.work().solver;
    ++statistics.solves;
    statistics.nodes += solver_.solve(model, [&](Assignment solution) {
      if (!model.satisfied_by(solution)) throw CheckError(solver_.name() + " gave a solution that breaks a row");
      ++statistics.solutions;
      const std::span<Word> column = columns.extend(1);
      pack(ilp.column(solution), column);
      parent.forms().normalise(column);
    });
    columns.sort_unique();
    for (const auto& constraint : request_.constraints) {
      if (!constraint->hereditary() && !columns.empty()) constraint->filter(parent.array(), columns);
    }
    return columns;
  }

  const EnumerationRequest& request_;
  Formulation formulation_;
  IlpSolver& solver_;
  DeletionRule rule_;
  Tally tally_;
  bool minimal_j_ = false;
  Stop never_;
};

}  // namespace

Tally enumerate_by_ilp(const EnumerationRequest& request, const Formulation& formulation, IlpSolver& solver) {
  return IlpEnumeration(request, formulation, solver).run();
}

}  // namespace oasolve::bench
