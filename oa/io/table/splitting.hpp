#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "oa/io/table/cells.hpp"

namespace oasolve::io {

/// One line as cells.
struct Row {
  enum class Kind { blank, rule, comment, content };

  Kind kind = Kind::blank;
  std::vector<CellId> cells = {};  ///< Up to the last that is not empty.
  int fields = 0;                  ///< With the empty ones after it.
  int filled = 0;

  [[nodiscard]] int length() const { return static_cast<int>(cells.size()); }
};

/// How the lines of a file fall into cells.
struct Splitting {
  enum class Style {
    separated,
    characters,  ///< One character to an entry.
    packed,      ///< The same in lines of digits or signs, and blanks in the others.
    brackets,    ///< A matrix as NumPy, R or MATLAB print it.
    latex
  };

  Style style = Style::separated;
  char separator = ' ';                  ///< A space stands for any run of blanks.
  bool signs = false;                    ///< A line of minus signs is a run, not a rule.
  std::vector<std::size_t> widths = {};  ///< Of the columns, if a title has given their levels.

  /// From the first lines of a file, and the separator if the user gave one.
  static Splitting guess(const std::vector<std::string>& lines, std::optional<char> given, Cells& cells);

  void split(std::string_view line, Cells& cells, Row& row);
};

}  // namespace oasolve::io
