#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "oa/io/reading/reading.hpp"

namespace oasolve::io {

/// A table holds few different entries, so each is read once and then known by a number.
using CellId = std::uint32_t;
inline constexpr CellId empty_cell = 0;

struct Cell {
  std::string text;
  std::optional<double> number;
  bool packed = false;  ///< It could be several levels in a row: two or more digits, or two or more signs.

  [[nodiscard]] bool is_word() const { return !number && !packed && !text.empty(); }
  [[nodiscard]] bool has_fraction() const { return number && *number != std::floor(*number); }

  /// A number in its shortest spelling, or the word. Past 15 digits a double no longer tells numbers apart.
  [[nodiscard]] std::string label() const {
    return number && std::abs(*number) < 1e15 ? fmt::format("{}", *number + 0.0) : text;
  }
};

class Cells {
 public:
  explicit Cells(const Reading& reading);

  CellId id(std::string_view text) {
    if (text.size() == 1 && text[0] > 0 && text[0] < minus_one) return text[0];
    return text.empty() ? empty_cell : text == "-1" ? minus_one : look_up(text);
  }

  /// Good until the next id().
  const Cell& operator[](CellId id) const { return cells_[id]; }

  [[nodiscard]] bool has_word(std::span<const CellId> row) const {
    return std::any_of(row.begin(), row.end(), [&](CellId id) { return cells_[id].is_word(); });
  }

  /// Whether they are `first`, `first` + 1, ...
  [[nodiscard]] bool count_up(std::span<const CellId> row, double first) const {
    return std::all_of(row.begin(), row.end(), [&](CellId id) { return cells_[id].number == first++; });
  }

 private:
  /// The ids below it are those of single characters.
  static constexpr char minus_one = 127;

  CellId look_up(std::string_view text);

  const Reading& reading_;
  std::vector<Cell> cells_;
  std::unordered_map<std::string, CellId> ids_;
  std::size_t bytes_ = 0;
};

}  // namespace oasolve::io
