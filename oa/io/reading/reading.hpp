#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "oasolve/reader.hpp"

namespace oasolve::io {

/// A piece of a file in quotes, cut short and made safe for a terminal.
std::string excerpt(std::string_view text);

/// A table that is given in lines of `length` entries, read across those lines.
std::vector<int> transposed(std::span<const int> entries, std::size_t length);

/// One pass over one file: where the reader of each format sends its arrays, its notes and its faults.
class Reading {
 public:
  Reading(std::string file, const ReadOptions& options, RecordVisitor visit, NoteVisitor note)
      : file_(std::move(file)), options_(options), visit_(std::move(visit)), note_(std::move(note)) {}

  [[nodiscard]] const ReadOptions& options() const { return options_; }
  [[nodiscard]] std::int64_t arrays() const { return arrays_; }

  /// Throws InputError with the file and the line. Line 0 stands for none.
  template <typename... Args>
  [[noreturn]] void fail(std::int64_t line, fmt::format_string<Args...> cause, Args&&... args) const {
    throw_error(line, fmt::format(cause, std::forward<Args>(args)...));
  }

  /// Passes on the first few different notes of each wording, so that a long list of arrays stays quiet.
  template <typename... Args>
  void note(const char* wording, const Args&... args) {
    if (!note_) return;
    std::vector<std::string>& said = said_[wording];
    if (said.size() <= max_notes_of_a_kind) say(said, fmt::format(fmt::runtime(wording), args...));
  }

  /// Throws Stopped once the stop of the options is requested.
  void check_stop() const;

  /// Refuses a size past the limits.
  void check_size(std::int64_t line, std::int64_t runs, std::int64_t columns) const;

  /// Refuses a file that expands to too many bytes without ending an array.
  void count_bytes(std::size_t bytes);

  /// Hands on an array whose columns have been chosen.
  void deliver(ArrayRecord record);

  /// Hands on an array from a format whose entries are 0..s-1, given column after column; any other integers are
  /// ranked. `levels` and the names and labels of `record` are what the file declares, if anything.
  void deliver_codes(std::int64_t line, int runs, std::span<const int> entries, std::span<const int> levels = {},
                     ArrayRecord record = {});

 private:
  static constexpr std::size_t max_notes_of_a_kind = 8;

  [[noreturn]] void throw_error(std::int64_t line, const std::string& cause) const;
  void say(std::vector<std::string>& said, std::string text);
  void deliver_hadamard(const Array& entries);

  std::string file_;
  const ReadOptions& options_;
  RecordVisitor visit_;
  NoteVisitor note_;
  std::map<const char*, std::vector<std::string>> said_;
  std::int64_t arrays_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace oasolve::io
