#include "catalog/catalog.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "catalog/format.hpp"
#include "oa/regular_fraction.hpp"
#include "oasolve/family.hpp"

namespace oasolve {
namespace {

std::vector<EntryText> built_in_entries(int runs, bool fractions = false) {
  std::vector<EntryText> entries;
  for (const CatalogText& file : built_in_catalog()) {
    if (holds_fractions(file) != fractions || runs_of(file) != runs) continue;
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
  for (const CatalogText& file : built_in_catalog()) {
    if (!holds_fractions(file)) runs.insert(runs_of(file));
  }
  return {runs.begin(), runs.end()};
}

std::optional<StoredFraction> find_stored_fraction(int runs, int columns) {
  if (!is_fraction_size(runs) || columns >= runs) return std::nullopt;
  if (const int rest = columns - runs / 2; rest > 0) {
    std::optional<StoredFraction> stored = StoredFraction{{runs / 2}};
    if (rest > stored->fraction.basic_columns()) stored = find_stored_fraction(runs / 2, rest);
    if (stored) stored->fraction = around_half(runs, std::span<const int>(points_of(stored->fraction)).first(rest));
    return stored;
  }
  const std::string wanted = fmt::format("2^{}", columns);
  for (const EntryText& text : built_in_entries(runs, true)) {
    if (text.levels == wanted) return read_fraction(text);
  }
  return std::nullopt;
}

std::optional<StoredFraction> find_stored_fraction(int runs, std::span<const int> levels) {
  if (std::count(levels.begin(), levels.end(), 2) < std::ssize(levels)) return std::nullopt;
  return find_stored_fraction(runs, static_cast<int>(levels.size()));
}

}  // namespace oasolve
