#include "design/factors/factor_table.hpp"

#include <set>
#include <span>
#include <utility>

#include "oa/text/spelling.hpp"
#include "oasolve/error.hpp"

namespace oasolve {
namespace {

using io::excerpt;
using Texts = std::vector<std::string>;

/// Whether the text is one of the words, whatever its case, and whatever number or unit comes after it.
bool is_among(std::string_view text, std::string_view words) {
  std::string word = io::lower_case(text.substr(0, text.find_first_of("([")));
  std::replace(word.begin(), word.end(), '_', ' ');
  word.erase(word.find_last_not_of(" .:#*+-0123456789") + 1);
  return io::is_listed(word, words);
}

bool is_number(std::string_view text) { return io::number_in(text).has_value(); }
bool has_digit(std::string_view text) { return std::any_of(text.begin(), text.end(), io::is_digit); }
bool says_factor(std::string_view text) {
  return !has_digit(text) && is_among(text, "|factor|factors|faktor|facteur|");
}
bool says_name(std::string_view text) { return !has_digit(text) && is_among(text, "|name|names|factor name|"); }
bool says_level(std::string_view text) { return is_among(text, "|level|levels|stufe|stufen|niveau|nivel|"); }

bool heads_names(std::string_view text) {
  return says_factor(text) || says_name(text) ||
         (!has_digit(text) && is_among(text, "|parameter|parameters|variable|variables|"));
}

bool heads_levels(std::string_view text) {
  return is_number(text) || says_level(text) ||
         is_among(
             text,
             "|value|values|label|labels|setting|settings|low|mid|middle|medium|high|min|max|minimum|maximum|lower|"
             "upper|low level|high level|level low|level high|low value|high value|l|");
}

bool heads_counts(std::string_view text) {
  return !has_digit(text) && is_among(text, "|levels|number of levels|no. of levels|nlevels|n levels|n|count|");
}

bool says_remarks(std::string_view text) {
  return is_among(text, "|note|notes|comment|comments|remark|remarks|description|");
}
bool heads_remarks(std::string_view text) {
  return says_remarks(text) || is_among(text, "|type|role|kind|symbol|code|id|no|nr|");
}

int count_of(std::span<const std::string> texts, bool (*test)(std::string_view)) {
  return static_cast<int>(std::count_if(texts.begin(), texts.end(), test));
}

bool is_header(const TableRow& row, std::size_t name_place) {
  const std::string corner = row.cell(name_place);
  const std::span<const std::string> rest = std::span(row.cells).subspan(name_place + 1);
  if (says_factor(corner) || row.is_full_header()) return true;
  if (corner.empty()) return count_of(rest, heads_levels) > 0;
  // "Level, 1, 2, 3", or "Input, Level 1, Level 2".
  bool numbers_them = says_level(corner);
  for (std::size_t i = 0; i < rest.size(); ++i) numbers_them = numbers_them && io::number_in(rest[i]) == i + 1;
  return rest.size() > 1 && (numbers_them || count_of(rest, says_level) == std::ssize(rest));
}

std::optional<std::string> word_among_numbers(const Texts& labels) {
  const auto word = std::find_if_not(labels.begin(), labels.end(), is_number);
  return word != labels.end() && count_of(labels, is_number) > 0 ? std::optional(*word) : std::nullopt;
}

/// Symbols of units are the same in every language.
bool is_unit(std::string_view text) {
  if (text.starts_with('[') || text.starts_with('(')) text = text.substr(1, text.size() - 2);
  const auto holds = [&](std::string_view mark) { return text.find(mark) != std::string_view::npos; };
  const std::string_view first = text.substr(0, text.find_first_of("/23"));
  return (!has_digit(text.substr(0, 1)) &&
          (holds("°") || holds("℃") || holds("%") || holds("µ") || holds("μ") || holds("²") || holds("³"))) ||
         text.starts_with("1/") || text.ends_with("/min") ||
         io::is_listed(
             first,
             "|s|ms|sec|min|h|d|mm|cm|m|km|nm|um|mg|g|kg|t|ml|mL|l|L|mol|mmol|mM|K|Pa|hPa|kPa|MPa|bar|mbar|psi|atm|"
             "N|kN|Nm|J|kJ|W|kW|V|mV|kV|mA|Hz|kHz|MHz|rpm|ppm|pH|dB|deg|degC|");
}

/// The words of one column in the rows whose other levels are numbers.
struct WordColumn {
  std::size_t place = 0;
  int words = 0;
  int units = 0;

