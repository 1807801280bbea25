#include "oa/io/files/unicode.hpp"

#include <algorithm>
#include <bit>

namespace oasolve::io {
namespace {

constexpr char32_t replacement = 0xFFFD;

bool is_surrogate(char32_t point) { return point >= 0xD800 && point <= 0xDFFF; }

bool is_utf8(std::string_view text) {
  for (std::size_t length = 0; !text.empty(); text.remove_prefix(length)) {
    length = first_character(text).length;
    if (length == 0) return false;
  }
  return true;
}

char32_t from_windows_1252(unsigned char byte) {
  constexpr std::u32string_view from_0x80 = U"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
  return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

/// 0 for a character that has no width.
char32_t plain_character(char32_t point) {
  const auto among = [&](std::u32string_view set) { return set.find(point) != std::u32string_view::npos; };
  if (point == '\t' || (point >= ' ' && point < 0x7F)) return point;
  if (point <= 0xA0 || (point >= 0x2000 && point <= 0x200A) || among(U"\u202F\u3000")) return ' ';
  if (among(U"\u00AD\u200B\u200E\u200F\u2060\uFEFF")) return 0;
  if ((point >= 0x2010 && point <= 0x2014) || point == 0x2212) return '-';
  if (among(U"“”")) return '"';
  if (among(U"‘’")) return '\'';
  const bool full_width = point >= 0xFF01 && point <= 0xFF5E;
  return full_width ? point - 0xFF01 + '!' : point;
}

struct WideForm {
  std::size_t width = 0;
  bool big_endian = false;
};

/// By the byte-order mark, or else by where the zero bytes of ASCII characters stand.
WideForm wide_form(std::string_view start) {
  using namespace std::string_view_literals;
  if (start.starts_with("\xFF\xFE\0\0"sv)) return {4, false};
  if (start.starts_with("\0\0\xFE\xFF"sv)) return {4, true};
  if (start.starts_with("\xFF\xFE")) return {2, false};
  if (start.starts_with("\xFE\xFF")) return {2, true};
  std::size_t zeros[2] = {0, 0};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == 0 ? 1 : 0;
  const auto [few, many] = std::minmax(zeros[0], zeros[1]);
  return 4 * many > start.size() && 8 * few < many ? WideForm{2, zeros[0] > zeros[1]} : WideForm{};
}

}  // namespace

Character first_character(std::string_view text) {
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  if (byte(0) < 0x80) return {byte(0), 1};
  const std::size_t length = std::countl_one(byte(0));
  if (length < 2 || length > 4 || length > text.size()) return {};
  char32_t point = byte(0) & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if ((byte(i) & 0xC0) != 0x80) return {};
    point = point << 6 | (byte(i) & 0x3FU);
  }
  const char32_t least = length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000;
  return point < least || point > 0x10FFFF || is_surrogate(point) ? Character{} : Character{point, length};
}

void append_character(std::string& text, char32_t point) {
  if (point > 0x10FFFF || is_surrogate(point)) point = replacement;
  const int more = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  text += static_cast<char>((more == 0 ? 0 : 0xFF80U >> more) | point >> 6 * more);
  for (int i = more - 1; i >= 0; --i) text += static_cast<char>(0x80 | (point >> 6 * i & 0x3F));
}

void append_utf16(std::string& text, char32_t unit, char32_t& high) {
  const bool low = unit >= 0xDC00 && unit <= 0xDFFF;
  if (high != 0) append_character(text, low ? 0x10000 + ((high - 0xD800) << 10) + (unit - 0xDC00) : replacement);
  const bool paired = high != 0 && low;
  high = is_surrogate(unit) && !low ? unit : 0;
  if (high == 0 && !paired) append_character(text, unit);
}

std::optional<ByteStream::Source> from_wide_text(ByteStream& bytes) {
  constexpr std::size_t telling = 4096;
  const WideForm form = wide_form(bytes.look(telling).substr(0, telling));
  if (form.width == 0) return std::nullopt;
  return [&bytes, form, high = char32_t{0}](std::string& buffer) mutable {
    const std::string_view input = bytes.look(form.width).substr(0, ByteStream::piece);
    if (input.empty()) return false;
    if (input.size() < form.width) {
      buffer += '\0';  // No text holds this, so half a character is refused with its line.
      bytes.skip(input.size());
      return true;
    }
    for (std::size_t at = 0; at + form.width <= input.size(); at += form.width) {
      char32_t unit = 0;
      for (std::size_t i = 0; i < form.width; ++i) {
        unit = unit << 8 | static_cast<unsigned char>(input[at + (form.big_endian ? i : form.width - 1 - i)]);
      }
      append_utf16(buffer, unit, high);
      bytes.skip(form.width);
    }
    return true;
  };
}

std::string plain_text(std::string_view text) {
  const bool utf8 = is_utf8(text);
  std::string result;
  while (!text.empty()) {
    const Character next = utf8 ? first_character(text) : Character{from_windows_1252(text.front()), 1};
    text.remove_prefix(next.length);
    if (const char32_t point = plain_character(next.point); point != 0) append_character(result, point);
  }
  return result;
}

}  // namespace oasolve::io
