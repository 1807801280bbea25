#include "oa/io/files/replaced_file.hpp"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <optional>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "oa/text/spelling.hpp"
#include "oasolve/error.hpp"

namespace oasolve {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_write(const std::string& name) {
  throw ResourceError(fmt::format("cannot write {}: {}", name, std::strerror(errno)));
}

[[noreturn]] void fail_to_open(const std::string& path) {
  if (errno == ENOSPC || errno == EDQUOT || errno == EMFILE || errno == EIO) fail_to_write(path);
  refuse("cannot write {}: {}", path, errno == ENOENT ? "its folder does not exist" : std::strerror(errno));
}

fs::path folder_of(const fs::path& file) { return file.has_parent_path() ? file.parent_path() : "."; }

/// What a path leads to.
struct Target {
  fs::path file = {};
  int descriptor = -1;  ///< Of this process, for paths such as /dev/stdout. It may well stand for a regular file.
  std::optional<struct stat> status = {};

  [[nodiscard]] bool in_place() const { return descriptor >= 0 || (status && !S_ISREG(status->st_mode)); }
};

Target follow(const std::string& path) {
  if (path == "-") return {.descriptor = STDOUT_FILENO};
  Target target{path};
  std::error_code error;
  constexpr int max_links = 40;
  for (int links = 0; links <= max_links; ++links) {
    const std::optional<std::int64_t> number = io::whole_number(target.file.filename().native());
    if (number && *number >= 0 && *number <= INT32_MAX && fs::equivalent(folder_of(target.file), "/dev/fd", error)) {
      return {.descriptor = static_cast<int>(*number)};
    }
    const fs::path next = fs::read_symlink(target.file, error);
    if (error) break;
    target.file = folder_of(target.file) / next;
  }
  if (struct stat status{}; stat(target.file.c_str(), &status) == 0) {
    if (S_ISDIR(status.st_mode)) refuse("cannot write {}: it is a folder; name a file in it", path);
    if (access(target.file.c_str(), W_OK) != 0) fail_to_open(path);
    target.status = status;
  } else if (errno != ENOENT) {
    fail_to_open(path);
  } else if (!target.file.has_filename()) {
    refuse("cannot write '{}': the name of a file is missing", path);
  }
  return target;
}

}  // namespace

void write_fully(int descriptor, std::string_view bytes, const std::string& name) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) fail_to_write(name);
    if (written > 0) bytes.remove_prefix(written);
  }
}

ReplacedFile::ReplacedFile(std::string path) : path_(std::move(path)) {
  const Target target = follow(path_);
  if (target.descriptor >= 0) {
    std::fflush(stdout);
    descriptor_ = fcntl(target.descriptor, F_DUPFD_CLOEXEC, 0);
  } else if (target.in_place()) {
    descriptor_ = open(target.file.c_str(), O_WRONLY | O_CLOEXEC);
  } else {
    target_ = target.file;
    const mode_t mode = target.status ? target.status->st_mode & ACCESSPERMS : DEFFILEMODE;
    for (int attempt = 0; descriptor_ < 0 && (attempt == 0 || errno == EEXIST); ++attempt) {
      temporary_ = folder_of(target.file) / fmt::format(".oasolve-{}-{}.tmp", getpid(), attempt);
      descriptor_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    }
    if (descriptor_ >= 0 && target.status) {
      // Only some users may keep the group, and some file systems have no permissions.
      [[maybe_unused]] const int kept =
          fchown(descriptor_, geteuid() == 0 ? target.status->st_uid : -1, target.status->st_gid);
      fchmod(descriptor_, mode);
    }
  }
  if (descriptor_ < 0) fail_to_open(path_);
}

ReplacedFile::~ReplacedFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void ReplacedFile::write(std::string_view bytes) { write_fully(descriptor_, bytes, path_); }

void ReplacedFile::commit() {
  if (!temporary_.empty() && fsync(descriptor_) != 0 && errno != EINVAL) fail_to_write(path_);
  if (close(std::exchange(descriptor_, -1)) != 0) fail_to_write(path_);
  if (temporary_.empty()) return;
  if (std::rename(temporary_.c_str(), target_.c_str()) != 0) fail_to_write(path_);
  temporary_.clear();
  // The new name is on the disk once its folder is. Not every file system can be asked for that.
  if (const int folder = open(folder_of(target_).c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC); folder >= 0) {
    fsync(folder);
    close(folder);
  }
}

void replace_file(const std::string& path, std::string_view content) {
  ReplacedFile file(path);
  file.write(content);
  file.commit();
}

bool is_standard_output(const std::string& path) { return follow(path).descriptor == STDOUT_FILENO; }

ReplacedFile::Place ReplacedFile::check(const std::string& path) {
  const Target target = follow(path);
  // Opening a pipe would wait for its reader, and closing it again would end that reader's input.
  if (target.descriptor >= 0 || !target.in_place()) ReplacedFile{path};
  return {target.in_place() ? "" : folder_of(target.file).native(), target.descriptor == STDOUT_FILENO};
}

}  // namespace oasolve
