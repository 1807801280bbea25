#include "search/store/store.hpp"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>

#include "oa/io/reading/selection.hpp"
#include "oasolve/error.hpp"
#include "search/enumerate/audit.hpp"

namespace oasolve {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view class_suffix = ".classes";

/// Adds the file's name to a fault, and the way out.
template <typename Read>
auto in_file(const std::string& path, const Read& read) {
  try {
    return read();
  } catch (const Damage& damage) {
    refuse("{} is damaged: {}. Nothing was changed; restore the file from a copy, or start again in a new folder", path,
           damage.what());
  }
}

/// Reads a file up to a length, or to its end.
class FilePrefix {
 public:
  explicit FilePrefix(const std::string& path, std::uint64_t length = Store::fully_checked)
      : path_(path), file_(path, std::ios::binary), left_(length) {
    if (!file_ && errno == ENOENT) throw Damage("it is missing");
    if (!file_) refuse("cannot read {}: {}", path, std::strerror(errno));
  }

  /// Appends the next piece, if there is one.
  bool next(std::string& buffer) {
    const std::size_t before = buffer.size();
    buffer.resize(before + std::min<std::uint64_t>(left_, io::ByteStream::piece));
    file_.read(buffer.data() + before, static_cast<std::streamsize>(buffer.size() - before));
    if (file_.bad()) throw ResourceError(fmt::format("cannot read {}: {}", path_, std::strerror(errno)));
    buffer.resize(before + file_.gcount());
    left_ -= file_.gcount();
    return buffer.size() > before;
  }

  [[nodiscard]] bool reached_length() const { return left_ == 0; }

 private:
  std::string path_;
  std::ifstream file_;
  std::uint64_t left_;
};

std::string content_of(const std::string& path) {
  std::string text;
  for (FilePrefix file(path); file.next(text);) continue;
  return text;
}

bool is_there(const fs::path& path) {
  std::error_code error;
  return fs::exists(path, error);
}

bool has_class_files(const StoreFiles& files, const Family& family) {
  for (int columns = 1; columns <= family.columns(); ++columns) {
    if (is_there(files.classes(columns))) return true;
  }
  return false;
}

}  // namespace

std::string StoreFiles::classes(int columns) const { return folder / fmt::format("k{}{}", columns, class_suffix); }

bool StoreFiles::hold_a_store() const { return is_there(manifest()); }

Store Store::read_manifest(const std::string& folder) {
  Store store;
  store.files.folder = folder;
  if (!store.files.hold_a_store()) {
    refuse("{} holds no stored run: {}", folder,
           is_there(folder) ? "it has no manifest.json" : "there is no such folder");
  }
  in_file(store.files.manifest(), [&] {
    const std::string text = content_of(store.files.manifest());
    store.manifest_checksum = checksum_of(text);
    try {
      store.manifest = parse_manifest(text);
    } catch (const InputError& error) {
      refuse("cannot use {}: {}", store.files.manifest(), error.what());
    }
  });
  return store;
}

Store Store::read(const std::string& folder) {
  Store store = read_manifest(folder);
  // A kill may have come between the manifest and the first checkpoint, which precedes all class files.
  if (!has_class_files(store.files, store.manifest.family) && !is_there(store.files.checkpoint())) return store;
  store.checkpoint = in_file(store.files.checkpoint(), [&] {
    return parse_checkpoint(content_of(store.files.checkpoint()), store.manifest, store.manifest_checksum);
  });
  return store;
}

Tally Store::tally() const { return checkpoint.state ? checkpoint.state->tally : Tally(manifest.family.columns() + 1); }

std::uint64_t Store::classes() const {
  std::uint64_t sum = 0;
  for (const ColumnCountTally& counts : tally()) sum += counts.classes;
  return sum;
}

std::uint64_t Store::bytes() const {
  std::uint64_t sum = 0;
  for (const auto& [columns, mark] : checkpoint.files) sum += mark.bytes;
  return sum;
}