  [[nodiscard]] bool holds_units() const { return units > 0 && 2 * units >= words; }
};

bool has_numbers(const TableRow& row) { return count_of(row.cells, is_number) > 1; }

/// The columns beside the names that have words, and no number, in the rows of numbers. Words such as "none" and "off"
/// are levels.
std::vector<WordColumn> word_columns(const std::vector<TableRow>& rows, std::size_t name_place) {
  std::vector<WordColumn> columns;
  for (WordColumn column;; column = {column.place + 1}) {
    if (column.place == name_place) continue;
    bool exists = false;
    bool numbers = false;
    for (const TableRow& row : rows) {
      const std::string cell = row.cell(column.place);
      exists = exists || column.place < row.cells.size();
      if (!has_numbers(row) || cell.empty() || cell == "-" || is_among(cell, "|none|no|off|n/a|na|control|")) continue;
      numbers = numbers || is_number(cell);
      ++column.words;
      column.units += is_unit(cell) ? 1 : 0;
    }
    if (!exists) return columns;
    if (column.words > 0 && !numbers) columns.push_back(column);
  }
}

/// People list the settings of a factor in order.
bool rises_and_falls(const Texts& labels) {
  std::vector<double> numbers;
  for (const std::string& label : labels) {
    if (const std::optional<double> number = io::number_in(label)) numbers.push_back(*number);
  }
  return !std::is_sorted(numbers.begin(), numbers.end()) && !std::is_sorted(numbers.rbegin(), numbers.rend());
}

bool mixes_cases(const Texts& texts) {
  return count_of(texts, [](std::string_view text) { return text >= "A" && text < "["; }) > 0 &&
         count_of(texts, [](std::string_view text) { return text >= "a" && text < "{"; }) > 0;
}

}  // namespace

TableRow::TableRow(std::int64_t line_number, Texts all_cells) : line(line_number), cells(std::move(all_cells)) {
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

bool TableRow::is_full_header() const {
  return count_of(cells, heads_names) > 0 && count_of(cells, heads_levels) + count_of(cells, heads_counts) > 0;
}

FactorTable::FactorTable(const std::vector<TableRow>& rows) : name_place_(rows.front().cells.size() - 1) {
  for (const TableRow& row : rows) {
    const auto first = std::find_if(row.cells.begin(), row.cells.end(), [](const auto& cell) { return !cell.empty(); });
    name_place_ = std::min<std::size_t>(name_place_, first - row.cells.begin());
  }
  const TableRow& top = rows.front();
  const auto factor = std::find_if(top.cells.begin(), top.cells.end(), says_factor);
  if (factor != top.cells.end()) name_place_ = factor - top.cells.begin();
  const std::vector<WordColumn> worded = word_columns(rows, name_place_);
  const auto units = std::find_if(worded.begin(), worded.end(), [](const WordColumn& c) { return c.holds_units(); });
  // In any language, a row of words that has a word above the units is a header.
  const bool heads_units = units != worded.end() && !top.cell(units->place).empty() &&
                           !is_unit(top.cell(units->place)) && count_of(top.cells, is_number) == 0;
  const bool has_header = heads_units || is_header(top, name_place_);
  if (has_header) take_header(top);
  for (const WordColumn& column : worded) {
    const std::string heading = top.cell(column.place);
    if (role(column.place) != Role::level || (has_header && heads_levels(heading))) continue;
    if (column.holds_units() && !unit_place_) {
      unit_place_ = column.place;
    } else if (!heading.empty() && (has_header || (column.words > 1 && count_of(top.cells, is_number) == 0))) {
      unclear_ = heading;
    }
  }
  if (has_header && unit_place_) {
    roles_.resize(std::max(roles_.size(), *unit_place_ + 1), Role::level);
    roles_[*unit_place_] = Role::unit;
  }
  line_ = top.line;

  std::vector<Entry> all;
  for (const TableRow& row : std::span(rows).subspan(has_header ? 1 : 0)) {
    if (says_remarks(row.cell(name_place_))) {
      skipped_.push_back(row.cell(name_place_));
    } else {
      all.push_back(entry_of(row));
    }
  }
  const bool row_for_each_level =
      std::all_of(all.begin(), all.end(), [](const Entry& e) { return e.labels.size() == 1; });
  for (Entry& entry : all) {
    const auto same = std::find_if(entries_.rbegin(), entries_.rend(),
                                   [&](const Entry& other) { return other.name == entry.name || entry.name.empty(); });
    if (row_for_each_level && same != entries_.rend()) {
      same->labels.push_back(entry.labels.front());
    } else {
      entries_.push_back(std::move(entry));
    }
  }
  for (Entry& entry : entries_) {
    if (entry.labels.size() == 1) entry.labels = labels_in(entry.labels.front());
    if (std::count(entry.labels.begin(), entry.labels.end(), "+") == 0) {
      entry.had_dash = std::erase(entry.labels, "-") > 0;
    }
  }
}

/// Where the header says which cells are levels, the others are not.
void FactorTable::take_header(const TableRow& row) {
  const Texts& headings = row.cells;
  for (const auto test : {heads_names, says_name}) {
    const auto found = std::find_if(headings.begin(), headings.end(), test);
    if (found != headings.end()) name_place_ = found - headings.begin();
  }
  const int for_levels = count_of(headings, heads_levels);
  for (const std::string& heading : headings) {
    const std::size_t place = roles_.size();
    const bool has_others = for_levels > (heads_levels(heading) ? 1 : 0) || !heads_levels(heading);
    if (place == name_place_) {
      roles_.push_back(Role::name);
    } else if (is_among(heading, "|unit|units|")) {
      roles_.push_back(Role::unit);
    } else if (heads_counts(heading) && has_others && count_of(headings, heads_counts) == 1) {
      roles_.push_back(Role::count);
    } else {
      const bool beside =
          place > name_place_ || (name_place_ + 1 == headings.size() && for_levels == 0 && !heading.empty());
      const bool may_be_level = beside && (heading.empty() || (for_levels < 2 && !heads_remarks(heading)));
      roles_.push_back(heads_levels(heading) || may_be_level ? Role::level : Role::remark);
      if (roles_.back() == Role::remark && !heading.empty()) skipped_.push_back(heading);
    }
  }
}

FactorTable::Role FactorTable::role(std::size_t place) const {
  return place < roles_.size() ? roles_[place] : place > name_place_ ? Role::level : Role::name;
}

FactorTable::Entry FactorTable::entry_of(const TableRow& row) const {
  Entry entry{row.line, row.cell(name_place_), {}, {}, roles_.empty() && row.cell(name_place_ + 1).empty()};
  for (std::size_t place = 0; place < row.cells.size(); ++place) {
    const std::string& cell = row.cells[place];
    if (cell.empty()) continue;
    const Role found = place == unit_place_ && has_numbers(row) ? Role::unit : role(place);
    if (found == Role::level) entry.labels.push_back(cell);
    if (found == Role::count) entry.count = cell;
    if (found == Role::unit && cell != "-" && !entry.name.empty()) entry.name += fmt::format(" ({})", cell);
  }
  if (entry.labels.empty() && !entry.count.empty()) entry.labels.push_back(std::exchange(entry.count, ""));
  return entry;
}

FactorTable::Doubts FactorTable::doubts() const {
  Doubts doubts{.of_content = entries_.empty() ? 100 : 0};
  const auto weigh = [&](bool sign, int weight) { doubts.of_content += sign ? weight : 0; };
  weigh(unit_place_.has_value(), -2);
  weigh(!unclear_.empty(), 1);
  Texts names;
  for (const Entry& entry : entries_) {
    const Texts& labels = entry.labels;
    weigh(unclear_.empty() && word_among_numbers(labels), 1);
    weigh(rises_and_falls(labels), 1);
    weigh(heads_levels(entry.name) || is_among(entry.name, "|yes|no|on|off|true|false|none|"), 2);
    weigh(entry.name.empty(), 3);
    weigh(labels.size() < 2, count_of(labels, is_number) > 0 ? 1 : 4);
    weigh(entry.starts_with_gap, 2);
    weigh(std::set(labels.begin(), labels.end()).size() < labels.size(), 2);
    doubts.of_style += mixes_cases(labels) ? 1 : 0;
    names.push_back(entry.name);
  }
  doubts.of_style += mixes_cases(names) ? 1 : 0;
  return doubts;
}

std::vector<NamedFactor> FactorTable::factors(io::Reading& reading) const {
  if (entries_.empty()) reading.fail(line_, "there are no factors under this header");
  if (!unclear_.empty()) {
    reading.fail(
        line_,
        "{} has words where the other levels are numbers; say what they are with the heading Unit, Note or Level",
        excerpt(unclear_));
  }
  for (const std::string& heading : skipped_) reading.note("skipped {}, which holds no levels", excerpt(heading));
  std::vector<NamedFactor> factors;
  factors.reserve(entries_.size());
  for (const Entry& entry : entries_) {
    try {
      factors.push_back(factor_with(entry.name, entry.labels));
    } catch (const InputError& error) {
      reading.fail(entry.line, "{}", error.what());
    }
    if (entry.had_dash) reading.note("a dash without a plus is taken for an empty cell");
    if (const std::optional<std::string> word = word_among_numbers(entry.labels)) {
      reading.note("{} stands among numbers, and is taken for a level of {}", excerpt(*word), excerpt(entry.name));
    }
    const std::size_t listed = factors.back().labels.size();
    if (entry.count.empty() || io::number_in(entry.count) == listed) continue;
    reading.fail(entry.line, "the factor {} lists {} levels, but gives their number as {}; list them all",
                 excerpt(entry.name), listed, excerpt(entry.count));
  }
  return factors;
}

}  // namespace oasolve
