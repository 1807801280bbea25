// CBC has no mode that lists solutions, so one branch-and-bound tree is made to: every variable that is not fixed stays
// a candidate for branching, integral or not, and a node is closed once its basis shows that the LP has one point only.
// If that point is integral it is a solution. CBC never gets an incumbent, and needs no cut to get past one.

#include <algorithm>
#include <cmath>

#include <CbcCompareDepth.hpp>
#include <CbcConfig.h>
#include <CbcFeasibilityBase.hpp>
#include <CbcModel.hpp>
#include <CbcSimpleInteger.hpp>
#include <OsiClpSolverInterface.hpp>

#include "bench/baseline/ilp_solver.hpp"
#include "oasolve/error.hpp"

namespace oasolve::bench {
namespace {

const ClpSimplex& lp_of(const CbcModel& search) {
  return *dynamic_cast<OsiClpSolverInterface&>(*search.solver()).getModelPtr();
}

bool integral(double value) { return std::abs(value - std::round(value)) < 1e-6; }

class BranchUntilFixed final : public CbcSimpleInteger {
 public:
  using CbcSimpleInteger::CbcSimpleInteger;
  using CbcSimpleInteger::infeasibility;

  [[nodiscard]] CbcObject* clone() const override { return new BranchUntilFixed(*this); }

  double infeasibility(const OsiBranchingInformation* node, int& way) const override {
    way = 1;
    if (node->lower_[columnNumber_] == node->upper_[columnNumber_]) return 0;
    // Variables outside the basis come first, because a node closes when none of them is free; then the order of the
    // runs.
    const bool basic = lp_of(*model_).getColumnStatus(columnNumber_) == ClpSimplex::basic;
    return (basic ? 0 : 0.25) + 0.2 / (1 + columnNumber_);
  }

  CbcBranchingObject* createCbcBranch(OsiSolverInterface* /*lp*/, const OsiBranchingInformation* /*node*/,
                                      int way) override {
    auto* branch = new CbcIntegerBranchingObject(model_, columnNumber_, way, 0.5);
    branch->setOriginalObject(this);
    return branch;
  }
};

/// Whether no variable or slack outside the basis can move.
bool has_one_point(const ClpSimplex& lp) {
  bool all_fixed = true;
  for (int column = 0; column < lp.numberColumns(); ++column) {
    if (lp.getColLower()[column] == lp.getColUpper()[column]) continue;
    if (lp.getColumnStatus(column) != ClpSimplex::basic) return false;
    all_fixed = false;
  }
  for (int row = 0; row < lp.numberRows() && !all_fixed; ++row) {
    if (lp.getRowStatus(row) != ClpSimplex::basic && lp.getRowLower()[row] != lp.getRowUpper()[row]) return false;
  }
  return true;
}

class CloseLeaves final : public CbcFeasibilityBase {
 public:
  explicit CloseLeaves(const IlpSolver::Visitor& visit) : visit_(visit) {}

  [[nodiscard]] CbcFeasibilityBase* clone() const override { return new CloseLeaves(visit_); }

  int feasible(CbcModel* search, int /*mode*/) override {
    constexpr int no_opinion = 0;
    constexpr int infeasible = -1;
    const ClpSimplex& lp = lp_of(*search);
    if (!lp.isProvenOptimal() || !has_one_point(lp)) return no_opinion;
    const std::span point(lp.getColSolution(), lp.numberColumns());
    if (std::all_of(point.begin(), point.end(), integral)) {
      values_.clear();
      for (const double value : point) values_.push_back(value > 0.5 ? 1 : 0);
      visit_(values_);
    }
    return infeasible;
  }

 private:
  const IlpSolver::Visitor& visit_;
  std::vector<std::uint8_t> values_;
};

void load(const LinearModel& model, OsiClpSolverInterface& lp) {
  std::vector<CoinBigIndex> starts{0};
  std::vector<int> variables;
  std::vector<double> coefficients;
  std::vector<double> lower;
  std::vector<double> upper;
  for (const LinearRow& row : model.rows) {
    for (const auto [variable, coefficient] : row.terms) {
      variables.push_back(variable);
      coefficients.push_back(coefficient);
    }
    starts.push_back(static_cast<CoinBigIndex>(variables.size()));
    lower.push_back(row.sense == LinearRow::Sense::at_most ? -COIN_DBL_MAX : row.bound);
    upper.push_back(row.sense == LinearRow::Sense::at_least ? COIN_DBL_MAX : row.bound);
  }
  const CoinPackedMatrix matrix(false, model.variables, static_cast<int>(model.rows.size()), starts.back(),
                                coefficients.data(), variables.data(), starts.data(), nullptr);
  const std::vector<double> ones(model.variables, 1);
  lp.loadProblem(matrix, nullptr, ones.data(), nullptr, lower.data(), upper.data());
  for (int variable = 0; variable < model.variables; ++variable) lp.setInteger(variable);
}

class Cbc final : public IlpSolver {
 public:
  [[nodiscard]] std::string name() const override { return "CBC " CBC_VERSION; }

  std::uint64_t solve(const LinearModel& model, const Visitor& visit) override {
    OsiClpSolverInterface lp;
    load(model, lp);
    lp.messageHandler()->setLogLevel(0);
    lp.setHintParam(OsiDoReducePrint, true, OsiHintTry);
    lp.setHintParam(OsiDoScale, false, OsiHintTry);
    lp.setHintParam(OsiDoPresolveInInitial, false, OsiHintTry);

    CbcModel search(lp);
    search.setLogLevel(0);
    search.setNumberStrong(0);
    search.setNumberBeforeTrust(0);
    CbcCompareDepth depth_first;
    search.setNodeComparison(depth_first);
    CloseLeaves leaves(visit);
    search.setProblemFeasibility(leaves);
    std::vector<BranchUntilFixed> variables;
    std::vector<CbcObject*> objects;
    variables.reserve(model.variables);
    objects.reserve(model.variables);
    for (int i = 0; i < model.variables; ++i) objects.push_back(&variables.emplace_back(&search, i));
    search.addObjects(model.variables, objects.data());

    search.branchAndBound();
    if (search.status() != 0 || search.getSolutionCount() > 0) throw CheckError("CBC did not search its whole tree");
    return search.getNodeCount() + 1;
  }
};

}  // namespace

std::unique_ptr<IlpSolver> make_solver(const SolverSettings& settings) {
  if (!settings.empty()) refuse("the CBC baseline has no settings; leave out --set");
  return std::make_unique<Cbc>();
}

}  // namespace oasolve::bench
