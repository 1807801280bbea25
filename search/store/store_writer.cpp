#include "search/store/store_writer.hpp"

#include <cerrno>
#include <cstring>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "oa/io/files/replaced_file.hpp"
#include "oasolve/error.hpp"

namespace oasolve {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_write(const std::string& path, const std::string& cause) {
  throw ResourceError(fmt::format("cannot write {}: {}", path, cause));
}

void replace(const std::string& path, std::string_view text) {
  try {
    replace_file(path, text);
  } catch (const InputError& error) {
    throw ResourceError(error.what());  // The path is ours, so the fault is the disk's.
  }
}

bool is_temporary(const fs::path& file) {
  return file.filename().native().starts_with(".oasolve-") && file.extension() == ".tmp";
}

void require_vacant(const StoreFiles& files) {
  std::error_code error;
  if (files.folder.empty()) refuse("the name of the folder is empty");
  if (!fs::exists(files.folder, error)) return;
  if (!fs::is_directory(files.folder, error)) {
    refuse("{} is a file; a run is stored in a folder", files.folder.native());
  }
  for (const fs::path& file : fs::directory_iterator(files.folder, error)) {
    if (file == files.lock() || is_temporary(file) || file.filename() == "lost+found") continue;
    if (file == files.jobs() || (file == files.parts() && fs::exists(files.jobs(), error))) continue;
    if (files.hold_a_store()) return;  // Another process has just begun.
    refuse("{} holds other files, such as {}, and no manifest.json; name a new or empty folder", files.folder.native(),
           file.filename().native());
  }
}

std::optional<Manifest> readable_manifest(const fs::path& folder) {
  try {
    if (StoreFiles{folder}.hold_a_store()) return Store::read_manifest(folder).manifest;
  } catch (const InputError&) {
    return std::nullopt;  // It is for a merge to complain of a damaged neighbour.
  }
  return std::nullopt;
}

/// Spares the work on a part that could not be merged. Each part was held against one before it, so one is enough.
void require_rules_of_neighbours(const fs::path& folder, const Manifest& wanted) {
  for (const auto& [other, found] : parts_beside(folder, wanted.part)) {
    if (request_difference(found.for_part(wanted.part), wanted)) continue;
    const auto difference = rule_difference(found, wanted);
    if (!difference) return;
    refuse(
        "{} is part {} of this search, and was made with {}, so the two could not be merged; use the build of oasolve "
        "{} that made it, or store all parts anew elsewhere",
        other, found.part.text(), *difference, found.oasolve_version);
  }
}

}  // namespace

std::map<std::string, Manifest> parts_beside(const std::string& folder, Part part) {
  std::map<std::string, Manifest> parts;
  std::error_code error;
  const fs::path above = (fs::absolute(folder, error) / "..").lexically_normal();
  for (const fs::path& other : fs::directory_iterator(above, error)) {
    std::optional<Manifest> found = readable_manifest(other);
    if (found && found->part.count == part.count) parts.emplace(other.native(), std::move(*found));
  }
  return parts;
}

std::optional<Store> find_store(const std::string& folder, const Manifest& wanted) {
  const StoreFiles files{folder};
  if (folder.empty() || !files.hold_a_store()) require_vacant(files);
  if (!files.hold_a_store()) return std::nullopt;
  Store store = Store::read(folder);
  if (const auto difference = request_difference(store.manifest, wanted)) {
    refuse("{} holds another request: {}; repeat its command, or name another folder", folder, *difference);
  }
  if (const auto difference = store.finished() ? std::nullopt : rule_difference(store.manifest, wanted)) {
    refuse(
        "{} was begun with {}, so this build would lose or double classes; finish it with the build of oasolve {} that "
        "began it, or name another folder",
        folder, *difference, store.manifest.oasolve_version);
  }
  return store;
}

