// A file is a head of two lines, then entries. An entry is a line "entry LEVELS", lines of a key and its value, and
// one line of digits for each column. Finding an entry costs one scan of its file, and reads no other entry.
// A file of regular fractions has another first line, and generators in place of the columns.

#include "catalog/format.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "oa/regular_fraction.hpp"
#include "oa/text/spelling.hpp"
#include "oasolve/error.hpp"
#include "oasolve/family.hpp"

namespace oasolve {
namespace {

constexpr std::string_view signature = "oasolve-catalog";
constexpr std::string_view fractions_signature = "oasolve-fractions";
constexpr std::string_view version = "1";
constexpr std::string_view entry_mark = "\nentry ";
constexpr std::string_view digits = "0123456789abcdefghijklmnopqrstuvwxyz";

/// Removes the text up to the next separator, and that too.
std::string_view take(std::string_view& text, char separator) {
  const std::string_view piece = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(piece.size() + 1, text.size()));
  return piece;
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = take(text, '\n');
  return line.substr(0, line.find_last_not_of(" \r") + 1);
}

/// Enough of a text for a message.
std::string_view start_of(std::string_view text) { return text.substr(0, 40); }

std::uint64_t read_count(std::string_view key, std::string_view text) {
  const std::int64_t count = io::whole_number(text).value_or(0);
  if (count <= 0) refuse("'{}' takes a positive whole number, not '{}'", key, start_of(text));
  return count;
}

ScaledGwp read_pattern(std::string_view key, std::string_view text) {
  ScaledGwp pattern;
  while (!text.empty()) {
    const std::string number(take(text, ' '));
    if (number.empty() || number.find_first_not_of(digits.substr(0, 10)) != std::string::npos) {
      refuse("'{}' takes whole numbers between single spaces, not '{}'", key, start_of(number));
    }
    pattern.emplace_back(number, 10);
  }
  return pattern;
}

void read_status(std::string_view text, CatalogEntry& entry) {
  entry.proved = text == "proved";
  entry.weak_gma_proved = entry.proved || text == "weak-gma";
  if (!entry.weak_gma_proved && text != "best-known") {
    refuse("the status is proved, weak-gma or best-known, not '{}'", start_of(text));
  }
}

void read_field(std::string_view key, std::string_view value, CatalogEntry& entry) {
  if (key == "scaled-gwp") {
    entry.pattern = read_pattern(key, value);
  } else if (key == "status") {
    read_status(value, entry);
  } else if (key == "classes") {
    entry.classes = read_count(key, value);
  } else if (key == "lower-bound") {
    entry.lower_bound = read_pattern(key, value);
  } else if (key == "by") {
    entry.by = value;
  } else if (key == "how") {
    entry.how = value;
  } else if (key == "assumes") {
    entry.assumes.emplace_back(value);
  } else if (key == "route") {
    entry.route = value;
  } else if (key == "command") {
    entry.command = value;
  } else if (key == "confirmed") {
    entry.confirmed = value;
  } else if (key == "certified") {
    if (value != "yes") refuse("certified is yes or left out, not '{}'", start_of(value));
    entry.certified = true;
  } else if (key == "cost") {
    entry.cost = value;
  } else {
    refuse("'{}' is no key of an entry", start_of(key));
  }
}

void read_column(std::string_view line, int levels, Array& array) {
  const int number = array.columns() + 1;
  if (std::ssize(line) != array.runs()) refuse("column {} has {} runs, not {}", number, line.size(), array.runs());
  std::vector<Level> entries(line.size());
  for (std::size_t run = 0; run < line.size(); ++run) {
    const std::size_t level = digits.substr(0, levels).find(line[run]);
    if (level == std::string_view::npos) {
      refuse("run {} of column {} is none of its {} levels", run + 1, number, levels);
    }
    entries[run] = static_cast<Level>(level);
  }
  array.append_entries(levels, entries);
}

}  // namespace

bool holds_fractions(const CatalogText& file) { return file.text.starts_with(fractions_signature); }

