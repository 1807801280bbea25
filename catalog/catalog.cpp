#include "catalog/catalog.hpp"

#include <algorithm>
#include <set>

#include "catalog/format.hpp"
#include "oasolve/family.hpp"

namespace oasolve {
namespace {

std::vector<EntryText> built_in_entries(int runs) {
  std::vector<EntryText> entries;
  for (const CatalogText& file : built_in_catalog()) {
    if (runs_of(file) != runs) continue;
    const std::vector<EntryText> more = entries_of(file);
    entries.insert(entries.end(), more.begin(), more.end());
  }
  return entries;
}

}  // namespace

std::optional<CatalogEntry> find_in_catalog(int runs, std::span<const int> levels) {
  const Family family{.runs = runs, .levels = {levels.begin(), levels.end()}};
  std::vector<int> falling = family.levels;
  std::sort(falling.rbegin(), falling.rend());
  const std::string wanted = levels_text(falling);
  for (const EntryText& text : built_in_entries(runs)) {
    if (text.levels != wanted) continue;
    CatalogEntry entry = read_entry(text);
    entry.array = family.arrange(entry.array).value();
    return entry;
  }
  return std::nullopt;
}

std::vector<CatalogEntry> catalog_entries(int runs) {
  const std::vector<EntryText> texts = built_in_entries(runs);
  std::vector<CatalogEntry> entries(texts.size());
  std::transform(texts.begin(), texts.end(), entries.begin(), read_entry);
  return entries;
}

std::vector<int> catalog_runs() {
  std::set<int> runs;
  for (const CatalogText& file : built_in_catalog()) runs.insert(runs_of(file));
  return {runs.begin(), runs.end()};
}

}  // namespace oasolve
