#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "oa/io/reading.hpp"

namespace oasolve::io {

/// A table holds few different entries, so each is read once and then known by a number.
using CellId = std::uint32_t;
inline constexpr CellId empty_cell = 0;

struct Cell {
  std::string text;
  std::optional<double> number;
  bool packed = false;  ///< It could be several levels in a row: two or more digits, or two or more signs.

  [[nodiscard]] bool is_word() const { return !number && !packed && !text.empty(); }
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
  [[nodiscard]] std::size_t size() const { return cells_.size(); }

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
