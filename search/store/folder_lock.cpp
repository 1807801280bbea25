#include "search/store/folder_lock.hpp"

#include <cerrno>
#include <chrono>
#include <cstring>
#include <filesystem>
#include <thread>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "oasolve/error.hpp"

namespace oasolve {
namespace {

/// A process that has just been killed may need a moment to let go.
constexpr int attempts = 15;
constexpr std::chrono::milliseconds pause(20);

struct flock whole_file() {
  struct flock lock {};
  lock.l_type = F_WRLCK;
  lock.l_whence = SEEK_SET;
  return lock;
}

}  // namespace

FolderLock::FolderLock(const std::string& file)
    : descriptor_(open(file.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, DEFFILEMODE)) {
  const char* const cause = std::strerror(errno);
  const std::string folder = std::filesystem::path(file).parent_path();
  if (descriptor_ < 0) throw ResourceError(fmt::format("cannot write in {}: {}", folder, cause));
  for (int attempt = 0; attempt < attempts; ++attempt) {
    struct flock lock = whole_file();
    effective_ = fcntl(descriptor_, F_OFD_SETLK, &lock) == 0;
    if (effective_ || (errno != EAGAIN && errno != EACCES)) return;
    std::this_thread::sleep_for(pause);
  }
  close(descriptor_);
  refuse("another process is working in {}; wait for it or stop it, or give each part a folder of its own", folder);
}

FolderLock::~FolderLock() { close(descriptor_); }

bool FolderLock::held(const std::string& file) {
  const int descriptor = open(file.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return false;
  struct flock lock = whole_file();
  const bool taken = fcntl(descriptor, F_OFD_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
  close(descriptor);
  return taken;
}

}  // namespace oasolve
