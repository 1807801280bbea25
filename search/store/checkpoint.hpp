#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "search/enumerate/enumeration.hpp"
#include "search/store/manifest.hpp"

namespace oasolve {

/// How much of a class file counts. Whatever follows was written after the checkpoint, and is found again.
struct FileMark {
  std::uint64_t bytes = 0;
  std::uint64_t classes = 0;
  std::uint32_t checksum = 0;
};

/// By the number of columns.
using FileMarks = std::map<int, FileMark>;

struct Checkpoint {
  std::optional<EnumerationState> state;  ///< None until work has been saved.
  FileMarks files;
};

/// The CRC-32 of the bytes, or of all that gave `before` and then the bytes.
std::uint32_t checksum_of(std::string_view bytes, std::uint32_t before = 0);

/// The two JSON files of a store. The first line of each holds the checksum of the others.
/// A checkpoint also holds that of the whole text of its manifest.
std::string manifest_text(const Manifest& manifest);
std::string checkpoint_text(const Checkpoint& checkpoint, std::uint32_t manifest_checksum);

/// These throw Damage, and InputError for the manifest of another program or of a newer format.
Manifest parse_manifest(std::string_view text);
Checkpoint parse_checkpoint(std::string_view text, const Manifest& manifest, std::uint32_t manifest_checksum);

}  // namespace oasolve
