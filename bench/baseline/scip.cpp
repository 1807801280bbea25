// SCIP's own counting mode, which collects the solutions. One instance serves all models, and it holds only the
// plug-ins that counting uses, because each of them is set up again for every model.

#include <algorithm>

#include <scip/scip.h>
#include <scip/scipdefplugins.h>

#include "bench/baseline/ilp_solver.hpp"
#include "oasolve/error.hpp"

namespace oasolve::bench {
namespace {

void must(SCIP_RETCODE code) {
  if (code != SCIP_OKAY) throw CheckError(fmt::format("SCIP failed with code {}", static_cast<int>(code)));
}

/// What was fastest beyond the emphasis on counting. The user's settings come after these.
constexpr std::pair<const char*, const char*> tuned[] = {
    {"constraints/countsols/collect", "TRUE"},
    {"presolving/donotmultaggr", "TRUE"},  // Each variable is then a function of one that is counted.
    {"misc/catchctrlc", "FALSE"},
    {"misc/usesmalltables", "TRUE"},
    {"timing/enabled", "FALSE"},
    // On models this small, these cost more than they save.
    {"presolving/maxrounds", "0"},
    {"conflict/enable", "FALSE"},
    {"constraints/countsols/sparsetest", "FALSE"},
    {"constraints/linear/rangedrowpropagation", "FALSE"},
    {"lp/scaling", "0"},
    {"lp/presolving", "FALSE"},
    {"lp/checkprimfeas", "FALSE"},
    {"lp/checkdualfeas", "FALSE"},
    {"lp/checkfarkas", "FALSE"},
    {"lp/checkstability", "FALSE"},
};

class Scip final : public IlpSolver {
 public:
  explicit Scip(const SolverSettings& settings) {
    SCIP* created = nullptr;
    must(SCIPcreate(&created));
    scip_.reset(created);
    SCIPsetMessagehdlrQuiet(scip(), TRUE);
    for (const auto include : {SCIPincludeConshdlrLinear, SCIPincludeConshdlrIntegral, SCIPincludeConshdlrCountsols,
                               SCIPincludeNodeselDfs, SCIPincludeBranchruleInference}) {
      must(include(scip()));
    }
    must(SCIPsetEmphasis(scip(), SCIP_PARAMEMPHASIS_COUNTER, TRUE));
    for (const auto& [name, value] : tuned) set(name, value);
    for (const auto& [name, value] : settings) set(name, value);
  }

  [[nodiscard]] std::string name() const override {
    return fmt::format("SCIP {}.{}.{}", SCIPmajorVersion(), SCIPminorVersion(), SCIPtechVersion());
  }

  std::uint64_t solve(const LinearModel& model, const Visitor& visit) override {
    const std::vector<SCIP_VAR*> variables = load(model);
    must(SCIPcount(scip()));
    // Counting rejects each solution, so a whole search ends as infeasible.
    if (SCIPgetStatus(scip()) != SCIP_STATUS_INFEASIBLE) throw CheckError("SCIP did not search its whole tree");
    visit_solutions(variables, visit);
    const std::uint64_t nodes = SCIPgetNTotalNodes(scip());
    must(SCIPfreeProb(scip()));
    return nodes;
  }

 private:
  struct Free {
    void operator()(SCIP* scip) const { SCIPfree(&scip); }
  };

  [[nodiscard]] SCIP* scip() const { return scip_.get(); }

  void set(const std::string& name, const std::string& value) {
    if (SCIPgetParam(scip(), name.c_str()) == nullptr) refuse("SCIP has no parameter {} in this program", name);
    if (!try_to_set(name.c_str(), value)) refuse("SCIP's parameter {} cannot be '{}'", name, value);
  }

