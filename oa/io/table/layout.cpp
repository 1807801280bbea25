#include "oa/io/table/layout.hpp"

#include <algorithm>
#include <map>

#include "oa/text/spelling.hpp"

namespace oasolve::io {
namespace {

bool names_a_summary(const Cell& cell) {
  std::string word = lower_case(cell.text);
  if (word.ends_with(':')) word.pop_back();
  return is_listed(word, "|total|totals|grand total|sum|mean|average|effect|");
}

}  // namespace

Layout::Layout(const std::vector<std::string>& lines, Splitting splitting, Cells& cells) : cells_(cells) {
  std::vector<Row> rows;
  for (const std::string& line : lines) {
    splitting.split(line, cells, rows.emplace_back());
    if (rows.back().kind != Row::Kind::content) rows.pop_back();
  }
  learn_shape(rows);
  std::erase_if(rows, [&](const Row& row) { return !is_usual(row); });
  // Among runs that are all numbers, prose may have as many words as they have entries.
  const auto has_word = [&](const Row& row) { return cells.has_word(row.cells); };
  const bool numeric = filled_ > 2 && 2 * std::count_if(rows.begin(), rows.end(), has_word) < std::ssize(rows);
  if (numeric) std::erase_if(rows, [&](const Row& row) { return !is_familiar(row); });
  learn_words(rows);
}

/// The commonest shape, where lines of numbers count for more than prose.
void Layout::learn_shape(const std::vector<Row>& rows) {
  std::map<std::pair<int, int>, int> weights;
  int best = 0;
  for (const Row& row : rows) {
    const int weight = weights[{row.fields, row.filled}] += row.filled > 1 && is_familiar(row) ? 2 : 1;
    if (weight < best) continue;
    best = weight;
    fields_ = row.fields;
    filled_ = row.filled;
  }
}

/// Headers and titles are at most one line in five. A label is a word that different runs have in one column.
void Layout::learn_words(const std::vector<Row>& rows) {
  std::set<std::vector<CellId>> different;
  std::vector<std::size_t> words(fields_);
  std::map<std::pair<int, CellId>, int> runs_with;
  for (const Row& row : rows) {
    const bool is_new = different.insert(row.cells).second || filled_ == 1;
    for (int column = 0; column < row.length(); ++column) {
      if (!cells_[row.cells[column]].is_word()) continue;
      ++words[column];
      runs_with[{column, row.cells[column]}] += is_new ? 1 : 0;
    }
  }
  for (const std::size_t count : words) has_words_.push_back(count > 2 && 9 * count > 2 * rows.size());
  for (const auto& [word, count] : runs_with) {
    if (count > 1 && has_words_[word.first]) labels_.insert(word.second);
  }
}

bool Layout::is_familiar(const Row& row) const {
  return 2 * std::count_if(row.cells.begin(), row.cells.end(), [&](CellId cell) { return !is_level(cell); }) <=
         row.filled;
}

bool Layout::may_be_run(const Row& row) const {
  if (row.kind != Row::Kind::content) return false;
  int unknown = 0;
  int misplaced = 0;  // Words in a column of numbers.
  for (int column = 0; column < row.length(); ++column) {
    if (is_level(row.cells[column])) continue;
    ++unknown;
    misplaced += has_words(column) ? 0 : 1;
  }
  if (unknown == 0) return true;
  const auto first = std::find_if(row.cells.begin(), row.cells.end(), [](CellId cell) { return cell != empty_cell; });
  if (!is_level(*first) && names_a_summary(cells_[*first])) return false;
  const int known = row.filled - unknown;
  if (is_usual(row)) return misplaced == 0 || known > misplaced || (known == misplaced && is_level(*first));
  return known > unknown && (is_level(*first) || has_words(first - row.cells.begin()));
}

}  // namespace oasolve::io
