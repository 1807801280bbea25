#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "oa/io/files/byte_stream.hpp"
#include "oa/io/files/text_lines.hpp"
#include "oa/io/reading/reading.hpp"

/// The `.oa` files of OApackage. All arrays of a file have one size, which a header gives with their number.
namespace oasolve::io {

struct OaHeader {
  int runs = 0;
  int columns = 0;
  std::int64_t count = 0;  ///< -1 if it is unknown.
  int bits = 1;            ///< Of an entry, in a binary file.
};

/// Checks what a file claims before anything is sized by it.
OaHeader checked_header(std::int64_t line, std::int64_t runs, std::int64_t columns, std::int64_t count,
                        const Reading& reading);

/// From the first lines that are not blank.
bool is_oa_text(const std::vector<std::string>& lines);
void read_oa_text(TextLines& lines, Reading& reading);

bool is_oa_binary(std::string_view start);
void read_oa_binary(ByteStream& bytes, Reading& reading);

/// The plain variant, which every version of OApackage reads.
void append_binary_header(std::string& file, const OaHeader& header);
void append_binary_array(std::string& file, const OaHeader& header, std::int64_t number, const Array& array);

/// The fewest bits that the binary format offers for so many levels.
constexpr int bits_for_levels(int levels) { return levels <= 2 ? 1 : levels <= 128 ? 8 : 32; }

}  // namespace oasolve::io
