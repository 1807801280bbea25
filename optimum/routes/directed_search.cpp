#include "optimum/routes/directed_search.hpp"

#include <fmt/format.h>

namespace oasolve {

DirectedSearch::DirectedSearch(Directive directive, const Solver& solver, Knowledge& knowledge)
    : directive_(std::move(directive)),
      knowledge_(knowledge),
      request_{.problem = Problem(directive_.family(), solver.setup),
               .threads = solver.threads,
               .least_columns = directive_.family().columns()} {
  const Family& family = directive_.family();
  if (directive_.min_j()) request_.problem = request_.problem.with_minimal_j();
  if (!directive_.can_be_bounded()) return;

  // Without an array in hand the bound is one that all arrays meet, until the first turns up.
  const std::optional<BigInt>& value = directive_.bound();
  bound_ = make_proof_bound(family, directive_.order(), value ? value->get_si() : GwpBound::no_limit);
  request_.problem = request_.problem.with(bound_);
  tighten();
}

void DirectedSearch::tighten() const {
  if (!bound_) return;
  if (const std::optional<BigInt> entry = directive_.bound_from(knowledge_.answer().pattern)) {
    bound_->tighten(entry->get_si());
  }
}

EnumerationHooks DirectedSearch::hooks() const {
  EnumerationHooks hooks;
  hooks.on_expansion = [this](int, const Array&, const Expander::Expansion& expansion, const Best& so_far) {
    const Best& best = expansion.tally.best;
    if (best.classes == 0 || (so_far.classes > 0 && so_far.pattern <= best.pattern)) return;
    knowledge_.offer(best.array);
    tighten();
  };
  return hooks;
}

bool DirectedSearch::run(const Stop& stop, const EnumerationHooks& hooks) const {
  const Family& family = request_.problem.family();
  if (family.strength == family.columns()) {
    conclude(directive_, {1, directive_.settled(), family.root()}, knowledge_);
    return true;
  }
  const EnumerationResult result = enumerate(request_, initial_state(request_), stop, hooks);
  if (result.failure) std::rethrow_exception(result.failure);
  if (result.state.complete()) conclude(directive_, result.state.tally.back().best, knowledge_);
  return result.state.complete();
}

void conclude(const Directive& directive, const Best& best, Knowledge& knowledge) {
  Proof proof{.route = "enumeration",
              .how = fmt::format("an enumeration of the arrays with {}", directive.text()),
              .at_most = directive.at_most()};
  if (best.classes > 0) return knowledge.prove(best.array, best.classes, proof);
  proof.how += ", which finds none";
  knowledge.raise(directive.beyond(), std::move(proof));
}

}  // namespace oasolve
