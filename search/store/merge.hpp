#pragma once

#include <string>
#include <vector>

#include "search/store/store_writer.hpp"

namespace oasolve {

/// The stores that the folders stand for. One without saved work of its own stands for the stores inside it, if there
/// are any: those in its `parts`, or else those directly in it.
std::vector<std::string> store_folders(const std::vector<std::string>& folders);

/// Stores that are different parts of one search. Some may be missing or unfinished.
class PartSet {
 public:
  /// Throws InputError if there is no folder, or a part is doubled or belongs to another search; and Stopped.
  PartSet(const std::vector<std::string>& folders, const Stop& stop);

  /// By rising index.
  [[nodiscard]] const std::vector<Store>& stores() const { return stores_; }
  [[nodiscard]] int count() const { return stores_.front().manifest.part.count; }

  /// That of the whole search.
  [[nodiscard]] Manifest manifest() const { return stores_.front().manifest.for_part({}); }

  [[nodiscard]] std::vector<int> missing() const;
  [[nodiscard]] std::vector<int> unfinished() const;

  /// The sum of what they have saved.
  [[nodiscard]] Tally tally() const;

  /// Throws InputError unless all parts are there and finished, and CheckError if they did not see the same tree.
  void require_complete() const;

  /// Stores the whole search in a folder that was opened for manifest(). One that is finished is left as it is.
  /// Throws Stopped.
  void merge_into(StoreWriter& writer, const Stop& stop) const;

 private:
  std::vector<Store> stores_;
};

/// Of `count` parts of the search, each in the folder of its number inside `parts`, those that are absent or
/// unfinished. Throws InputError for one that belongs to another search or was made under other rules.
std::vector<int> unfinished_parts(const std::filesystem::path& parts, const Manifest& whole, int count);

/// Rising numbers as "1-3,7".
std::string ranges_text(const std::vector<int>& numbers);

}  // namespace oasolve
