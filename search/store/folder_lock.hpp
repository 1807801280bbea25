#pragma once

#include <string>

namespace oasolve {

/// Keeps other processes out of a folder, and other calls in this one. The system gives it back when the process ends,
/// however that happens.
class FolderLock {
 public:
  /// Makes the file if need be. Throws InputError if another holds it, and ResourceError for the disk.
  explicit FolderLock(const std::string& file);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

  /// False on a file system that has no locks.
  [[nodiscard]] bool effective() const { return effective_; }

  /// Whether anyone holds it now. Asking makes nobody fail to get it.
  static bool held(const std::string& file);

 private:
  int descriptor_;
  bool effective_ = false;
};

}  // namespace oasolve
