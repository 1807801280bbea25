#include "oa/text/unicode.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>

#include <utf8.h>

#include "oasolve/error.hpp"

namespace oasolve::io {
namespace {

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

}  // namespace

Decoder::Decoder(const std::string& encoding) : state_(iconv_open("UTF-8", encoding.c_str())) {
  if (reinterpret_cast<std::intptr_t>(state_) != -1) return;
  refuse("this system knows no encoding '{}'; 'iconv -l' lists the names that `encoding` takes", plain_text(encoding));
}

std::size_t Decoder::append(std::string& text, std::string_view input) {
  char* from = const_cast<char*>(input.data());
  std::size_t left = input.size();
  std::size_t room = 4 * input.size() + 16;
  text.resize(text.size() + room);
  char* to = text.data() + text.size() - room;
  iconv(state_, input.empty() ? nullptr : &from, &left, &to, &room);
  text.resize(text.size() - room);
  return input.size() - left;
}

std::string as_utf8(std::string_view text) {
  if (utf8::is_valid(text.begin(), text.end())) return std::string(text);
  thread_local Decoder decoder("WINDOWS-1252");  // Opening one costs more than decoding a line.
  std::string result;
  while (!text.empty()) {
    const std::size_t used = decoder.append(result, text);
    if (used == 0) result += '?';  // Five bytes have no character.
    text.remove_prefix(std::max<std::size_t>(used, 1));
  }
  return result;
}

std::string plain_text(std::string_view text) {
  std::string result;
  for (const char32_t point : code_points(as_utf8(text))) {
    if (const char32_t kept = plain_character(point); kept != 0) append_character(result, kept);
  }
  return result;
}

std::u32string code_points(std::string_view text) {
  std::u32string points;
  while (true) {
    const std::string_view valid(text.begin(), utf8::find_invalid(text.begin(), text.end()));
    utf8::unchecked::utf8to32(valid.begin(), valid.end(), std::back_inserter(points));
    if (valid.size() == text.size()) return points;
    points += U'\uFFFD';
    text.remove_prefix(valid.size() + 1);
  }
}

void append_character(std::string& text, char32_t point) { utf8::unchecked::append(point, std::back_inserter(text)); }

}  // namespace oasolve::io
