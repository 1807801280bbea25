#pragma once

#include <filesystem>
#include <limits>
#include <string>

#include "oasolve/reader.hpp"
#include "search/store/checkpoint.hpp"
#include "search/store/class_format.hpp"

namespace oasolve {

/// The names of a store's files.
struct StoreFiles {
  std::filesystem::path folder;

  [[nodiscard]] std::string manifest() const { return folder / "manifest.json"; }
  [[nodiscard]] std::string checkpoint() const { return folder / "checkpoint.json"; }
  [[nodiscard]] std::string classes(int columns) const;
  [[nodiscard]] std::string lock() const { return folder / ".oasolve-lock"; }

  /// A store that a cluster works on keeps its parts here, and its scripts and logs there.
  [[nodiscard]] std::filesystem::path parts() const { return folder / "parts"; }
  [[nodiscard]] std::filesystem::path jobs() const { return folder / "slurm"; }

  [[nodiscard]] bool hold_a_store() const;
};

/// A search on disk, as its last checkpoint left it. It may be read while a process works on it.
struct Store {
  /// Up to this many bytes of class files are checked whenever a store is opened: about a second's reading.
  static constexpr std::uint64_t quickly_checked = std::uint64_t{1} << 30;
  static constexpr std::uint64_t fully_checked = std::numeric_limits<std::uint64_t>::max();

  StoreFiles files;
  Manifest manifest;
  std::uint32_t manifest_checksum = 0;
  Checkpoint checkpoint;

  /// Throws InputError, as all that follow do for a damaged file.
  static Store read(const std::string& folder);
  /// The same without the checkpoint, which may be large.
  static Store read_manifest(const std::string& folder);

  /// Of a part, this says that its share is done.
  [[nodiscard]] bool finished() const { return checkpoint.state && checkpoint.state->complete(); }
  [[nodiscard]] Tally tally() const;
  [[nodiscard]] std::uint64_t classes() const;
  [[nodiscard]] std::uint64_t bytes() const;

  /// Checks the length of all class files, and the checksums of as many as fit in `max_bytes`. Throws Stopped.
  void verify(std::uint64_t max_bytes, const Stop& stop = Stop()) const;

  /// The counted bytes of one class file, in pieces. They are known to be sound only once this has returned.
  void for_each_piece(int columns, const std::function<void(std::string_view)>& visit) const;

  /// What one class file holds, after its checksum has passed. Keep::wants() has the last word on each array.
  /// Throws Stopped.
  void for_each_parent(int columns, const Stop& stop, const ChildrenVisitor& visit) const;
};

/// Whether the path is the folder of a store, or one of its class files.
bool names_store(const std::string& path);

/// The store that such a path belongs to.
Store store_at(const std::string& path);

/// As read_arrays(), for such a path. Refuses a store that is not finished.
void read_stored_arrays(const std::string& path, const ReadOptions& options, const RecordVisitor& visit,
                        const NoteVisitor& note = {});

}  // namespace oasolve
