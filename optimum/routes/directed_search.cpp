#include "optimum/routes/directed_search.hpp"

namespace oasolve {

DirectedSearch::DirectedSearch(Directive directive, const EnumerationOptions& options, Knowledge& knowledge)
    : directive_(std::move(directive)),
      knowledge_(knowledge),
      request_{.problem = directive_.problem(options.setup),
               .threads = options.threads,
               .least_columns = directive_.family().columns()} {
  if (!directive_.can_be_bounded()) return;

  // Without a known array the bound is one that all arrays meet, until the first turns up.
  const std::optional<BigInt>& value = directive_.bound();
  bound_ = make_proof_bound(directive_.family(), directive_.order(), value ? value->get_si() : GwpBound::no_limit);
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

bool DirectedSearch::run(const Stop& stop, const EnumerationHooks& hooks) {
  const Family& family = directive_.family();
  if (family.strength == family.columns()) {
    add_enumeration(directive_, {1, directive_.settled(), family.root()}, knowledge_);
    return true;
  }
  EnumerationResult result = enumerate(request_, state_ ? std::move(*state_) : initial_state(request_), stop, hooks);
  state_ = std::move(result.state);
  if (result.failure) std::rethrow_exception(result.failure);
  if (state_->complete()) add_enumeration(directive_, state_->tally.back().best, knowledge_);
  return state_->complete();
}

void DirectedSearch::run_for_steps(double max_steps, const Stop& stop) {
  request_.least_columns = 0;  // Otherwise the hook would hear of the last column only.
  Stop limit(&stop);
  EnumerationHooks counting;
  counting.on_expansion = [&, usual = hooks()](int thread, const Array& parent, const Expander::Expansion& expansion,
                                               const Best& so_far) {
    usual.on_expansion(thread, parent, expansion, so_far);
    max_steps -= static_cast<double>(expansion.tally.classes + expansion.tally.work.solver.nodes);
    if (max_steps < 0) limit.request();
  };
  run(limit, counting);
}

void add_enumeration(const Directive& directive, const Best& best, Knowledge& knowledge) {
  if (best.classes == 0) return knowledge.raise(directive.beyond(), directive.proof(true));
  // The bound fell as better arrays turned up, so only the search under its last value is known to be whole.
  knowledge.prove(best.array, best.classes, Directive(knowledge.family(), best.pattern).proof(false));
}

}  // namespace oasolve
