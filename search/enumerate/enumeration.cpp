// Each thread has its own tally and its own list of frames, under its own lock. Extending one array is a transaction:
// the work is done without the lock, and then in one step the array is marked done, its children are counted, and a
// frame for them is listed. Whoever holds all locks sees a state that counts nothing twice and has lost nothing.
// For a parent that is solved in pieces, each piece is such a transaction.

#include "search/enumerate/enumeration.hpp"

#include <algorithm>
#include <list>

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include "search/enumerate/large_parent.hpp"
#include "search/threads.hpp"
#include "search/ticker.hpp"

namespace oasolve {
namespace {

/// Below this many words of filtering, the children of one parent are not worth offering to another thread.
constexpr std::size_t min_shared_work = 20'000;

/// A branch that is being worked on.
struct Frame {
  Branch branch;
  std::vector<char> done;  ///< For each of its arrays; written under the lock of the thread that extended that one.
  std::vector<std::optional<RunGroup>> groups = {};
  std::optional<ColumnList> list = {};

  explicit Frame(Branch pending) : branch(std::move(pending)), done(branch.size()) {}

  [[nodiscard]] std::size_t left() const { return std::count(done.begin(), done.end(), 0); }

  [[nodiscard]] Part part(std::size_t index) const { return branch.parts.empty() ? Part() : branch.parts[index]; }

  [[nodiscard]] Branch rest() const {
    Branch copy = branch;
    if (copy.children) copy.children->keep_if([flag = done.begin()](Column) mutable { return *flag++ == 0; });
    copy.parts.clear();
    for (std::size_t i = 0; i < branch.parts.size(); ++i) {
      if (done[i] == 0) copy.parts.push_back(branch.parts[i]);
    }
    return copy;
  }

  /// Keeps the children that have fallen to this part, before any is extended.
  void keep_assigned(std::vector<Part> parts) {
    branch.children->keep_if(groups, [part = parts.begin()](Column, auto&) mutable { return part++->count > 0; });
    std::erase_if(parts, [](Part part) { return part.count == 0; });
    branch.parts = std::move(parts);
    done.resize(branch.size());
  }
};

struct alignas(128) Worker {
  mutable std::mutex mutex;
  Tally tally;
  std::uint64_t checksum = 0;
  bool in_transaction = false;  ///< A transaction was begun and not ended.
  std::list<Frame> frames;
  Admissible scratch;
};

class Walk final : public LiveEnumeration {
 public:
  Walk(const EnumerationRequest& request, EnumerationState start, const Stop& stop, const EnumerationHooks& hooks)
      : request_(request), expander_(request), hooks_(hooks), stop_(&stop), workers_(thread_count(request.threads)) {
    workers_[0].tally = std::move(start.tally);
    workers_[0].checksum = start.checksum;
    for (Worker& worker : workers_) worker.tally.resize(request.problem.family().columns() + 1);
    // The deepest first, or what is left over would pile up with each restart.
    std::stable_sort(start.pending.begin(), start.pending.end(),
                     [](const Branch& a, const Branch& b) { return a.array.columns() > b.array.columns(); });
    starts_.reserve(start.pending.size());
    for (Branch& branch : start.pending) starts_.emplace_back(std::move(branch));
  }

  EnumerationResult run() {
    {
      std::optional<Ticker> ticker;
      if (hooks_.on_tick) ticker.emplace(hooks_.tick_seconds, [&] { guarded([&] { hooks_.on_tick(*this); }); });
      guarded([&] {
        const auto resume_all = [&] { for_each(starts_.size(), true, [&](std::size_t i) { resume(starts_[i]); }); };
        workers_.size() == 1 ? resume_all() : with_threads(static_cast<int>(workers_.size()), resume_all);
      });
    }
    // After a lack of memory this makes room for the answer.
    for (Worker& worker : workers_) {
      if (worker.in_transaction && !failure_) failure_ = std::make_exception_ptr(Stopped());
      worker.scratch = {};
      for (Frame& frame : worker.frames) frame.list.reset(), frame.groups = {};
    }
    return {state(), failure_};
  }

  [[nodiscard]] EnumerationProgress progress() const override {
    const auto locks = lock_all();
    EnumerationProgress progress{1, 0};
    for_each_frame(
        [&](const Frame& frame) { progress.done -= frame.branch.weight * static_cast<double>(frame.left()); });
    for (const Worker& worker : workers_) {
      for (const ColumnCountTally& counts : worker.tally) progress.classes += counts.classes;
    }
    return progress;
  }

  [[nodiscard]] EnumerationState snapshot(const std::function<void()>& meanwhile) const override {
    const auto locks = lock_all();
    if (std::any_of(workers_.begin(), workers_.end(), [](const Worker& worker) { return worker.in_transaction; }))
      throw Stopped();
    meanwhile();
    return state();
  }

