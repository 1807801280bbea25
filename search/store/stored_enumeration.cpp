#include "search/store/stored_enumeration.hpp"

#include <algorithm>

#include "oa/stopwatch.hpp"
#include "search/threads.hpp"

namespace oasolve {
namespace {

constexpr std::size_t max_unwritten = 1 << 16;
constexpr double shortest_tick = 0.001;

/// Each thread gathers its own records for each class file.
class RecordBuffers {
 public:
  RecordBuffers(StoreWriter& writer, int threads)
      : writer_(writer),
        keep_(writer.store().manifest.keep),
        records_(threads, std::vector<ClassRecords>(writer.store().manifest.family.columns() + 1)) {}

  void add(int thread, const Array& parent, const Expander::Expansion& expansion, const Best& so_far) {
    const ColumnList kept = keep_.candidates(parent, expansion, so_far);
    if (kept.empty()) return;
    const int columns = parent.columns() + 1;
    ClassRecords& records = records_[thread][columns];
    records.add(parent, kept);
    if (records.bytes.size() >= max_unwritten) write(columns, records);
  }

  /// While no thread adds.
  FileMarks write_all() {
    for (std::vector<ClassRecords>& own : records_) {
      for (int columns = 0; ClassRecords & records : own) write(columns++, records);
    }
    return writer_.marks();
  }

 private:
  void write(int columns, ClassRecords& records) {
    if (records.classes == 0) return;
    writer_.append(columns, records.bytes, records.classes);
    records = {};
  }

  StoreWriter& writer_;
  Keep keep_;
  std::vector<std::vector<ClassRecords>> records_;
};

}  // namespace

EnumerationResult enumerate_stored(const EnumerationRequest& request, EnumerationState start, StoreWriter& writer,
                                   double checkpoint_seconds, const Stop& stop, const EnumerationHooks& hooks) {
  RecordBuffers buffers(writer, thread_count(request.threads));
  EnumerationHooks own = hooks;
  own.on_expansion = [&](int thread, const Array& parent, const Expander::Expansion& expansion, const Best& so_far) {
    buffers.add(thread, parent, expansion, so_far);
    if (hooks.on_expansion) hooks.on_expansion(thread, parent, expansion, so_far);
  };

  // The next checkpoint must be on the disk before the last one is too old, so it starts that much sooner.
  Stopwatch since_taken;
  double seconds_to_save = 0;
  bool sound = true;
  own.tick_seconds = std::max(shortest_tick, std::min(hooks.tick_seconds, checkpoint_seconds / 4));
  own.on_tick = [&](const LiveEnumeration& live) {
    if (hooks.on_tick) hooks.on_tick(live);
    if (!sound || since_taken.seconds() + own.tick_seconds + seconds_to_save < checkpoint_seconds) return;
    since_taken = {};
    sound = false;  // The system reports lost writes only once, so a second try could seem to succeed.
    Checkpoint checkpoint;
    checkpoint.state = live.snapshot([&] { checkpoint.files = buffers.write_all(); });
    writer.save(std::move(checkpoint));
    sound = true;
    seconds_to_save = since_taken.seconds();
  };

  EnumerationResult result = enumerate(request, std::move(start), stop, own);
  try {
    if (!result.failure) writer.save({result.state, buffers.write_all()});
  } catch (const std::exception&) {
    result.failure = std::current_exception();
  }
  return result;
}

}  // namespace oasolve
