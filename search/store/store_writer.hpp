#pragma once

#include <map>
#include <mutex>
#include <optional>

#include "search/store/folder_lock.hpp"
#include "search/store/store.hpp"

namespace oasolve {

/// The stores next to the folder that are one of as many parts as `part` is, by their paths.
std::map<std::string, Manifest> parts_beside(const std::string& folder, Part part);

/// The store of that request in the folder, or nothing if the folder is new or empty. Throws InputError if it holds
/// anything else, or an unfinished store that was begun under other rules.
std::optional<Store> find_store(const std::string& folder, const Manifest& wanted);

/// Throws InputError if the folder waits for parts that a cluster works on.
void refuse_if_in_parts(const std::string& folder);

/// Unless it is there. Throws ResourceError if the disk does not allow it.
void make_store_folder(const std::string& folder);

/// A store that this object alone may change. Class files only grow, and count only as far as a checkpoint says,
/// which is replaced whole once they are on the disk. So a kill at any moment leaves the last checkpoint sound.
/// A fault of the disk throws ResourceError.
class StoreWriter {
 public:
  /// Opens the store of that request, or starts it in a new or empty folder. Throws InputError, with nothing changed,
  /// if the folder holds anything else, is damaged or is in use, or if a part would lie beside parts with other rules.
  /// A finished store is only read.
  StoreWriter(const std::string& folder, const Manifest& wanted);
  StoreWriter(const StoreWriter&) = delete;
  StoreWriter& operator=(const StoreWriter&) = delete;
  ~StoreWriter();

  /// As last saved.
  [[nodiscard]] const Store& store() const { return store_; }

  /// Whether nothing keeps a second process out, because the file system has no locks.
  [[nodiscard]] bool unguarded() const { return lock_ && !lock_->effective(); }

  /// Adds to a class file. Any thread may call this.
  void append(int columns, std::string_view records, std::uint64_t classes);

  /// All that has been appended.
  [[nodiscard]] FileMarks marks() const;

  /// One call at a time; others may go on appending.
  void save(Checkpoint checkpoint);

 private:
  void cut_back_to_checkpoint();

  Store store_;
  std::optional<FolderLock> lock_;
  mutable std::mutex mutex_;
  FileMarks marks_;
  std::map<int, int> descriptors_;
};

}  // namespace oasolve