void Store::verify(std::uint64_t max_bytes, const Stop& stop) const {
  for (const auto& [columns, mark] : checkpoint.files) {
    in_file(files.classes(columns), [&, columns = columns, counted = mark.bytes] {
      std::error_code error;
      const std::uint64_t length = fs::file_size(files.classes(columns), error);
      if (error) throw Damage(error.message());
      if (length < counted) throw Damage("it is cut off");
      if (length > counted && finished()) throw Damage("it is too long");
    });
    if (mark.bytes > max_bytes) continue;
    max_bytes -= mark.bytes;
    for_each_piece(columns, [&](std::string_view) { stop.throw_if_requested(); });
  }
}

void Store::for_each_piece(int columns, const std::function<void(std::string_view)>& visit) const {
  const FileMark& mark = checkpoint.files.at(columns);
  in_file(files.classes(columns), [&] {
    FilePrefix file(files.classes(columns), mark.bytes);
    std::uint32_t checksum = 0;
    for (std::string piece; file.next(piece); piece.clear()) {
      checksum = checksum_of(piece, checksum);
      visit(piece);
    }
    if (!file.reached_length()) throw Damage("it is cut off");
    if (checksum != mark.checksum) throw Damage("its checksum is wrong");
  });
}

void Store::for_each_parent(int columns, const Stop& stop, const ChildrenVisitor& visit) const {
  for_each_piece(columns, [&](std::string_view) { stop.throw_if_requested(); });
  const FileMark& mark = checkpoint.files.at(columns);
  in_file(files.classes(columns), [&] {
    FilePrefix file(files.classes(columns), mark.bytes);
    io::ByteStream stream([&](std::string& buffer) { return file.next(buffer); });
    std::uint64_t count = 0;
    read_class_records(stream, manifest.family, columns, [&](Array& parent, const ColumnList& children) {
      stop.throw_if_requested();
      count += children.size();
      visit(parent, children);
    });
    if (count != mark.classes) throw Damage("it does not hold as many arrays as were counted");
  });
}

bool names_store(const std::string& path) {
  const StoreFiles beside{fs::path(path).parent_path()};
  return path != "-" && (StoreFiles{path}.hold_a_store() || (path.ends_with(class_suffix) && beside.hold_a_store()));
}

Store store_at(const std::string& path) {
  const fs::path given(path);
  return Store::read(StoreFiles{path}.hold_a_store() ? given : given.has_parent_path() ? given.parent_path() : ".");
}

void read_stored_arrays(const std::string& path, const ReadOptions& options, const RecordVisitor& visit,
                        const NoteVisitor& note) {
  const bool one_file = !StoreFiles{path}.hold_a_store();
  const fs::path given(path);
  const Store store = store_at(path);
  io::Reading reading(path, options, visit, note);
  if (!store.finished()) reading.fail(0, "the run is not finished, so arrays are missing; run its command again");
  if (options.transpose) reading.fail(0, "the arrays of a stored run cannot be transposed");
  if (!store.manifest.part.whole()) reading.note("this is only part {} of a search", store.manifest.part.text());
  store.verify(0);

  const Keep& keep = store.manifest.keep;
  const Tally tally = store.tally();
  if (const auto failed = store.manifest.audit && store.manifest.part.whole() ? audit_failure(tally) : std::nullopt) {
    throw CheckError(fmt::format("{}: the audit of this run failed at {} columns, so its arrays are not all classes",
                                 path, *failed));
  }
  bool found = false;
  bool only_best = false;
  for (const auto& [columns, mark] : store.checkpoint.files) {
    if (one_file && fs::path(store.files.classes(columns)).filename() != given.filename()) continue;
    found = true;
    only_best |= !keep.every_class(columns);
    store.for_each_parent(columns, Stop(options.stop), [&](Array& parent, const ColumnList& children) {
      for (std::size_t i = 0; i < children.size(); ++i) {
        ArrayRecord record{parent};
        record.array.append(children.levels(), children[i]);
        if (!keep.wants(record.array, tally)) continue;
        if (!options.select.empty()) io::keep_selected(record, reading);
        reading.deliver(std::move(record));
      }
    });
  }
  if (one_file && !found) reading.fail(0, "the run has no such file; it keeps {}", keep.text());
  if (only_best) reading.note("the run did not keep every class (`keep={}`)", keep.text());
}

}  // namespace oasolve
