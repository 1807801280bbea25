#include "search/store/merge.hpp"

#include <algorithm>

#include "oasolve/error.hpp"

namespace oasolve {
namespace {

namespace fs = std::filesystem;

void require_same_search(const StoredRun& run, const StoredRun& first) {
  const std::string& folder = run.files.folder;
  const std::string& other = first.files.folder;
  const Part part = run.manifest.part;
  if (const auto difference = request_difference(run.manifest, first.manifest.for_part(part))) {
    refuse("{} holds another request than {}: {}; leave it out", folder, other, *difference);
  }
  if (part.count != first.manifest.part.count) {
    refuse("{} is part {} and {} is part {}; parts fit together only if N is the same", folder, part.text(), other,
           first.manifest.part.text());
  }
  if (const auto difference = method_difference(run.manifest, first.manifest)) {
    refuse("{} was made by another build than {}: {}; run all parts with one build", folder, other, *difference);
  }
}

std::vector<std::string> runs_inside(const std::string& folder) {
  std::error_code error;
  const fs::path parts = RunFiles{folder}.parts();
  std::vector<std::string> folders;
  for (const fs::path& inner :
       fs::directory_iterator(fs::is_directory(parts, error) ? parts : fs::path(folder), error)) {
    if (RunFiles{inner}.hold_a_run()) folders.push_back(inner);
  }
  std::sort(folders.begin(), folders.end());
  return folders;
}

}  // namespace

std::vector<std::string> run_folders(const std::vector<std::string>& folders) {
  std::vector<std::string> found;
  for (const std::string& folder : folders) {
    const std::vector<std::string> inside = runs_inside(folder);
    if (inside.empty() || (RunFiles{folder}.hold_a_run() && StoredRun::read(folder).checkpoint.state)) {
      found.push_back(folder);
    } else {
      found.insert(found.end(), inside.begin(), inside.end());
    }
  }
  return found;
}

PartSet::PartSet(const std::vector<std::string>& folders) {
  for (const std::string& folder : folders) {
    runs_.push_back(StoredRun::read(folder));
    require_same_search(runs_.back(), runs_.front());
  }
  std::stable_sort(runs_.begin(), runs_.end(), [](const StoredRun& a, const StoredRun& b) {
    return a.manifest.part.index < b.manifest.part.index;
  });
  for (std::size_t i = 1; i < runs_.size(); ++i) {
    if (runs_[i].manifest.part != runs_[i - 1].manifest.part) continue;
    refuse("part {} is there twice, in {} and in {}; name it once", runs_[i].manifest.part.text(),
           runs_[i - 1].files.folder.native(), runs_[i].files.folder.native());
  }
}

std::vector<int> PartSet::missing() const {
  std::vector<int> indices;
  auto run = runs_.begin();
  for (int index = 1; index <= count(); ++index) {
    if (run != runs_.end() && run->manifest.part.index == index) {
      ++run;
    } else {
      indices.push_back(index);
    }
  }
  return indices;
}

std::vector<int> PartSet::unfinished() const {
  std::vector<int> indices;
  for (const StoredRun& run : runs_) {
    if (!run.finished()) indices.push_back(run.manifest.part.index);
  }
  return indices;
}

Tally PartSet::tally() const {
  Tally sum;
  for (const StoredRun& run : runs_) merge(sum, run.tally());
  return sum;
}

void PartSet::require_complete() const {
  if (const std::vector<int> indices = missing(); !indices.empty()) {
    refuse("of {} parts, these are missing: {}; run them, and name their folders too", count(), ranges_text(indices));
  }
  if (const std::vector<int> indices = unfinished(); !indices.empty()) {
    refuse("of {} parts, these are unfinished: {}; run their commands again", count(), ranges_text(indices));
  }
  std::uint64_t seals = 0;
  for (const StoredRun& run : runs_) seals += run.checkpoint.state ? run.checkpoint.state->checksum : 0;
  if (seals != 0) {
    throw CheckError(
        "the parts did not see the same arrays where they overlap, so classes may be lost or doubled; run all parts "
        "with one build, and with constraints that do not depend on an array's labels");
  }
}

void PartSet::merge_into(RunWriter& writer) const {
  require_complete();
  if (writer.run().finished()) return;
  if (writer.run().checkpoint.state) {
    refuse("{} holds unfinished work of its own; merge into another folder", writer.run().files.folder.native());
  }
  for (const StoredRun& run : runs_) {
    for (const auto& [columns, mark] : run.checkpoint.files) {
      run.for_each_piece(columns, [&, columns = columns](std::string_view piece) { writer.append(columns, piece, 0); });
      writer.append(columns, {}, mark.classes);
    }
  }
  writer.save({EnumerationState{tally(), {}}, writer.marks()});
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
