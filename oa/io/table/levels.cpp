#include "oa/io/table/levels.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "oa/text/spelling.hpp"

namespace oasolve::io {
namespace {

bool comes_before(const Cell& a, const Cell& b) {
  if (a.number && b.number) return *a.number < *b.number;
  return a.number || b.number ? a.number.has_value() : sorting_key(a.text) < sorting_key(b.text);
}

/// "1,000" and "1.000" are one in some countries and a thousand in others.
bool may_have_thousands(const Cell& cell) {
  const std::size_t mark = cell.text.find_first_of(".,");
  return mark != std::string::npos && mark + 4 == cell.text.size() && std::abs(cell.number.value_or(0)) >= 1;
}

bool is_balanced(const Factor& factor) {
  return factor.size() > 1 && std::equal(factor.counts.begin() + 1, factor.counts.end(), factor.counts.begin());
}

/// In a balanced column any word is a level, be it "NA" or "none". In another it may be a slip.
void refuse_stray_words(const Block& block, const CellTally& tally, const std::string& name, const Cells& cells,
                        const Reading& reading) {
  int numbers = 0;
  for (const CellTally::Value& value : tally.values) numbers += cells[value.cell].number ? value.count : 0;
  for (const auto& [id, count, row] : tally.values) {
    const Cell& cell = cells[id];
    if (cell.number) continue;
    if (marks_a_gap(cell.text) || (count == 1 && 2 * numbers > block.rows())) {
      reading.fail(block.line(row), "{} in column {} is no level; correct it, or leave the column out with `select`",
                   excerpt(cell.text), name);
    }
    for (const CellTally::Value& other : tally.values) {
      if (row < block.rows() - 1 || other.count == 1 || !cells[other.cell].text.starts_with(cell.text)) continue;
      reading.fail(block.line(row), "{} in column {} is part of a level; the file looks cut off", excerpt(cell.text),
                   name);
    }
  }
}

}  // namespace

Factor::Factor(const CellTally& tally, const Cells& cells, bool loose)
    : column(tally.column), entries(tally.of_row.size()) {
  const auto cell = [&](int value) -> const Cell& { return cells[tally.values[value].cell]; };
  std::vector<int> order(tally.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](int a, int b) { return comes_before(cell(a), cell(b)); });
  std::map<std::string, int> by_label;
  std::vector<int> level_of(tally.size());
  for (const int value : order) {
    const std::string label = cell(value).label();
    level_of[value] = by_label.try_emplace(loose ? loose_spelling(label) : label, size()).first->second;
    if (level_of[value] == size()) levels.push_back(tally.values[value].cell);
    counts.resize(size());
    counts[level_of[value]] += tally.values[value].count;
  }
  for (std::size_t run = 0; run < entries.size(); ++run) entries[run] = static_cast<Level>(level_of[tally.of_row[run]]);
}

Factor read_factor(const Block& block, const CellTally& tally, const std::string& name, const Cells& cells,
                   Reading& reading) {
  for (const CellTally::Value& value : tally.values) {
    if (value.cell != empty_cell) continue;
    reading.fail(block.line(value.first_row), "column {} is empty here; fill it, or leave the column out with `select`",
                 name);
  }
  const auto check_count = [&](int count, int limit) {
    if (count <= limit) return;
    reading.fail(block.line(0), "column {} has {} different entries, and the limit is {} levels; see `select`", name,
                 count, most_levels);
  };
  check_count(tally.size(), max_spellings);
  Factor factor(tally, cells);
  check_count(factor.size(), most_levels);
  for (const auto& [id, count, row] : tally.values) {
    const Cell& level = cells[factor.levels[factor.entries[row]]];
    if (may_have_thousands(cells[id]) == may_have_thousands(level)) continue;
    reading.fail(block.line(row), "column {} has both {} and {}, which may be one number or two; spell them alike",
                 name, excerpt(cells[id].text), excerpt(level.text));
  }
  if (cells[factor.levels.back()].number || is_balanced(factor)) return factor;
  if (Factor loose(tally, cells, true); is_balanced(loose)) {
    reading.note("in column {}, words that differ only in case, accents or a period are one level", name);
    return loose;
  }
  refuse_stray_words(block, tally, name, cells, reading);
  return factor;
}

}  // namespace oasolve::io
