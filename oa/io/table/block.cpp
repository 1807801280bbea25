#include "oa/io/table/block.hpp"

#include <algorithm>
#include <unordered_map>

namespace oasolve::io {

void Block::add(std::span<const CellId> cells, int fields, std::int64_t line, const Reading& reading) {
  const int length = static_cast<int>(cells.size());
  width_ = std::max(width_, length);
  if (!within_file_limits(rows(), width_ - 1)) reading.check_size(line, rows() + 1, width_);
  rows_.push_back({line, static_cast<int>(cells_.size()), length, fields});
  cells_.insert(cells_.end(), cells.begin(), cells.end());
}

Block Block::transposed(const Reading& reading) const {
  Block result;
  std::vector<CellId> cells(rows());
  for (int column = 0; column < width_; ++column) {
    for (int i = 0; i < rows(); ++i) cells[i] = at(i, column);
    if (std::count(cells.begin(), cells.end(), empty_cell) < rows()) result.add(cells, rows(), line(0), reading);
  }
  return result;
}

CellTally::CellTally(const Block& block, int of_column, int first_row) : column(of_column) {
  constexpr int max_scanned = 16;
  std::unordered_map<CellId, int> later_places;
  values.reserve(4);
  of_row.reserve(block.rows());
  for (int row = first_row; row < block.rows(); ++row) {
    const CellId cell = block.at(row, column);
    int place = 0;
    while (place < std::min(size(), max_scanned) && values[place].cell != cell) ++place;
    if (place == max_scanned) place = later_places.try_emplace(cell, size()).first->second;
    if (place == size()) values.push_back({cell, 0, row});
    ++values[place].count;
    of_row.push_back(place);
  }
}

int CellTally::count(CellId cell) const {
  const auto found = std::find_if(values.begin(), values.end(), [&](const Value& value) { return value.cell == cell; });
  return found == values.end() ? 0 : found->count;
}

bool CellTally::balanced() const {
  return std::all_of(values.begin(), values.end(), [&](const Value& value) { return value.count == values[0].count; });
}

}  // namespace oasolve::io
