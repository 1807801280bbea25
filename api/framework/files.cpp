#include "api/framework/files.hpp"

#include <algorithm>

#include "oa/text/number_text.hpp"
#include "oasolve/error.hpp"
#include "search/store/store.hpp"

namespace oasolve {

void for_each_array(const ArraySource& source, const Call& call, const RecordVisitor& visit) {
  if (std::count(source.files.begin(), source.files.end(), "-") > 1) {
    refuse("standard input can be read once; give - only once");
  }
  const RecordVisitor visit_unless_stopped = [&](ArrayRecord&& record) {
    call.stop().throw_if_requested();
    visit(std::move(record));
  };
  ReadOptions options = source.options;
  options.stop = &call.stop();
  for (const std::string& path : source.files) {
    const auto read = names_store(path) ? read_stored_arrays : read_arrays;
    read(path, options, visit_unless_stopped, call.notes());
  }
  std::int64_t number = 0;
  for (ArrayRecord record : source.arrays) {
    ++number;
    if (record.file.empty()) {
      record.file = "the arrays given";
      record.number = number;
    }
    visit_unless_stopped(std::move(record));
  }
}

std::vector<ArrayRecord> all_arrays(const ArraySource& source, const Call& call) {
  std::vector<ArrayRecord> records;
  for_each_array(source, call, [&](ArrayRecord&& record) { records.push_back(std::move(record)); });
  return records;
}

ArraySink::ArraySink(const ArrayTarget& target, const Call& call, OtherSizes other_sizes)
    : call_(call), visit_(target.visit) {
  if (target.path.empty()) {
    if (target.format) refuse("`format` is the format of the arrays that `output` writes; add `output=FILE`");
    return;
  }
  const std::optional<Format> format = target.format ? target.format : format_of_path(target.path);
  if (!format) {
    refuse("the suffix of {} names no format; use .oa, .txt, .csv, .tsv, .json or .tex, or add `format`", target.path);
  }
  writer_ = std::make_unique<ArrayWriter>(target.path, *format, other_sizes);
}

void ArraySink::expect(int runs, int columns) {
  if (writer_) writer_->expect(runs, columns);
}

void ArraySink::add(const ArrayRecord& record) {
  if (writer_) writer_->add(record);
  if (visit_) visit_(ArrayRecord(record));
}

void ArraySink::commit(const Stop* stop) {
  if (!writer_) return;
  for (const auto& [path, arrays] : writer_->commit(stop)) {
    if (!writer_->to_standard_output()) call_.note("wrote {} to {}", counted(arrays, "array"), path);
  }
}

std::vector<ArrayRecord> load_arrays(const ArraySource& source, const Control& control) {
  return all_arrays(source, Call(control));
}

void save_arrays(const std::vector<ArrayRecord>& arrays, const ArrayTarget& target, const Control& control) {
  const Call call(control);
  ArraySink sink(target, call);
  for (const ArrayRecord& record : arrays) sink.add(record);
  sink.commit(&call.stop());
}

void require_whole(const ArrayRecord& record) {
  const int runs = record.array.runs();
  const int columns = record.array.columns();
  const auto fits = [](const auto& list, int size) { return list.empty() || std::ssize(list) == size; };
  if (runs == 0 || columns == 0) refuse("an array needs at least one run and one column");
  if (!fits(record.names, columns) || !fits(record.labels, columns)) {
    refuse("an array with {} columns needs names and labels for all of them, or none", columns);
  }
  const auto outside = [&](int block) { return block < 0 || block >= runs; };
  if (!fits(record.blocks, runs) || std::any_of(record.blocks.begin(), record.blocks.end(), outside)) {
    refuse("an array with {} runs needs a block from 0 to {} for each run, or no blocks", runs, runs - 1);
  }
}

}  // namespace oasolve