 private:
  [[nodiscard]] EnumerationState state() const {
    EnumerationState sum;
    for (const Worker& worker : workers_) {
      merge(sum.tally, worker.tally);
      sum.checksum += worker.checksum;
    }
    for_each_frame([&](const Frame& frame) {
      if (frame.left() > 0) sum.pending.push_back(frame.rest());
    });
    return sum;
  }

  [[nodiscard]] std::vector<std::unique_lock<std::mutex>> lock_all() const {
    std::vector<std::unique_lock<std::mutex>> locks;
    locks.reserve(workers_.size());
    for (const Worker& worker : workers_) locks.emplace_back(worker.mutex);
    return locks;
  }

  template <typename Visit>
  void for_each_frame(Visit&& visit) const {
    for (const Frame& frame : starts_) visit(frame);
    for (const Worker& worker : workers_) {
      for (const Frame& frame : worker.frames) visit(frame);
    }
  }

  [[nodiscard]] int thread() const { return workers_.size() == 1 ? 0 : tbb::this_task_arena::current_thread_index(); }

  /// A failure stops all threads, and leaves their frames listed.
  template <typename Step>
  void guarded(Step&& step) {
    try {
      step();
    } catch (const Stopped&) {
      stop_.request();
    } catch (...) {
      std::call_once(failed_, [&] { failure_ = std::current_exception(); });
      stop_.request();
    }
  }

  template <typename Body>
  void for_each(std::size_t count, bool shared, const Body& body) {
    const auto step = [&](std::size_t i) {
      if (!stop_.requested()) guarded([&] { body(i); });
    };
    if (shared && count > 1 && workers_.size() > 1) {
      tbb::parallel_for(std::size_t{0}, count, step, tbb::simple_partitioner());
    } else {
      for (std::size_t i = 0; i < count; ++i) step(i);
    }
  }

  void resume(Frame& frame) {
    if (frame.branch.pieces) return extend_in_pieces(frame);
    if (!frame.branch.children) return extend(frame.branch.array, nullptr, frame, 0);
    Work not_reported;
    if (frame.done.size() > 1) frame.list = expander_.list_of(frame.branch.array, nullptr, not_reported, stop_);
    extend_children(frame);
    frame.list.reset();
  }

  void extend_children(Frame& frame) {
    const ColumnList& children = *frame.branch.children;
    const auto extend_child = [&](Array& array, std::size_t i) {
      array.append(children.levels(), children[i]);
      extend(array, i < frame.groups.size() && frame.groups[i] ? &*frame.groups[i] : nullptr, frame, i);
      array.remove_last();
    };
    const bool shared =
        workers_.size() > 1 && (!frame.list || frame.list->packed().size() * children.size() >= min_shared_work);
    Array own = frame.branch.array;
    for_each(children.size(), shared, [&](std::size_t i) {
      if (!shared) return extend_child(own, i);
      Array copy = frame.branch.array;
      extend_child(copy, i);
    });
  }

  /// Extends array number `index` of the frame, and then all that lies below it.
  void extend(Array& array, const RunGroup* group, Frame& above, std::size_t index) {
    if (hooks_.before_expansion) hooks_.before_expansion();
    Worker& worker = workers_[thread()];
    const Part part = above.part(index);
    const Best& best = worker.tally[array.columns() + 1].best;
    Expander::Expansion expansion = expander_.expand(array, group, above.list ? &*above.list : nullptr, best,
                                                     worker.scratch, stop_, !part.whole(), true);
    count_and_descend(array, expansion, part, above.branch.weight, [&] { above.done[index] = 1; });
  }

  void extend_in_pieces(Frame& frame) {
    const Array& array = frame.branch.array;
    Pieces& pieces = *frame.branch.pieces;
    const Part part = frame.part(0);
    LargeParent parent(expander_, array, pieces, !part.whole(), stop_);
    std::vector<LargeParent::Place> places;
    for (auto place = pieces.pending.begin(); place != pieces.pending.end(); ++place) places.push_back(place);
    solve_pieces(frame, parent, places);
    if (stop_.requested() || !pieces.pending.empty()) return;

    Worker& worker = workers_[thread()];
    Expander::Expansion expansion =
        expander_.expand_with(array, parent.group(), pieces.gathered, pieces.listing,
                              worker.tally[array.columns() + 1].best, worker.scratch, stop_, !part.whole());
    count_and_descend(array, expansion, part, frame.branch.weight, [&] { frame.done[0] = 1; });
  }

