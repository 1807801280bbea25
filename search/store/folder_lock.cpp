#include "search/store/folder_lock.hpp"

#include <cerrno>
#include <chrono>
#include <cstring>
#include <filesystem>
#include <thread>

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "oasolve/error.hpp"

namespace oasolve {
namespace {

/// A process that has just been killed, or one that asks held(), may need a moment to let go.
constexpr int attempts = 15;
constexpr std::chrono::milliseconds pause(20);

/// Release 0.1 takes a record lock, which flock() does not see on most file systems.
bool has_record_lock(int descriptor) {
  struct flock lock {};
  lock.l_type = F_WRLCK;
  lock.l_whence = SEEK_SET;
  return fcntl(descriptor, F_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
}

enum class Locking { done, busy, unsupported };

Locking try_to_lock(int descriptor, int kind) {
  if (has_record_lock(descriptor)) return Locking::busy;
  if (flock(descriptor, kind | LOCK_NB) == 0) return Locking::done;
  return errno == EWOULDBLOCK || errno == EACCES ? Locking::busy : Locking::unsupported;
}

}  // namespace

FolderLock::FolderLock(const std::string& file)
    : descriptor_(open(file.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, DEFFILEMODE)) {
  const char* const cause = std::strerror(errno);
  const std::string folder = std::filesystem::path(file).parent_path();
  if (descriptor_ < 0) throw ResourceError(fmt::format("cannot write in {}: {}", folder, cause));
  for (int attempt = 0; attempt < attempts; ++attempt) {
    const Locking outcome = try_to_lock(descriptor_, LOCK_EX);
    effective_ = outcome == Locking::done;
    if (outcome != Locking::busy) return;
    std::this_thread::sleep_for(pause);
  }
  close(descriptor_);
  refuse("another process or call is working in {}; wait for it or stop it, or give each part a folder of its own",
         folder);
}

FolderLock::~FolderLock() { close(descriptor_); }

bool FolderLock::held(const std::string& file) {
  const int descriptor = open(file.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return false;
  const bool taken = try_to_lock(descriptor, LOCK_SH) == Locking::busy;
  close(descriptor);
  return taken;
}

}  // namespace oasolve