  bool try_to_set(const char* name, const std::string& value) {
    const SCIP_PARAMTYPE type = SCIPparamGetType(SCIPgetParam(scip(), name));
    if (type == SCIP_PARAMTYPE_STRING) return SCIPsetStringParam(scip(), name, value.c_str()) == SCIP_OKAY;
    if (type == SCIP_PARAMTYPE_CHAR) return value.size() == 1 && SCIPsetCharParam(scip(), name, value[0]) == SCIP_OKAY;
    if (type == SCIP_PARAMTYPE_BOOL) {
      return (value == "TRUE" || value == "FALSE") && SCIPsetBoolParam(scip(), name, value == "TRUE") == SCIP_OKAY;
    }
    char* end = nullptr;
    const double number = std::strtod(value.c_str(), &end);
    if (value.empty() || *end != '\0') return false;
    if (type == SCIP_PARAMTYPE_REAL) return SCIPsetRealParam(scip(), name, number) == SCIP_OKAY;
    const int whole = static_cast<int>(std::clamp<double>(number, INT_MIN, INT_MAX));
    return whole == number && (type == SCIP_PARAMTYPE_INT ? SCIPsetIntParam(scip(), name, whole)
                                                          : SCIPsetLongintParam(scip(), name, whole)) == SCIP_OKAY;
  }

  /// The variables live as long as the problem. They are branched on in their order.
  std::vector<SCIP_VAR*> load(const LinearModel& model) {
    must(SCIPcreateProbBasic(scip(), "column"));
    std::vector<SCIP_VAR*> variables;
    for (int i = 0; i < model.variables; ++i) {
      SCIP_VAR* variable = nullptr;
      must(SCIPcreateVarBasic(scip(), &variable, nullptr, 0, 1, 0, SCIP_VARTYPE_BINARY));
      must(SCIPaddVar(scip(), variable));
      must(SCIPchgVarBranchPriority(scip(), variable, model.variables - i));
      variables.push_back(variable);
      must(SCIPreleaseVar(scip(), &variable));
    }
    std::vector<SCIP_VAR*> members;
    std::vector<double> coefficients;
    for (const LinearRow& row : model.rows) {
      members.clear();
      coefficients.clear();
      for (const auto [variable, coefficient] : row.terms) {
        members.push_back(variables[variable]);
        coefficients.push_back(coefficient);
      }
      const double lower = row.sense == LinearRow::Sense::at_most ? -SCIPinfinity(scip()) : row.bound;
      const double upper = row.sense == LinearRow::Sense::at_least ? SCIPinfinity(scip()) : row.bound;
      SCIP_CONS* constraint = nullptr;
      must(SCIPcreateConsBasicLinear(scip(), &constraint, "", static_cast<int>(members.size()), members.data(),
                                     coefficients.data(), lower, upper));
      must(SCIPaddCons(scip(), constraint));
      must(SCIPreleaseCons(scip(), &constraint));
    }
    return variables;
  }

  /// SCIP keeps boxes of solutions, in the variables that presolving has left.
  void visit_solutions(const std::vector<SCIP_VAR*>& variables, const Visitor& visit) {
    SCIP_VAR** counted = nullptr;
    SCIP_SPARSESOL** boxes = nullptr;
    int counted_size = 0;
    int box_count = 0;
    SCIPgetCountedSparseSols(scip(), &counted, &counted_size, &boxes, &box_count);
    if (box_count == 0) return;

    struct Source {
      std::ptrdiff_t place = 0;  ///< Among the counted variables; past them if the variable is fixed.
      double factor = 1;
      double constant = 0;
    };
    std::vector<Source> sources;
    for (SCIP_VAR* variable : variables) {
      Source& source = sources.emplace_back();
      must(SCIPgetProbvarSum(scip(), &variable, &source.factor, &source.constant));
      source.place = std::find(counted, counted + counted_size, variable) - counted;
    }
    std::vector<SCIP_Longint> point(counted_size + 1);
    std::vector<std::uint8_t> values(variables.size());
    for (SCIP_SPARSESOL* box : std::span(boxes, box_count)) {
      SCIPsparseSolGetFirstSol(box, point.data(), counted_size);
      do {
        std::transform(sources.begin(), sources.end(), values.begin(), [&](const Source& source) {
          return source.factor * static_cast<double>(point[source.place]) + source.constant > 0.5;
        });
        visit(values);
      } while (SCIPsparseSolGetNextSol(box, point.data(), counted_size));
    }
  }

  std::unique_ptr<SCIP, Free> scip_;
};

}  // namespace

std::unique_ptr<IlpSolver> make_solver(const SolverSettings& settings) { return std::make_unique<Scip>(settings); }

}  // namespace oasolve::bench
