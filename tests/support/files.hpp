#pragma once

#include <string>
#include <string_view>

namespace oasolve::test {

/// A new empty folder, removed with all that it holds at the end.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] std::string operator/(std::string_view name) const { return path_ + "/" + std::string(name); }

  /// Writes a file in the folder and gives its path.
  std::string write(std::string_view name, std::string_view content) const;

 private:
  std::string path_;
};

std::string read_file(const std::string& path);

/// The path of a file of the project, such as "tests/data/counts.tsv".
std::string project_file(std::string_view name);

}  // namespace oasolve::test
