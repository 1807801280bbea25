#include "search/store/merge.hpp"

#include <algorithm>

#include "oasolve/error.hpp"

namespace oasolve {
namespace {

namespace fs = std::filesystem;

void require_same_search(const Store& store, const Store& first) {
  const std::string& folder = store.files.folder;
  const std::string& other = first.files.folder;
  const Part part = store.manifest.part;
  if (const auto difference = request_difference(store.manifest, first.manifest.for_part(part))) {
    refuse("{} holds another request than {}: {}; leave it out", folder, other, *difference);
  }
  if (part.count != first.manifest.part.count) {
    refuse("{} is part {} and {} is part {}; parts fit together only if N is the same", folder, part.text(), other,
           first.manifest.part.text());
  }
  if (const auto difference = rule_difference(store.manifest, first.manifest)) {
    refuse(
        "{} was made by another build than {}: {}. Together they would lose or double classes; run all parts with one "
        "build",
        folder, other, *difference);
  }
}

std::vector<std::string> stores_inside(const std::string& folder) {
  std::error_code error;
  const fs::path parts = StoreFiles{folder}.parts();
  std::vector<std::string> folders;
  for (const fs::path& inner :
       fs::directory_iterator(fs::is_directory(parts, error) ? parts : fs::path(folder), error)) {
    if (StoreFiles{inner}.hold_a_store()) folders.push_back(inner);
  }
  std::sort(folders.begin(), folders.end());
  return folders;
}

}  // namespace

std::vector<std::string> store_folders(const std::vector<std::string>& folders) {
  std::vector<std::string> found;
  for (const std::string& folder : folders) {
    const std::vector<std::string> inside = stores_inside(folder);
    if (inside.empty() || (StoreFiles{folder}.hold_a_store() && Store::read(folder).checkpoint.state)) {
      found.push_back(folder);
    } else {
      found.insert(found.end(), inside.begin(), inside.end());
    }
  }
  return found;
}

PartSet::PartSet(const std::vector<std::string>& folders, const Stop& stop) {
  if (folders.empty()) refuse("name at least one folder");
  for (const std::string& folder : folders) {
    stop.throw_if_requested();
    stores_.push_back(Store::read(folder));
    require_same_search(stores_.back(), stores_.front());
  }
  std::stable_sort(stores_.begin(), stores_.end(),
                   [](const Store& a, const Store& b) { return a.manifest.part.index < b.manifest.part.index; });
  for (std::size_t i = 1; i < stores_.size(); ++i) {
    if (stores_[i].manifest.part != stores_[i - 1].manifest.part) continue;
    refuse("part {} is there twice, in {} and in {}; name it once", stores_[i].manifest.part.text(),
           stores_[i - 1].files.folder.native(), stores_[i].files.folder.native());
  }
}

std::vector<int> PartSet::missing() const {
  std::vector<int> indices;
  auto store = stores_.begin();
  for (int index = 1; index <= count(); ++index) {
    if (store != stores_.end() && store->manifest.part.index == index) {
      ++store;
    } else {
      indices.push_back(index);
    }
  }
  return indices;
}

std::vector<int> PartSet::unfinished() const {
  std::vector<int> indices;
  for (const Store& store : stores_) {
    if (!store.finished()) indices.push_back(store.manifest.part.index);
  }
  return indices;
}

Tally PartSet::tally() const {
  Tally sum;
  for (const Store& store : stores_) merge(sum, store.tally());
  return sum;
}

void PartSet::require_complete() const {
  if (const std::vector<int> indices = missing(); !indices.empty()) {
    refuse("of {} parts, these are missing: {}; run them, and name their folders too", count(), ranges_text(indices));
  }
  if (const std::vector<int> indices = unfinished(); !indices.empty()) {
    refuse("of {} parts, these are unfinished: {}; run their commands again", count(), ranges_text(indices));
  }
  std::uint64_t checksums = 0;
  for (const Store& store : stores_) checksums += store.checkpoint.state ? store.checkpoint.state->checksum : 0;
  if (checksums != 0) {
    throw CheckError(
        "the parts did not see the same arrays where they overlap, so classes may be lost or doubled; run all parts "
        "with one build, and with constraints that do not depend on an array's labels");
  }
}

void PartSet::merge_into(StoreWriter& writer, const Stop& stop) const {
  require_complete();
  if (writer.store().finished()) return;
  if (writer.store().checkpoint.state) {
    refuse("{} holds unfinished work of its own; merge into another folder", writer.store().files.folder.native());
  }
  for (const Store& store : stores_) {
    for (const auto& [columns, mark] : store.checkpoint.files) {
      store.for_each_piece(columns, [&, columns = columns](std::string_view piece) {
        stop.throw_if_requested();
        writer.append(columns, piece, 0);
      });
      writer.append(columns, {}, mark.classes);
    }
  }
  writer.save({EnumerationState{tally(), {}}, writer.marks()});
}

std::vector<int> unfinished_parts(const fs::path& parts, const Manifest& whole, int count) {
  std::vector<int> indices;
  for (int index = 1; index <= count; ++index) {
    const std::string folder = parts / std::to_string(index);
    const std::optional<Store> store = find_store(folder, whole.for_part({index, count}));
    if (const auto difference = store ? rule_difference(store->manifest, whole) : std::nullopt) {
      refuse("{} was made by another build: {}; use that build, or remove this part", folder, *difference);
    }
    if (!store || !store->finished()) indices.push_back(index);
  }
  return indices;
}

std::string ranges_text(const std::vector<int>& numbers) {
  std::string text;
  for (std::size_t first = 0, last = 0; first < numbers.size(); first = ++last) {
    while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) ++last;
    text += fmt::format("{}{}", first == 0 ? "" : ",", numbers[first]);
    if (last > first) text += fmt::format("-{}", numbers[last]);
  }
  return text;
}

}  // namespace oasolve
