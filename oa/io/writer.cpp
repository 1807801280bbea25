#include "oa/io/writer.hpp"

#include <algorithm>
#include <optional>

#include "oa/io/files/gzip.hpp"
#include "oa/text/spelling.hpp"
#include "oasolve/error.hpp"
#include "oasolve/stop.hpp"

namespace oasolve {
namespace {

bool is_compressed(const std::string& path) { return io::lower_case(path).ends_with(".gz"); }

/// One file in the making.
class ListFile {
 public:
  ListFile(const std::string& path, Format format, const ListFormatter::List& list)
      : file_(path), formatter_(format, list) {
    if (is_compressed(path)) gzip_.emplace();
    formatter_.begin(bytes_);
  }

  void add(const ArrayRecord& record) {
    formatter_.add(bytes_, record);
    if (bytes_.size() >= io::ByteStream::piece) flush(false);
  }

  void finish() {
    formatter_.end(bytes_);
    flush(true);
  }

  void commit() { file_.commit(); }

 private:
  void flush(bool last) {
    if (gzip_) bytes_ = gzip_->compress(bytes_, last);
    file_.write(bytes_);
    bytes_.clear();
  }

  ReplacedFile file_;
  ListFormatter formatter_;
  std::optional<io::Gzip> gzip_;
  std::string bytes_;
};

}  // namespace

ArrayWriter::ArrayWriter(std::string path, Format format, OtherSizes other_sizes)
    : path_(std::move(path)),
      format_(format),
      other_sizes_(other_sizes),
      place_(ReplacedFile::check(path_)),
      spool_(place_.folder) {
  if (place_.folder.empty() && other_sizes == OtherSizes::beside) other_sizes_ = OtherSizes::refuse;
}

/// Arrays of one size share a file. To a format that takes any sizes, all are alike.
ArrayWriter::Size ArrayWriter::size_of(const Array& array) const {
  return format_ == Format::oa || format_ == Format::oa_binary ? Size(array.columns(), array.runs()) : Size();
}

std::string ArrayWriter::path_for(Size size) const {
  const Size widest = lists_.rbegin()->first;
  if (size == widest) return path_;
  const std::size_t name = path_.rfind('/') + 1;
  const std::size_t end = path_.size() - (is_compressed(path_) ? 3 : 0);
  const std::size_t dot = path_.substr(0, end).rfind('.');
  const std::string runs = size.second == widest.second ? "" : fmt::format("-N{}", size.second);
  return std::string(path_).insert(dot == std::string::npos || dot <= name ? end : dot,
                                   fmt::format("{}-k{}", runs, size.first));
}

void ArrayWriter::add(const ArrayRecord& record) {
  const Array& array = record.array;
  const Size size = size_of(array);
  if (other_sizes_ == OtherSizes::refuse && !lists_.empty() && !lists_.contains(size)) {
    const ListFormatter::List& list = lists_.begin()->second;
    refuse("{} cannot hold arrays of both {} by {} and {} by {}: a .oa file has one size; the other formats take any",
           path_, list.runs, list.columns, array.runs(), array.columns());
  }
  ListFormatter::List& list = lists_[size];
  list = {list.count + 1, array.runs(), array.columns(), list.levels};
  for (const int levels : array.levels()) list.levels = std::max(list.levels, levels);
  spool_.add(record);
}

std::vector<ArrayWriter::Written> ArrayWriter::commit(const Stop* stop) {
  if (lists_.empty()) lists_[{}] = expected_;
  std::map<Size, ListFile> files;
  std::vector<Written> written;
  for (const auto& [size, list] : lists_) {
    written.push_back({path_for(size), list.count});
    files.try_emplace(size, written.back().path, format_, list);
  }
  for (ArraySpool::Place place = 0; place < spool_.end();) {
    if (stop != nullptr) stop->throw_if_requested();
    const ArrayRecord record = spool_.take(place);
    files.at(size_of(record.array)).add(record);
  }
  for (auto& [size, file] : files) file.finish();
  for (auto& [size, file] : files) file.commit();
  return written;
}

}  // namespace oasolve
