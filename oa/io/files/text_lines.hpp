#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "oa/io/files/byte_stream.hpp"
#include "oa/io/reading/reading.hpp"

namespace oasolve::io {

/// The lines of a text with any line ends, as plain_text() gives them. A line end in a quoted field ends no line.
class TextLines {
 public:
  TextLines(ByteStream& bytes, const Reading& reading) : bytes_(bytes), reading_(reading) {}

  /// Good until the next call.
  std::optional<std::string_view> next();

  /// Of the line last given, from 1.
  [[nodiscard]] std::int64_t number() const { return number_; }

  /// The first lines ahead that are not blank, without passing them. There may be fewer than asked for.
  std::vector<std::string> preview(std::size_t count);

 private:
  std::size_t with_quoted_line_ends(std::size_t end);

  ByteStream& bytes_;
  const Reading& reading_;
  std::string cleaned_;
  std::int64_t number_ = 0;
  std::int64_t passed_ = 0;
};

/// Tries lines out, on a Reading that says nothing. An InputError counts as false.
using LinesTest = std::function<bool(TextLines&, Reading&)>;

/// Opens a text file as read_arrays() does, in any encoding and perhaps compressed; or `content` in its place. Of a
/// workbook it gives the first sheet that `holds_table` accepts.
void read_lines(const std::string& path, std::optional<std::string_view> content, Reading& reading,
                const LinesTest& holds_table, const std::function<void(TextLines&)>& use);

/// The pieces between runs of blanks.
std::vector<std::string_view> words_of(std::string_view line);

}  // namespace oasolve::io