  void solve_pieces(Frame& frame, LargeParent& parent, const std::vector<LargeParent::Place>& places) {
    const Array& array = frame.branch.array;
    for_each(places.size(), true, [&](std::size_t i) {
      if (hooks_.before_expansion) hooks_.before_expansion();
      Worker& worker = workers_[thread()];
      const LargeParent::Outcome outcome = parent.solve(places[i]->prefix);
      Expander::Expansion expansion;
      if (!outcome.gather && !outcome.columns.empty()) {
        expansion = expander_.expand_with(array, parent.group(), outcome.columns, false,
                                          worker.tally[array.columns() + 1].best, worker.scratch, stop_, false);
      }
      expansion.tally.work += outcome.work;
      std::vector<LargeParent::Place> longer;
      count_and_descend(array, expansion, Part(), places[i]->weight,
                        [&] { longer = parent.finish(places[i], outcome, frame.branch.weight); });
      solve_pieces(frame, parent, longer);
    });
  }

  /// The transaction, and then all that lies below it. `mark_done` takes the work that it stands for off its frame.
  template <typename MarkDone>
  void count_and_descend(const Array& array, Expander::Expansion& expansion, Part part, double weight,
                         const MarkDone& mark_done) {
    Worker& worker = workers_[thread()];
    const int columns = array.columns() + 1;
    const bool in_pieces = expansion.pieces.has_value();
    const bool childless = expansion.children.columns.empty();
    const bool deeper = !childless && columns < request_.problem.family().columns();
    PartAssignment assigned =
        deeper && !part.whole() ? assign(array, expansion.children, part, stop_) : PartAssignment();

    std::unique_lock lock(worker.mutex);
    const bool failed_before = std::exchange(worker.in_transaction, true);
    if (part.index == 1) {
      if (!childless && columns >= request_.least_columns)
        hooks_.report(thread(), array, expansion, worker.tally[columns].best);
      worker.tally[columns].merge(std::move(expansion.tally));
    } else {
      worker.tally[columns].work += expansion.tally.work;
    }
    worker.checksum += assigned.checksum;
    auto frame = worker.frames.end();
    if (deeper) {
      frame = worker.frames.emplace(frame, Branch{array, std::move(expansion.children.columns)});
      frame->groups = std::move(expansion.children.groups);
      frame->list = std::move(expansion.list);
      if (!part.whole()) frame->keep_assigned(std::move(assigned.parts));
      frame->branch.weight = weight / static_cast<double>(std::max<std::size_t>(frame->branch.size(), 1));
    } else if (in_pieces) {
      expansion.pieces->pending.front().weight = weight;
      frame = worker.frames.emplace(frame, Branch{array, std::nullopt, weight, {part}, std::move(expansion.pieces)});
    }
    mark_done();
    worker.in_transaction = failed_before;
    lock.unlock();

    if (!deeper && !in_pieces) return;
    deeper ? extend_children(*frame) : extend_in_pieces(*frame);
    // oneTBB skips iterations when a loop further out has thrown, which may be before the stop is requested.
    if (stop_.requested() || frame->left() > 0) return;
    lock.lock();
    worker.frames.erase(frame);
  }

  const EnumerationRequest& request_;
  const Expander expander_;
  const EnumerationHooks& hooks_;
  Stop stop_;
  std::vector<Worker> workers_;
  std::vector<Frame> starts_;
  std::once_flag failed_;
  std::exception_ptr failure_;
};

}  // namespace

double EnumerationState::done() const {
  double fraction = 1;
  for (const Branch& branch : pending) fraction -= branch.weight * static_cast<double>(branch.size());
  return std::max(fraction, 0.0);
}

void EnumerationHooks::report(int thread, const Array& parent, const Expander::Expansion& expansion,
                              const Best& so_far) const {
  if (on_expansion) on_expansion(thread, parent, expansion, so_far);
  if (!on_class) return;
  const ColumnList& children = expansion.children.columns;
  Array child = parent;
  for (std::size_t i = 0; i < children.size(); ++i) {
    child.append(children.levels(), children[i]);
    on_class(thread, child);
    child.remove_last();
  }
}

EnumerationState initial_state(const EnumerationRequest& request) {
  return initial_state(request, {request.problem.family().root()});
}

EnumerationState initial_state(const EnumerationRequest& request, const std::vector<Array>& classes, Part part,
                               const Stop& stop) {
  std::vector<Array> starts;
  for (const Array& array : classes) {
    if (array.columns() >= request.problem.family().columns() || request.problem.first_broken(array) != nullptr)
      continue;
    starts.push_back(array.select_runs(array.sorted_order()));
  }
  const PartAssignment assigned = assign(starts, part, stop);
  EnumerationState state{Tally(request.problem.family().columns() + 1), {}, assigned.checksum};
  for (std::size_t i = 0; i < starts.size(); ++i) {
    if (assigned.parts[i].count > 0)
      state.pending.push_back({std::move(starts[i]), std::nullopt, 1, {assigned.parts[i]}});
  }
  for (Branch& branch : state.pending) branch.weight = 1 / static_cast<double>(state.pending.size());
  return state;
}

EnumerationResult enumerate(const EnumerationRequest& request, EnumerationState start, const Stop& stop,
                            const EnumerationHooks& hooks) {
  return Walk(request, std::move(start), stop, hooks).run();
}

}  // namespace oasolve
