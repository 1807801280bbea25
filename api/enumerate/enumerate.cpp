#include "api/enumerate/answer.hpp"
#include "api/enumerate/plan.hpp"
#include "api/framework/store.hpp"
#include "oa/stopwatch.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/error.hpp"
#include "search/store/class_spool.hpp"
#include "search/store/stored_enumeration.hpp"

namespace oasolve {
namespace {

/// `done_before` is the fraction that earlier starts of a store did.
std::function<void(const LiveEnumeration&)> progress_reporter(double done_before, const Call& call) {
  return [done_before, &call, stopwatch = Stopwatch()](const LiveEnumeration& live) {
    const auto [done, classes] = live.progress();
    const double seconds = stopwatch.seconds();
    std::string text = fmt::format("{} classes after {}", with_commas(classes), duration_text(seconds));
    if (done - done_before >= 1e-9) {
      text += fmt::format("; {:.3g}% done, roughly {} left", 100 * done,
                          duration_text(seconds * (1 - done) / (done - done_before)));
    }
    call.progress({done, classes, text});
  };
}

/// The classes with all columns do not depend on the order of the levels, but the work does. Columns with many levels
/// restrict the most, so putting them first keeps the earlier rows small.
void suggest_falling_levels(const EnumerationPlan& plan, const Call& call) {
  const Family& family = plan.manifest.family;
  std::vector<int> falling = family.levels;
  std::ranges::sort(falling, std::greater());
  if (falling == family.levels || family.open_ended || plan.manifest.from) return;
  call.note("`levels={}` has the same classes in its last row, and often gives them far sooner", levels_text(falling));
}

/// One call of enumerate(), from its plan to its answer.
class Enumerator {
 public:
  Enumerator(const EnumerateRequest& request, const EnumerationPlan& plan, const Call& call)
      : request_(request),
        plan_(plan),
        call_(call),
        checkpoint_seconds_(checkpoint_seconds_of(request.checkpoint_seconds, request.out)),
        sink_(request.output, call, OtherSizes::beside),
        wanted_(request.keep.empty() && request.size.columns != 0 ? Keep{.columns = {plan.manifest.family.columns()}}
                                                                  : plan.manifest.keep) {}

  EnumerateAnswer in_memory() {
    EnumerationHooks hooks;
    if (sink_.wanted()) {
      hooks.on_expansion = [&](int, const Array& parent, const Expander::Expansion& expansion, const Best& so_far) {
        spool_.add(parent, wanted_.candidates(parent, expansion, so_far));
      };
    }
    EnumerateAnswer answer = describe_search(plan_.manifest, call_);
    const Tally tally = search(nullptr, hooks, answer);
    write_output(answer, sink_, call_, [&] { empty_spool(tally); });
    return answer;
  }

  EnumerateAnswer in_store() {
    refuse_if_in_parts(request_.out);
    StoreWriter writer(request_.out, manifest_for_store());
    warn_if_unguarded(writer, call_);
    const Store& store = writer.store();
    EnumerateAnswer answer = describe_search(store.manifest, call_);
    answer.resumed_classes = store.classes();
    if (store.finished()) {
      add_results(answer, store.tally(), true, request_.stats, &store.manifest);
    } else {
      if (store.checkpoint.state) {
        call_.note("going on from the {} in {}", counted(store.classes(), "class", "classes"), request_.out);
      }
      search(&writer, {}, answer);
    }
    if (!store.finished()) {
      call_.note("{} classes are saved in {}; the same command goes on from there", with_commas(store.classes()),
                 request_.out);
    }
    write_output(answer, sink_, call_, [&] {
      for (const auto& [columns, mark] : store.checkpoint.files) {
        if (!wanted_.any_class(columns)) continue;
        store.for_each_parent(columns, call_.stop(),
                              [&](const Array& parent, const ColumnList& children) { spool_.add(parent, children); });
      }
      empty_spool(store.tally());
    });
    return answer;
  }

 private:
  /// A store that is there goes on keeping what it has kept, if that is all that is asked for now.
  [[nodiscard]] Manifest manifest_for_store() const {
    Manifest manifest = plan_.manifest;
    if (!StoreFiles{request_.out}.hold_a_store()) return manifest;
    const Keep kept = Store::read_manifest(request_.out).manifest.keep;
    if ((request_.keep.empty() && !sink_.wanted()) || kept.covers(wanted_)) manifest.keep = kept;
    return manifest;
  }

  /// Searches until the end or a stop, and adds the results to the answer.
  Tally search(StoreWriter* writer, EnumerationHooks hooks, EnumerateAnswer& answer) const {
    Tally tally = writer != nullptr ? writer->store().tally() : Tally(answer.family.columns() + 1);
    bool finished = false;
    const Ending ending = call_.attempt([&] {
      const std::optional<EnumerationState> saved = writer != nullptr ? writer->store().checkpoint.state : std::nullopt;
      EnumerationState start =
          saved ? *saved : initial_state(plan_.search, plan_.starts, plan_.manifest.part, call_.stop());
      // A search that ends before the first tick needs no advice.
      hooks.on_tick = [&, report = progress_reporter(start.done(), call_), first = true](const auto& live) mutable {
        if (std::exchange(first, false)) suggest_falling_levels(plan_, call_);
        if (call_.wants_progress()) report(live);
      };
      EnumerationResult result = writer != nullptr ? enumerate_stored(plan_.search, std::move(start), *writer,
                                                                      checkpoint_seconds_, call_.stop(), hooks)
                                                   : enumerate(plan_.search, std::move(start), call_.stop(), hooks);
      tally = std::move(result.state.tally);
      if (result.failure) std::rethrow_exception(result.failure);
      finished = result.state.complete();
    });
    if (!finished) answer.ending = ending;
    add_results(answer, tally, finished, request_.stats, &plan_.manifest);
    return tally;
  }

  void empty_spool(const Tally& tally) {
    spool_.for_each([&](const Array& array) {
      call_.stop().throw_if_requested();
      if (wanted_.wants(array, tally)) sink_.add(array);
    });
  }

  const EnumerateRequest& request_;
  const EnumerationPlan& plan_;
  const Call& call_;
  double checkpoint_seconds_;
  ArraySink sink_;
  Keep wanted_;  ///< In the output.
  ClassSpool spool_;
};

}  // namespace

EnumerateAnswer enumerate(const EnumerateRequest& request, const Control& control) {
  const Call call(control);
  const EnumerationPlan plan = plan_enumeration(request, call);
  if (request.estimate) return estimate_search(plan.search, plan.starts, plan.manifest, request.seed, call);
  if (request.output.given() && !plan.manifest.part.whole()) {
    refuse(
        "`output` would get only a share of the classes; store the parts with `out`, merge them, and convert the "
        "result");
  }
  if (!request.keep.empty() && request.out.empty() && !request.output.given()) {
    refuse("`keep` needs a place; add `out=DIR` or `output=FILE`");
  }
  make_folder_for(request.output, request.out);
  Enumerator enumerator(request, plan, call);
  EnumerateAnswer answer = request.out.empty() ? enumerator.in_memory() : enumerator.in_store();
  answer.solver = request.solver;
  return answer;
}

}  // namespace oasolve
