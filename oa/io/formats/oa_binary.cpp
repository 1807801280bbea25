// The binary form: a header of eight 32-bit integers, then a record for each array with its entries column after
// column. In the two "diff" variants a record holds only the last columns, and the others are those of the array
// before. The byte order is that of the machine that wrote the file.

#include <algorithm>

#include "oa/io/formats/oa_format.hpp"

namespace oasolve::io {
namespace {

using namespace std::string_view_literals;

constexpr int magic = 65;
constexpr int reserved = 9999;
constexpr int no_diff = 1001;
constexpr int diff = 1002;
constexpr int diff_zero = 1003;  ///< The last columns are given as their xor with those before.

/// Single bits come in whole 64-bit words.
std::size_t block_bytes(std::size_t entries, int bits) {
  return bits == 1 ? (entries + 63) / 64 * 8 : entries * bits / 8;
}

class BinaryFile {
 public:
  BinaryFile(ByteStream& bytes, Reading& reading)
      : bytes_(bytes), reading_(reading), big_endian_(bytes.look(1).starts_with('\0')) {}

  void read() {
    read_header();
    while (header_.count < 0 ? !bytes_.look(1).empty() : reading_.arrays() < header_.count) {
      read_record();
      reading_.deliver_codes(0, header_.runs, entries_);
    }
    if (!bytes_.look(1).empty()) reading_.fail(0, "the header says {} arrays, but more bytes follow", header_.count);
    if (header_.count < 0) reading_.note("the header has no count, so the list may be unfinished");
  }

 private:
  std::string_view take(std::size_t count) {
    const std::string_view data = bytes_.look(count).substr(0, count);
    if (data.size() < count) {
      if (variant_ == 0) reading_.fail(0, "the file is cut off in its header");
      reading_.fail(0, "the file is cut off at byte {}, in array {}{}", offset_ + data.size(), reading_.arrays() + 1,
                    header_.count < 0 ? "" : fmt::format(" of {}", header_.count));
    }
    bytes_.skip(count);
    offset_ += count;
    return data;
  }

  [[nodiscard]] int integer(std::string_view data) const {
    std::uint32_t value = 0;
    for (std::size_t i = 0; i < data.size(); ++i) {
      value = value << 8 | static_cast<unsigned char>(data[big_endian_ ? i : data.size() - 1 - i]);
    }
    const int spare = 32 - 8 * static_cast<int>(data.size());
    return static_cast<std::int32_t>(value << spare) >> spare;
  }

  void read_header() {
    const std::string_view data = take(32);
    const auto field = [&](std::size_t i) { return integer(data.substr(4 * i, 4)); };
    header_ = checked_header(0, field(2), field(3), field(4), reading_);
    header_.bits = field(1);
    variant_ = field(5) == 0 ? no_diff : field(5);
    const bool known_bits = header_.bits == 1 || (variant_ != diff_zero && (header_.bits == 8 || header_.bits == 32));
    if (variant_ < no_diff || variant_ > diff_zero || !known_bits) {
      reading_.fail(0, "OApackage has no binary variant {} with {} bits to an entry", variant_, header_.bits);
    }
  }

  [[nodiscard]] int entry(std::string_view block, std::size_t i) const {
    if (header_.bits == 1) return block[big_endian_ ? i / 8 ^ 7 : i / 8] >> (i % 8) & 1;
    return integer(block.substr(i * header_.bits / 8, header_.bits / 8));
  }

  void read_record() {
    if (variant_ != diff_zero) take(4);  // The index is only a label, and is -1 if the writer was given none.
    const int given = variant_ == no_diff ? header_.columns : integer(take(variant_ == diff ? 4 : 2));
    if (given < 0 || given > header_.columns || (entries_.empty() && given != header_.columns)) {
      reading_.fail(0, "array {} claims {} new columns of {}, near byte {}", reading_.arrays() + 1, given,
                    header_.columns, offset_);
    }
    const std::size_t count = static_cast<std::size_t>(given) * header_.runs;
    const std::string_view block = take(block_bytes(count, header_.bits));
    entries_.resize(static_cast<std::size_t>(header_.columns) * header_.runs);
    const std::span<int> last = std::span(entries_).last(count);
    for (std::size_t i = 0; i < count; ++i) last[i] = entry(block, i) ^ (variant_ == diff_zero ? last[i] : 0);
  }

  ByteStream& bytes_;
  Reading& reading_;
  bool big_endian_;
  OaHeader header_;
  int variant_ = 0;
  std::size_t offset_ = 0;
  std::vector<int> entries_;
};

void append_integer(std::string& file, std::int64_t value) {
  for (int i = 0; i < 4; ++i) file += static_cast<char>(value >> 8 * i);
}

}  // namespace

bool is_oa_binary(std::string_view start) { return start.starts_with("A\0\0\0"sv) || start.starts_with("\0\0\0A"sv); }

void read_oa_binary(ByteStream& bytes, Reading& reading) { BinaryFile(bytes, reading).read(); }

void append_binary_header(std::string& file, const OaHeader& header) {
  const int count = header.count > INT32_MAX ? -1 : static_cast<int>(header.count);
  for (const int field : {magic, header.bits, header.runs, header.columns, count, no_diff, reserved, reserved}) {
    append_integer(file, field);
  }
}

void append_binary_array(std::string& file, const OaHeader& header, std::int64_t number, const Array& array) {
  append_integer(file, std::min<std::int64_t>(number, INT32_MAX));
  std::size_t bit = file.size() * 8;
  file.append(block_bytes(static_cast<std::size_t>(array.runs()) * array.columns(), header.bits), '\0');
  std::vector<Level> entries(array.runs());
  for (int column = 0; column < array.columns(); ++column) {
    unpack(array.column(column), entries);
    for (const Level entry : entries) {
      file[bit / 8] = static_cast<char>(file[bit / 8] | entry << bit % 8);
      bit += header.bits;
    }
  }
}

}  // namespace oasolve::io