void refuse_if_in_parts(const std::string& folder) {
  const StoreFiles files{folder};
  if (std::error_code error; folder.empty() || !files.hold_a_store() || !fs::exists(files.parts(), error)) return;
  if (!Store::read(folder).checkpoint.state) {
    refuse("{} is being searched in parts; see 'oasolve status', or name another folder", folder);
  }
}

void make_store_folder(const std::string& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error == std::errc::not_a_directory || error == std::errc::file_exists) {
    refuse("cannot make the folder {}: {}", folder, error.message());
  }
  if (error) fail_to_write(folder, error.message());
  if (access(folder.c_str(), W_OK) != 0) fail_to_write(folder, std::strerror(errno));
}

StoreWriter::StoreWriter(const std::string& folder, const Manifest& wanted) {
  std::optional<Store> found = find_store(folder, wanted);
  if (!found && !wanted.part.whole()) require_rules_of_neighbours(folder, wanted);
  if (!found || !found->finished()) {
    make_store_folder(folder);
    lock_.emplace(StoreFiles{folder}.lock());
    found = find_store(folder, wanted);  // Until the lock was ours, another process could still move on.
  }
  if (!found) replace(StoreFiles{folder}.manifest(), manifest_text(wanted));
  store_ = found ? std::move(*found) : Store::read(folder);
  store_.verify(Store::quickly_checked);
  if (store_.finished()) return;
  cut_back_to_checkpoint();
  // Also when there is one already: a disk that takes nothing should fail now, not after the first stretch of work.
  replace(store_.files.checkpoint(), checkpoint_text(store_.checkpoint, store_.manifest_checksum));
}

StoreWriter::~StoreWriter() {
  for (const auto& [columns, descriptor] : descriptors_) close(descriptor);
}

void StoreWriter::cut_back_to_checkpoint() {
  marks_ = store_.checkpoint.files;
  std::error_code error;
  for (int columns = 1; columns <= store_.manifest.family.columns(); ++columns) {
    const std::string file = store_.files.classes(columns);
    if (marks_.contains(columns)) {
      fs::resize_file(file, marks_[columns].bytes, error);
    } else {
      fs::remove(file, error);
    }
    if (error) fail_to_write(file, error.message());
  }
  for (const fs::path& file : fs::directory_iterator(store_.files.folder, error)) {
    if (is_temporary(file)) fs::remove(file, error);
  }
}

void StoreWriter::append(int columns, std::string_view records, std::uint64_t classes) {
  const std::string path = store_.files.classes(columns);
  const std::lock_guard lock(mutex_);
  if (!descriptors_.contains(columns)) {
    const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, DEFFILEMODE);
    if (descriptor < 0) fail_to_write(path, std::strerror(errno));
    descriptors_[columns] = descriptor;
  }
  // A write that failed halfway is overwritten, so the marks stay true.
  const FileMark mark = marks_.contains(columns) ? marks_[columns] : FileMark();
  if (lseek(descriptors_[columns], static_cast<off_t>(mark.bytes), SEEK_SET) < 0) {
    fail_to_write(path, std::strerror(errno));
  }
  write_fully(descriptors_[columns], records, path);
  marks_[columns] = {mark.bytes + records.size(), mark.classes + classes, checksum_of(records, mark.checksum)};
}

FileMarks StoreWriter::marks() const {
  const std::lock_guard lock(mutex_);
  return marks_;
}

void StoreWriter::save(Checkpoint checkpoint) {
  std::unique_lock lock(mutex_);
  const std::map<int, int> descriptors = descriptors_;
  lock.unlock();
  const FileMarks& before = store_.checkpoint.files;
  for (const auto& [columns, mark] : checkpoint.files) {
    if (before.contains(columns) && before.at(columns).bytes == mark.bytes) continue;
    if (fsync(descriptors.at(columns)) != 0 && errno != EINVAL) {
      fail_to_write(store_.files.classes(columns), std::strerror(errno));
    }
  }
  replace(store_.files.checkpoint(), checkpoint_text(checkpoint, store_.manifest_checksum));
  store_.checkpoint = std::move(checkpoint);
}

}  // namespace oasolve
