#include "oa/io/table/levels.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "oa/io/files/unicode.hpp"
#include "oa/io/spelling.hpp"

namespace oasolve::io {
namespace {

bool is_among(std::string_view word, std::string_view list) {
  return list.find(fmt::format(" {} ", word)) != std::string_view::npos;
}

bool marks_a_gap(const Cell& cell) {
  return cell.text.starts_with('"') ||
         is_among(lower_case(cell.text),
                  " na n/a nan null inf -inf infinity ? * . #n/a #div/0! #value! #ref! #num! #name? ");
}

/// The word without its case, a closing period, and which accent a Latin letter has or how that is encoded.
std::string loose_spelling(std::string_view word) {
  if (word.ends_with('.')) word.remove_suffix(1);
  std::string result;
  while (!word.empty()) {
    const Character next = first_character(word);
    const std::size_t length = std::max<std::size_t>(next.length, 1);
    if (next.point >= 0x300 && next.point < 0x370 && !result.empty()) {
      result.back() = '\1';
    } else if (next.point >= 0xC0 && next.point < 0x180) {
      result += '\1';
    } else {
      result += lower_case(word.substr(0, length));
    }
    word.remove_prefix(length);
  }
  return result;
}

/// Low comes before high, and B2 before B10.
std::string sorting_key(const Cell& cell) {
  const std::string word = lower_case(cell.text);
  std::string key = is_among(word, " low lo no off false absent min minus ")   ? "0"
                    : is_among(word, " high hi yes on true present max plus ") ? "2"
                                                                               : "1";
  for (std::size_t at = 0; at < word.size(); ++at) {
    if (is_digit(word[at]) && (at == 0 || !is_digit(word[at - 1]))) {
      key += static_cast<char>(
          '0' + std::min<std::size_t>(word.substr(at, 9).find_first_not_of("0123456789"), word.size() - at) % 10);
    }
    key += word[at];
  }
  return key + '\0' + cell.text;
}

bool comes_before(const Cell& a, const Cell& b) {
  if (a.number && b.number) return *a.number < *b.number;
  return a.number || b.number ? a.number.has_value() : sorting_key(a) < sorting_key(b);
}

/// Past 15 digits a double no longer tells numbers apart.
bool is_same_number(const Cell& a, const Cell& b) {
  return a.number && a.number == b.number && std::abs(*a.number) < 1e15;
}

/// "1,000" and "1.000" are one in some countries and a thousand in others.
bool may_have_thousands(const Cell& cell) {
  const std::size_t mark = cell.text.find_first_of(".,");
  return mark != std::string::npos && mark + 4 == cell.text.size() && std::abs(cell.number.value_or(0)) >= 1;
}

/// Which level each of the tally's values is.
class Coding {
 public:
  Coding(const Tally& tally, const Cells& cells) : tally_(tally), cells_(cells), order_(tally.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    std::sort(order_.begin(), order_.end(), [&](int a, int b) { return comes_before(cell(a), cell(b)); });
    merge(is_same_number);
  }

  template <typename Same>
  void merge(const Same& same) {
    levels_.clear();
    counts_.clear();
    level_of_.resize(order_.size());
    for (const int value : order_) {
      const auto is_same = [&](CellId level) { return same(cells_[level], cell(value)); };
      const std::size_t level = std::find_if(levels_.begin(), levels_.end(), is_same) - levels_.begin();
      if (level == levels_.size()) {
        levels_.push_back(tally_.values[value].cell);
        counts_.push_back(0);
      }
      counts_[level] += tally_.values[value].count;
      level_of_[value] = static_cast<int>(level);
    }
  }

  [[nodiscard]] const Cell& cell(int value) const { return cells_[tally_.values[value].cell]; }
  [[nodiscard]] const Cell& level(int value) const { return cells_[levels_[level_of_[value]]]; }
  [[nodiscard]] int levels() const { return static_cast<int>(levels_.size()); }
  [[nodiscard]] bool has_words() const { return !cell(order_.back()).number; }
  [[nodiscard]] bool balanced() const {
    return levels() > 1 && std::equal(counts_.begin() + 1, counts_.end(), counts_.begin());
  }

  [[nodiscard]] Factor factor() const {
    Factor result{levels_, std::vector<Level>(tally_.of_row.size())};
    std::transform(tally_.of_row.begin(), tally_.of_row.end(), result.entries.begin(),
                   [&](int value) { return static_cast<Level>(level_of_[value]); });
    return result;
  }

 private:
  const Tally& tally_;
  const Cells& cells_;
  std::vector<int> order_;
  std::vector<CellId> levels_;
  std::vector<int> counts_;
  std::vector<int> level_of_;
};

/// In a balanced column any word is a level, be it "NA" or "none". In another it may be a slip.
void check_words(Coding& coding, const Block& block, const Tally& tally, const std::string& name, Reading& reading) {
  if (coding.balanced()) return;
  const int levels = coding.levels();
  coding.merge([](const Cell& a, const Cell& b) {
    return is_same_number(a, b) || (!a.number && loose_spelling(a.text) == loose_spelling(b.text));
  });
  if (coding.levels() < levels && coding.balanced()) {
    return reading.note("in column {}, words that differ only in case, accents or a period are one level", name);
  }
  coding.merge(is_same_number);
  int numbers = 0;
  for (int value = 0; value < tally.size(); ++value) {
    numbers += coding.cell(value).number ? tally.values[value].count : 0;
  }
  for (int value = 0; value < tally.size(); ++value) {
    const Cell& cell = coding.cell(value);
    const auto [id, count, row] = tally.values[value];
    if (cell.number) continue;
    if (marks_a_gap(cell) || (count == 1 && 2 * numbers > block.rows())) {
      reading.fail(block.line(row), "{} in column {} is no level; mend it, or leave the column out with --select",
                   excerpt(cell.text), name);
    }
    for (int other = 0; other < value && row == block.rows() - 1; ++other) {
      if (tally.values[other].count > 1 && coding.cell(other).text.starts_with(cell.text)) {
        reading.fail(block.line(row), "{} in column {} is part of a level; the file looks cut off", excerpt(cell.text),
                     name);
      }
    }
  }
}

}  // namespace

Factor read_factor(const Block& block, const Tally& tally, const std::string& name, const Cells& cells,
                   Reading& reading) {
  for (const Tally::Value& value : tally.values) {
    if (value.cell != empty_cell) continue;
    reading.fail(block.line(value.first_row), "column {} is empty here; fill it, or leave the column out with --select",
                 name);
  }
  const auto refuse_count = [&](int count) {
    reading.fail(block.line(0), "column {} has {} different entries, and the limit is {} levels; see --select", name,
                 count, most_levels);
  };
  if (tally.size() > 4 * most_levels) refuse_count(tally.size());
  Coding coding(tally, cells);
  if (coding.levels() > most_levels) refuse_count(coding.levels());
  for (int value = 0; value < tally.size() && coding.levels() < tally.size(); ++value) {
    if (may_have_thousands(coding.cell(value)) == may_have_thousands(coding.level(value))) continue;
    reading.fail(block.line(tally.values[value].first_row),
                 "column {} has both {} and {}, which may be one number or two; spell them alike", name,
                 excerpt(coding.cell(value).text), excerpt(coding.level(value).text));
  }
  if (coding.has_words()) check_words(coding, block, tally, name, reading);
  return coding.factor();
}

std::string label_of(const Cell& cell) {
  return cell.number && std::abs(*cell.number) < 1e15 ? fmt::format("{}", *cell.number + 0.0) : cell.text;
}

}  // namespace oasolve::io
