#include "tests/support/reading.hpp"

#include "oa/io/files/gzip.hpp"
#include "oasolve/error.hpp"

namespace oasolve::test {

std::vector<Array> Read::arrays() const {
  std::vector<Array> result;
  result.reserve(records.size());
  for (const ArrayRecord& record : records) result.push_back(record.array);
  return result;
}

Read read_content(std::string_view content, const ReadOptions& options) {
  Read read;
  try {
    read_arrays_in(
        content, "f", options, [&](ArrayRecord&& record) { read.records.push_back(std::move(record)); },
        [&](const std::string& note) { read.notes += note + '\n'; });
  } catch (const InputError& error) {
    read.records.clear();
    read.error = error.what();
  }
  return read;
}

std::string gzipped(std::string_view content) { return io::Gzip().compress(content, true); }

}  // namespace oasolve::test