int runs_of(const CatalogText& file) {
  const bool fractions = holds_fractions(file);
  std::string_view text = file.text;
  std::string_view line = take_line(text);
  if (take(line, ' ') != (fractions ? fractions_signature : signature)) {
    refuse("{} is no catalog file, which begins with '{} {}'; 'oasolve analyze' reads arrays", file.name, signature,
           version);
  }
  if (line != version) {
    refuse("{} has format '{}', and this program reads format {}; use a newer oasolve", file.name, start_of(line),
           version);
  }
  line = take_line(text);
  const bool named = take(line, ' ') == "runs";
  const std::int64_t runs = io::whole_number(line).value_or(0);
  const int max_runs = fractions ? max_fraction_runs : most_solver_runs;
  if (!named || runs < 2 || runs > max_runs || (fractions && !is_fraction_size(static_cast<int>(runs)))) {
    refuse("line 2 of {} must be 'runs N', with N {} to {}", file.name, fractions ? "a power of 2 from 4" : "from 2",
           max_runs);
  }
  const std::size_t first = text.find_first_not_of(" \r\n");
  if (first != std::string_view::npos &&
      !file.text.substr(file.text.size() - text.size() + first - 1).starts_with(entry_mark)) {
    refuse("in {}, a line 'entry LEVELS' must follow the runs", file.name);
  }
  return static_cast<int>(runs);
}

std::vector<EntryText> entries_of(const CatalogText& file) {
  const int runs = runs_of(file);
  std::vector<EntryText> entries;
  for (std::size_t mark = file.text.find(entry_mark); mark != std::string_view::npos;) {
    const std::size_t start = mark + entry_mark.size();
    mark = file.text.find(entry_mark, start);
    std::string_view body = file.text.substr(start, mark - start);
    const std::string_view levels = take_line(body);
    entries.push_back({runs, levels, body});
  }
  return entries;
}

CatalogEntry read_entry(const EntryText& text) {
  const std::vector<int> levels = parse_levels(text.levels);
  if (!std::is_sorted(levels.rbegin(), levels.rend()) || levels_text(levels) != text.levels) {
    refuse("the levels must fall, and be spelled as briefly as 3^7,2 is");
  }
  if (levels.front() > std::ssize(digits)) refuse("a column has at most {} levels here", digits.size());

  CatalogEntry entry;
  entry.array = Array(text.runs);
  std::set<std::string_view> keys;
  for (std::string_view rest = text.body; !rest.empty();) {
    std::string_view line = take_line(rest);
    if (line.empty()) continue;
    const std::string_view word = take(line, ' ');
    if (!line.empty()) {
      if (!keys.insert(word).second && word != "assumes") refuse("'{}' is given twice", start_of(word));
      read_field(word, line, entry);
    } else if (entry.array.columns() == std::ssize(levels)) {
      refuse("the array has more than {} columns", levels.size());
    } else {
      read_column(word, levels[entry.array.columns()], entry.array);
    }
  }
  if (entry.array.columns() < std::ssize(levels)) {
    refuse("the array has {} columns, not {}", entry.array.columns(), levels.size());
  }
  for (const std::string_view key : {"scaled-gwp", "status", "by", "how", "command"}) {
    if (!keys.contains(key)) refuse("'{}' is missing", key);
  }
  if (entry.pattern.size() != levels.size()) {
    refuse("'scaled-gwp' has {} entries, not {}", entry.pattern.size(), levels.size());
  }
  return entry;
}

StoredFraction read_fraction(const EntryText& text) {
  StoredFraction stored{{text.runs}};
  RegularFraction& fraction = stored.fraction;
  std::set<std::string_view> keys;
  for (std::string_view rest = text.body; !rest.empty();) {
    std::string_view value = take_line(rest);
    if (value.empty()) continue;
    const std::string_view key = take(value, ' ');
    if (!keys.insert(key).second) refuse("'{}' is given twice", start_of(key));
    if (key == "command") {
      stored.command = value;
    } else if (key == "words") {
      for (const BigInt& count : read_pattern(key, value)) {
        if (!count.fits_ulong_p()) refuse("'words' takes numbers below 2^64");
        fraction.words.push_back(count.get_ui());
      }
    } else if (key == "generators") {
      for (const BigInt& point : read_pattern(key, value)) {
        if (point >= text.runs) refuse("a generator is below the runs, and {} is not", start_of(point.get_str()));
        fraction.generators.push_back(static_cast<int>(point.get_si()));
      }
    } else {
      refuse("'{}' is no key of a regular fraction", start_of(key));
    }
  }
  for (const std::string_view key : {"words", "generators", "command"}) {
    if (!keys.contains(key)) refuse("'{}' is missing", key);
  }
  if (text.levels != fmt::format("2^{}", fraction.columns())) {
    refuse("the generators give the levels 2^{}", fraction.columns());
  }
  return stored;
}

std::string entry_name(int runs, std::string_view levels) {
  return fmt::format("{} runs, levels {}", runs, start_of(levels));
}

}  // namespace oasolve
