#pragma once

#include <memory>

#include "api/framework/call.hpp"
#include "oa/io/writer.hpp"
#include "oasolve/api/files.hpp"

namespace oasolve {

/// Streams the arrays of a source, once. There may be none. A fault late in a file throws InputError after earlier
/// arrays were visited, so no answer may go out before this returns. Throws Stopped.
void for_each_array(const ArraySource& source, const Call& call, const RecordVisitor& visit);

std::vector<ArrayRecord> all_arrays(const ArraySource& source, const Call& call);

/// Throws InputError for a record that no file could have given: one without entries, or whose parts do not fit.
void require_whole(const ArrayRecord& record);

/// An ArrayTarget at work. Make it before long work starts, so that a bad path fails at once.
/// Not for several threads at once.
class ArraySink {
 public:
  /// The call outlives the sink. A function that can give several column counts passes OtherSizes::beside.
  ArraySink(const ArrayTarget& target, const Call& call, OtherSizes other_sizes = OtherSizes::refuse);

  [[nodiscard]] bool wanted() const { return writer_ != nullptr || visit_ != nullptr; }

  /// The size that the header of a `.oa` file gives if no array comes.
  void expect(int runs, int columns);

  void add(const ArrayRecord& record);
  void add(const Array& array) { add(ArrayRecord{array}); }

  /// Replaces the file, and says so in a note. Without it the file stays as it was, and so it does if `stop` throws.
  void commit(const Stop* stop = nullptr);

 private:
  const Call& call_;
  RecordVisitor visit_;
  std::unique_ptr<ArrayWriter> writer_;
};

}  // namespace oasolve
