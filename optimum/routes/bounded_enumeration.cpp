#include "optimum/routes/bounded_enumeration.hpp"

#include "search/store/stored_enumeration.hpp"

namespace oasolve {

BoundedEnumeration::BoundedEnumeration(SearchScope scope, const EnumerationOptions& options, OptimumTracker& tracker)
    : scope_(std::move(scope)),
      tracker_(tracker),
      request_{.problem = scope_.problem(options.setup, tracker.constraints()),
               .threads = options.threads,
               .least_columns = scope_.family().columns()} {
  if (!scope_.can_be_bounded()) return;

  // Without a known array the bound is one that all arrays meet, until the first turns up.
  const std::optional<BigInt>& value = scope_.bound();
  bound_ = make_proof_bound(scope_.family(), scope_.order(), value ? value->get_si() : GwpBound::no_limit);
  request_.problem = request_.problem.with(bound_);
  tighten();
}

void BoundedEnumeration::tighten() const {
  if (!bound_) return;
  if (const std::optional<BigInt> entry = scope_.bound_from(tracker_.answer().pattern)) {
    bound_->tighten(entry->get_si());
  }
}

EnumerationHooks BoundedEnumeration::hooks() const {
  EnumerationHooks hooks;
  hooks.on_expansion = [this](int, const Array&, const Expander::Expansion& expansion, const Best& so_far) {
    const Best& best = expansion.tally.best;
    if (best.classes == 0 || (so_far.classes > 0 && so_far.pattern <= best.pattern)) return;
    tracker_.offer(best.array);
    tighten();
  };
  return hooks;
}

bool BoundedEnumeration::run(const Stop& stop, const EnumerationHooks& hooks, const ProofStorage& storage) {
  const Family& family = scope_.family();
  if (family.strength == family.columns()) {
    Tally tally(family.columns() + 1);
    if (request_.problem.first_broken(family.root()) == nullptr) {
      tally.back().classes = 1;
      tally.back().best = {1, scope_.fixed_entries(), family.root()};
    }
    add_enumeration(scope_, tally, tracker_);
    return true;
  }
  StoreWriter* writer = storage.writer;
  if (writer != nullptr) state_ = writer->store().checkpoint.state;
  EnumerationState start = state_ ? std::move(*state_) : initial_state(request_, {family.root()}, storage.part);
  EnumerationResult result =
      writer != nullptr ? enumerate_stored(request_, std::move(start), *writer, storage.checkpoint_seconds, stop, hooks)
                        : enumerate(request_, std::move(start), stop, hooks);
  state_ = std::move(result.state);
  if (result.failure) std::rethrow_exception(result.failure);
  if (state_->complete() && storage.part.whole()) add_enumeration(scope_, state_->tally, tracker_);
  return state_->complete();
}

void BoundedEnumeration::run_for_steps(double max_steps, const Stop& stop) {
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

void add_enumeration(const SearchScope& scope, const Tally& tally, OptimumTracker& tracker) {
  const Best& best = tally.at(scope.family().columns()).best;
  if (best.classes == 0) return tracker.raise(scope.bound_if_empty(), scope.proof(true, tally));
  // The bound fell as better arrays turned up, so only the search under its last value is known to be whole.
  tracker.prove(best.array, best.classes, SearchScope(tracker.family(), best.pattern).proof(false, tally));
}

}  // namespace oasolve
