#pragma once

#include <string>
#include <string_view>

namespace oasolve {

/// A file that is replaced whole or not at all, also if the machine goes down: the new content goes to a file beside
/// it, which commit() puts on the disk and renames. A symbolic link is followed, and the old permissions are kept.
/// What cannot be replaced is written in place: "-" for standard output, /dev/stdout, a device, a pipe.
class ReplacedFile {
 public:
  /// Throws InputError for a path that cannot be written. All other faults throw ResourceError.
  explicit ReplacedFile(std::string path);
  ReplacedFile(const ReplacedFile&) = delete;
  ReplacedFile& operator=(const ReplacedFile&) = delete;
  /// Without a commit, the old file stays as it was.
  ~ReplacedFile();

  /// Not buffered.
  void write(std::string_view bytes);
  void commit();

  struct Place {
    std::string folder;  ///< Where the file will be; empty if it is written in place.
    bool standard_output = false;
  };

  /// Throws as the constructor would, and leaves nothing behind.
  static Place check(const std::string& path);

 private:
  std::string path_;
  std::string target_;
  std::string temporary_;
  int descriptor_ = -1;
};

/// The same for content that is all at hand.
void replace_file(const std::string& path, std::string_view content);

/// Whether the path leads there. Its folder need not exist.
bool is_standard_output(const std::string& path);

/// Writes all of the bytes, or throws ResourceError with the name.
void write_fully(int descriptor, std::string_view bytes, const std::string& name);

}  // namespace oasolve
