#include "oa/construct/store/ingredient_store.hpp"

#include <array>
#include <sstream>

#include "oa/construct/derived.hpp"
#include "oa/construct/field.hpp"
#include "oasolve/error.hpp"
#include "oasolve/family.hpp"

namespace oasolve {
namespace {

constexpr std::string_view stored_digits = "0123456789abcdefghijklmnopqrstuvwxyz";

StoredEntry entry_from_head(std::string_view line) {
  constexpr std::array<std::string_view, 3> kinds{"array", "scheme", "code"};
  std::istringstream words{std::string(line)};
  std::string kind;
  std::string levels;
  ArraySize size;
  words >> kind >> size.runs >> levels >> size.strength;
  const auto number = std::find(kinds.begin(), kinds.end(), kind) - kinds.begin();
  if (!words || number == std::ssize(kinds)) throw CheckError(fmt::format("'{}' begins no stored ingredient", line));
  size.levels = parse_levels(levels);
  return {static_cast<StoredEntry::Kind>(number), size, {}, {}};
}

void require_whole(const StoredEntry& entry) {
  const ArraySize& size = entry.size;
  std::size_t length = size.runs;
  if (entry.kind == StoredEntry::Kind::code) {
    length = 0;
    for (int power = 1; power < size.runs; power *= least_prime_factor(size.runs)) ++length;
  }
  const auto has_length = [&](std::string_view column) { return column.size() == length; };
  if (entry.command.empty() || entry.columns.size() != size.levels.size() ||
      !std::is_sorted(size.levels.rbegin(), size.levels.rend()) ||
      !std::all_of(entry.columns.begin(), entry.columns.end(), has_length)) {
    throw CheckError(
        fmt::format("the stored ingredient {} of {} runs needs falling levels, a command, and {} lines of {}",
                    levels_text(size.levels), size.runs, size.columns(), length));
  }
}

/// The entry of a sum of two run numbers, digit by digit modulo the prime, is the sum of their entries.
std::vector<Level> additive_column(const std::vector<Level>& basis, int levels) {
  const Field field(levels);
  std::vector<Level> entries{0};
  for (const Level step : basis) {
    const std::size_t added = entries.size() * (least_prime_factor(levels) - 1);
    for (std::size_t run = 0; run < added; ++run) entries.push_back(field.plus(entries[run], step));
  }
  return entries;
}

}  // namespace

Array StoredEntry::array() const {
  Array result(size.runs);
  for (const std::string_view column : columns) {
    const int levels = size.levels[result.columns()];
    std::vector<Level> entries;
    for (const char digit : column) {
      const std::size_t level = stored_digits.substr(0, levels).find(digit);
      if (level == std::string_view::npos)
        throw CheckError(fmt::format("'{}' is no column of {} levels", column, levels));
      entries.push_back(static_cast<Level>(level));
    }
    result.append_entries(levels, kind == Kind::code ? additive_column(entries, levels) : entries);
  }
  return result;
}

std::vector<StoredEntry> read_ingredients(std::string_view text) {
  constexpr std::string_view command_key = "command ";
  std::vector<StoredEntry> entries;
  bool in_entry = false;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    if (line.starts_with('#')) continue;
    if (line.empty()) {
      in_entry = false;
    } else if (!in_entry) {
      entries.push_back(entry_from_head(line));
      in_entry = true;
    } else if (line.starts_with(command_key)) {
      entries.back().command = line.substr(command_key.size());
    } else {
      entries.back().columns.push_back(line);
    }
  }
  for (const StoredEntry& entry : entries) require_whole(entry);
  return entries;
}

const std::vector<StoredEntry>& stored_entries() {
  static const std::vector<StoredEntry> entries = read_ingredients(built_in_ingredients());
  return entries;
}

const StoredEntry* stored_scheme(int rows, int levels) {
  const StoredEntry* widest = nullptr;
  for (const StoredEntry& entry : stored_entries()) {
    if (entry.kind != StoredEntry::Kind::scheme || entry.size.runs != rows || entry.size.levels[0] != levels) continue;
    if (widest == nullptr || entry.size.columns() > widest->size.columns()) widest = &entry;
  }
  return widest;
}

std::vector<Ingredient> stored_ingredients(int runs) {
  std::vector<Ingredient> ingredients;
  for (const StoredEntry& entry : stored_entries()) {
    const ArraySize& size = entry.size;
    const bool shortens = size.strength > 3 && size.runs == runs * size.levels.back();
    if (entry.kind == StoredEntry::Kind::scheme || (size.runs != runs && !shortens)) continue;
    const std::string origin = fmt::format("the stored {} {}", entry.kind == StoredEntry::Kind::code ? "code" : "array",
                                           levels_text(size.levels));
    if (shortens) {
      const ArraySize shorter{runs, size.strength - 1, {size.levels.begin(), size.levels.end() - 1}};
      ingredients.push_back(
          {shorter, "shortening " + origin, [&entry] { return shortened(entry.array(), entry.size.columns() - 1); }});
    } else {
      ingredients.push_back({size, origin, [&entry] { return entry.array(); }});
    }
  }
  return ingredients;
}

}  // namespace oasolve
