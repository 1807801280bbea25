#pragma once

#include <string>

#include "oasolve/stop.hpp"

namespace oasolve::io {

/// What messages call the file.
inline std::string input_name(const std::string& path) { return path == "-" ? "standard input" : path; }

/// A file that is open for reading, or for "-" standard input. Faults throw InputError. The stop, which may be null,
/// throws Stopped, also while a pipe or a terminal keeps the reader waiting.
class InputFile {
 public:
  InputFile(std::string path, const Stop* stop);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  /// Appends the next piece. False, with nothing appended, at the end.
  bool append_to(std::string& buffer) const;

 private:
  std::string path_;
  const Stop* stop_;
  int descriptor_;
};

/// All its bytes. Throws InputError past `max_bytes`.
std::string read_whole(const std::string& path, std::size_t max_bytes, const Stop* stop);

}  // namespace oasolve::io
