#include "oa/io/table/block_shape.hpp"

#include <algorithm>
#include <functional>
#include <map>

#include "oa/text/spelling.hpp"

namespace oasolve::io {
namespace {

template <typename Measure>
int commonest(int rows, const Measure& measure) {
  std::map<int, int> counts;
  int best = measure(0);
  for (int row = 0; row < rows; ++row) {
    if (++counts[measure(row)] > counts[best]) best = measure(row);
  }
  return best;
}

/// Whether every column that could be a factor is balanced without the first row, and some column only so.
bool first_row_spoils_balance(const Block& block) {
  bool spoils = false;
  for (int column = 0; column < block.width(); ++column) {
    const CellTally below(block, column, 1);
    if (!below.repeats()) continue;
    if (!below.balanced()) return false;
    spoils = spoils || !CellTally(block, column).balanced();
  }
  return spoils;
}

/// The characters in each cell of a packed column; 0 for any other. Short groups must prove themselves: each of their
/// places is balanced, and no single place tells the whole cell.
int packed_length(const Block& block, int column, const Cells& cells, const Reading& reading) {
  constexpr int surely_packed = 5;
  const auto text = [&](int row) -> const std::string& { return cells[block.at(row, column)].text; };
  int packed = 0;
  for (int row = 0; row < block.rows(); ++row) packed += cells[block.at(row, column)].packed ? 1 : 0;
  if (packed < block.rows() - 1) return 0;
  const int length = commonest(block.rows(), [&](int row) { return static_cast<int>(text(row).size()); });
  std::vector<int> others;
  for (int row = 0; row < block.rows(); ++row) {
    if (std::ssize(text(row)) != length) others.push_back(row);
  }
  if (length >= surely_packed && others.size() == 1 && !block.remark) {
    reading.fail(block.line(others[0]), "{} has {} characters where the other rows have {}", excerpt(text(others[0])),
                 text(others[0]).size(), length);
  }
  if (!others.empty() || length < 2) return 0;
  std::size_t max_levels_of_place = 0;
  for (int place = 0; place < length; ++place) {
    std::map<char, int> counts;
    for (int row = 0; row < block.rows(); ++row) ++counts[text(row)[place]];
    const auto is_even = [&](const auto& entry) { return entry.second == counts.begin()->second; };
    if (counts.size() == 1 || (length < surely_packed && !std::all_of(counts.begin(), counts.end(), is_even))) return 0;
    max_levels_of_place = std::max(max_levels_of_place, counts.size());
  }
  return CellTally(block, column).values.size() > max_levels_of_place ? length : 0;
}

bool starts_with_header(const Block& block, const Cells& cells) {
  if (block.rows() < 3) return false;
  const std::span<const CellId> first = block.row(0);

  if (!cells[first[0]].number && cells[block.at(1, 0)].number && counts_up(first.subspan(1), cells) &&
      (first[0] == empty_cell || !CellTally(block, 0, 1).repeats())) {
    return true;
  }
  if (counts_up(first, cells)) {
    const int last = static_cast<int>(first.size()) - 1;
    const CellTally below(block, last, 1);
    return first_row_spoils_balance(block) || (last >= 3 && below.size() < last && below.count(first[last]) == 0);
  }
  if (!cells.has_word(first)) return false;
  int factors = 0;
  int named = 0;
  for (int column = 0; column < block.width(); ++column) {
    const CellTally below(block, column, 1);
    if (!below.repeats() || below.count(empty_cell) > 0) continue;
    ++factors;
    named += cells[block.at(0, column)].is_word() && below.count(block.at(0, column)) == 0 ? 1 : 0;
  }
  return 2 * named > factors || first_row_spoils_balance(block);
}

}  // namespace

void refuse_ragged_rows(const Block& block, const Reading& reading) {
  const auto length_of = [&](int row) { return static_cast<int>(block.row(row).size()); };
  int row = 0;
  while (row < block.rows() && block.fields(row) == block.fields(0)) ++row;
  if (row == block.rows()) return;
  const int fields = commonest(block.rows(), [&](int i) { return block.fields(i); });
  const int length = commonest(block.rows(), length_of);
  for (row = 0; row < block.rows(); ++row) {
    if (block.fields(row) == fields || length_of(row) == length) continue;
    reading.fail(block.line(row), "this row has {} entries where the others have {}{}", length_of(row), length,
                 row == 0                                             ? "; if it is a title, pass it with `skip_lines`"
                 : row == block.rows() - 1 && length_of(row) < length ? "; the file looks cut off"
                                                                      : "");
  }
}

void unpack_groups(Block& block, Cells& cells, Reading& reading) {
  const std::span<const CellId> first = block.row(0);
  if (first.size() < 2 || std::none_of(first.begin(), first.end(), [&](CellId id) { return cells[id].packed; })) return;
  std::vector<int> lengths(block.width());
  for (int column = 0; column < block.width(); ++column) lengths[column] = packed_length(block, column, cells, reading);
  if (std::all_of(lengths.begin(), lengths.end(), [](int length) { return length == 0; })) return;
  reading.note("groups of digits or signs are read as one column for each character (see `separator`)");
  Block unpacked;
  unpacked.remark = block.remark;
  std::vector<CellId> row_cells;
  for (int row = 0; row < block.rows(); ++row) {
    row_cells.clear();
    for (int column = 0; column < block.width(); ++column) {
      const CellId cell = block.at(row, column);
      if (lengths[column] == 0) row_cells.push_back(cell);
      for (int place = 0; place < lengths[column]; ++place) {
        row_cells.push_back(cells.id(cells[cell].text.substr(place, 1)));
      }
    }
    unpacked.add(row_cells, static_cast<int>(row_cells.size()), block.line(row), reading);
  }
  block = std::move(unpacked);
}

bool counts_up(std::span<const CellId> row, const Cells& cells) {
  return row.size() > 1 && (cells.count_up(row, 0) || cells.count_up(row, 1));
}

void find_header(Block& block, const Cells& cells, Reading& reading, bool stated) {
  if (reading.options().header == false || !block.header.empty() || block.rows() < 2) return;
  if (!stated && !starts_with_header(block, cells)) return;
  if (!stated) reading.note("line {} is taken for the names of the columns (see `header`)", block.line(0));
  block.header.assign(block.row(0).begin(), block.row(0).end());
  block.remove_first_row();
}

bool header_goes_on(const Block& block, const Cells& cells) {
  const Cell& first = cells[block.at(0, 0)];
  if (counts_up(block.row(0), cells)) {
    return CellTally(block, block.width() - 1).values[0].count == 1 && block.rows() > 4 &&
           first_row_spoils_balance(block);
  }
  if (block.rows() < 5 || (first.number && first.text != "-")) return false;
  int factors = 0;
  bool only_dashes = true;
  for (int column = 0; column < block.width(); ++column) {
    const CellTally below(block, column, 1);
    const CellId top = block.at(0, column);
    only_dashes = only_dashes && (top == empty_cell || (cells[top].text == "-" && below.count(top) == 0));
    if (!below.repeats() || below.size() == 1) continue;
    if (below.count(top) > 0) return false;
    ++factors;
  }
  return only_dashes || (factors > 1 && first_row_spoils_balance(block));
}

bool is_remark(const Block& block, const Cells& cells) {
  const auto has = [&](const auto& test) {
    return std::any_of(block.cells().begin(), block.cells().end(), [&](CellId id) { return test(cells[id]); });
  };
  const auto is_sign = [](const Cell& cell) { return cell.number && cell.text.size() == 1 && !is_digit(cell.text[0]); };
  if (block.rows() > max_remark_rows) return false;
  if (!cells.has_word(block.cells()) && !(has(std::mem_fn(&Cell::packed)) && has(is_sign))) return false;
  int columns = 0;
  int factors = 0;
  for (int column = 0; column < block.width(); ++column) {
    int levels = 0;
    int runs = 0;
    bool measured = false;
    for (const auto& [id, count, row] : CellTally(block, column).values) {
      measured = measured || cells[id].has_fraction();
      levels += count > 1 && id != empty_cell ? 1 : 0;
      runs += count > 1 && id != empty_cell ? count : 0;
    }
    columns += measured ? 0 : 1;
    factors += levels > 1 && 4 * runs > 3 * block.rows() ? 1 : 0;
  }
  return 4 * factors <= columns;
}

bool starts_with_sizes(const Block& block, const Cells& cells) {
  return block.width() <= 4 && cells[block.at(0, 0)].number == block.rows() - 1 &&
         cells[block.at(0, 1)].number == block.width() && first_row_spoils_balance(block);
}

}  // namespace oasolve::io
