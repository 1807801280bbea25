#include "oa/io/files/spool.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>

#include <unistd.h>

#include "oa/io/files/replaced_file.hpp"
#include "oasolve/error.hpp"

namespace oasolve {
namespace {

constexpr std::size_t max_unwritten = 1 << 20;
constexpr std::size_t min_read = 1 << 12;
/// Past this, a byte for each run takes less room than a mask for each level.
constexpr int max_masked_levels = 9;

struct Head {
  std::int64_t number;
  std::uint32_t length;  ///< Of all that follows.
  std::int32_t file;
  std::int32_t runs;
  std::int32_t columns : 28;
  bool named : 1;
  bool labelled : 1;
  bool hadamard : 1;
  bool blocked : 1;
};

template <typename Value>
void put(std::string& bytes, const Value& value) {
  bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
}

template <typename Value>
Value get(std::string_view& bytes) {
  Value value;
  std::memcpy(&value, bytes.data(), sizeof value);
  bytes.remove_prefix(sizeof value);
  return value;
}

void put_texts(std::string& bytes, const std::vector<std::string>& texts) {
  put(bytes, static_cast<std::uint32_t>(texts.size()));
  for (const std::string& text : texts) {
    put(bytes, static_cast<std::uint32_t>(text.size()));
    bytes += text;
  }
}

std::vector<std::string> get_texts(std::string_view& bytes) {
  std::vector<std::string> texts(get<std::uint32_t>(bytes));
  for (std::string& text : texts) {
    const auto length = get<std::uint32_t>(bytes);
    text = bytes.substr(0, length);
    bytes.remove_prefix(length);
  }
  return texts;
}

}  // namespace

ArraySpool::~ArraySpool() {
  if (descriptor_ >= 0) close(descriptor_);
}

ArraySpool::Place ArraySpool::add(const ArrayRecord& record) {
  if (unwritten_.size() > max_unwritten) flush();
  if (files_.empty() || files_.back() != record.file) files_.push_back(record.file);
  const Place place = end();
  const Array& array = record.array;
  const std::size_t start = unwritten_.size();
  unwritten_.append(sizeof(Head), '\0');
  for (int column = 0; column < array.columns(); ++column) {
    put(unwritten_, static_cast<Level>(array.levels(column) - 1));
    if (array.levels(column) > max_masked_levels) {
      for (const Level entry : array.entries(column)) put(unwritten_, entry);
    } else {
      for (const Word word : array.column(column)) put(unwritten_, word);
    }
  }
  if (!record.names.empty()) put_texts(unwritten_, record.names);
  for (const auto& labels : record.labels) put_texts(unwritten_, labels);
  for (const int block : record.blocks) put(unwritten_, block);
  const Head head{record.number,
                  static_cast<std::uint32_t>(unwritten_.size() - start - sizeof(Head)),
                  static_cast<std::int32_t>(files_.size()) - 1,
                  array.runs(),
                  array.columns(),
                  !record.names.empty(),
                  !record.labels.empty(),
                  record.hadamard,
                  !record.blocks.empty()};
  std::memcpy(&unwritten_[start], &head, sizeof head);
  ++size_;
  return place;
}

ArrayRecord ArraySpool::take(Place& place) {
  std::string_view rest = bytes(place, sizeof(Head));
  const auto head = get<Head>(rest);
  rest = bytes(place + sizeof head, head.length);
  place += sizeof head + head.length;
  ArrayRecord record{
      .array = Array(head.runs), .file = files_[head.file], .number = head.number, .hadamard = head.hadamard};
  std::vector<Word> packed;
  for (int column = 0; column < head.columns; ++column) {
    const int levels = get<Level>(rest) + 1;
    if (levels > max_masked_levels) {
      record.array.append_entries(levels,
                                  {reinterpret_cast<const Level*>(rest.data()), static_cast<std::size_t>(head.runs)});
      rest.remove_prefix(head.runs);
      continue;
    }
    packed.resize((levels - 1) * record.array.words());
    for (Word& word : packed) word = get<Word>(rest);
    record.array.append(levels, packed);
  }
  if (head.named) record.names = get_texts(rest);
  for (int column = 0; head.labelled && column < head.columns; ++column) record.labels.push_back(get_texts(rest));
  for (int run = 0; head.blocked && run < head.runs; ++run) record.blocks.push_back(get<int>(rest));
  return record;
}

void ArraySpool::flush() {
  if (descriptor_ < 0) {
    const char* system_folder = std::getenv("TMPDIR");
    if (folder_.empty()) folder_ = system_folder != nullptr && *system_folder != '\0' ? system_folder : "/tmp";
    std::string name = folder_ + "/.oasolve-XXXXXX";
    descriptor_ = mkstemp(name.data());
    if (descriptor_ < 0) {
      throw ResourceError(fmt::format("cannot make a temporary file in {}: {}", folder_, std::strerror(errno)));
    }
    unlink(name.c_str());
  }
  write_fully(descriptor_, unwritten_, "a temporary file in " + folder_);
  written_ += unwritten_.size();
  unwritten_.clear();
}

/// A record lies either in the file or in the buffer, never in both.
std::string_view ArraySpool::bytes(Place place, std::size_t count) {
  if (place >= written_) return std::string_view(unwritten_).substr(place - written_, count);
  if (place < window_start_ || place + count > window_start_ + window_.size()) {
    window_start_ = place;
    window_.resize(std::min<Place>(std::max(count, min_read), written_ - place));
    const auto wanted = static_cast<ssize_t>(window_.size());
    if (pread(descriptor_, window_.data(), wanted, static_cast<off_t>(place)) != wanted) {
      throw ResourceError(fmt::format("cannot read a temporary file in {}: {}", folder_, std::strerror(errno)));
    }
  }
  return std::string_view(window_).substr(place - window_start_, count);
}

}  // namespace oasolve
