#pragma once

#include <string>

namespace oasolve {

/// Keeps other processes out of a folder. The system gives it back when the process ends, however that happens.
class FolderLock {
 public:
  /// Makes the file if need be. Throws InputError if another process holds it, and ResourceError for the disk.
  explicit FolderLock(const std::string& file);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

  /// False on a file system that has no locks.
  [[nodiscard]] bool effective() const { return effective_; }

  /// Whether a process holds it now. Asking hinders nobody.
  static bool held(const std::string& file);

 private:
  int descriptor_;
  bool effective_ = false;
};

}  // namespace oasolve
