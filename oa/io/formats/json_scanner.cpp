#include "oa/io/formats/json_scanner.hpp"

#include <charconv>

#include "oa/io/files/unicode.hpp"
#include "oa/io/spelling.hpp"

namespace oasolve::io {
namespace {

constexpr std::size_t longest_kept = 1 << 16;
constexpr int deepest = 64;

bool is_in_literal(char c) {
  return is_digit(c) || (c >= 'a' && c <= 'z') || c == 'E' || c == '+' || c == '-' || c == '.';
}

}  // namespace

char JsonScanner::peek() {
  for (;; bytes_.skip(1)) {
    const std::string_view ahead = bytes_.look(2);
    if (ahead.empty()) return '\0';
    if (ahead[0] == '\0') reading_.fail(line_, "a zero byte: the file is damaged");
    if (!is_space(ahead[0])) return ahead[0];
    if (ahead[0] == '\n' || (ahead[0] == '\r' && !ahead.starts_with("\r\n"))) ++line_;
  }
}

/// The next three characters that are no white space, and a space after them.
std::string JsonScanner::marks_ahead() {
  constexpr std::size_t reach = 4096;
  peek();
  std::string marks;
  for (const char c : bytes_.look(reach).substr(0, reach)) {
    if (!is_space(c)) marks += c;
    if (marks.size() == 3) break;
  }
  return marks + ' ';
}

void JsonScanner::unexpected(std::string_view wanted) {
  if (peek() == '\0') reading_.fail(line_, "the JSON is cut off where {} should follow", wanted);
  const std::string_view ahead = bytes_.look(16).substr(0, 16);
  reading_.fail(line_, "the JSON should have {} at {}", wanted, excerpt(plain_text(ahead)));
}

void JsonScanner::expect(char wanted) {
  if (peek() != wanted) unexpected(std::string{'\'', wanted, '\''});
  bytes_.skip(1);
}

bool JsonScanner::open(char opening, char closing) {
  expect(opening);
  if (++depth_ > deepest) reading_.fail(line_, "the JSON is nested deeper than the limit of {}", deepest);
  return peek() != closing || go_on(closing);
}

bool JsonScanner::go_on(char closing) {
  const char next = peek();
  if (next != ',' && next != closing) unexpected(fmt::format("',' or '{}'", closing));
  bytes_.skip(1);
  if (next == closing) --depth_;
  return next == ',';
}

char JsonScanner::take_in_string() {
  const std::string_view ahead = bytes_.look(1);
  if (ahead.empty()) reading_.fail(line_, "the JSON is cut off in a string");
  if (ahead[0] == '\n' || ahead[0] == '\r') reading_.fail(line_, "a string of the JSON lacks its closing quote");
  bytes_.skip(1);
  return ahead[0];
}

std::string JsonScanner::string() {
  constexpr std::string_view escapes = "\"\\/bfnrt";
  constexpr std::string_view meanings = "\"\\/\b\f\n\r\t";
  expect('"');
  std::string text;
  char32_t high = 0;
  for (char c = take_in_string(); c != '"'; c = take_in_string()) {
    if (text.size() > longest_kept) text.resize(longest_kept);
    if (c != '\\') {
      text += c;
    } else if (c = take_in_string(); escapes.find(c) != std::string_view::npos) {
      text += meanings[escapes.find(c)];
    } else {
      const char digits[] = {take_in_string(), take_in_string(), take_in_string(), take_in_string()};
      std::uint32_t unit = 0;
      if (c != 'u' || std::from_chars(digits, std::end(digits), unit, 16).ptr != std::end(digits)) {
        reading_.fail(line_, "a string of the JSON has a faulty escape");
      }
      append_utf16(text, unit, high);
    }
  }
  return text;
}

std::string JsonScanner::scalar() {
  if (peek() == '"') return string();
  std::string text;
  for (std::string_view ahead; !(ahead = bytes_.look(1)).empty() && is_in_literal(ahead[0]); bytes_.skip(1)) {
    if (text.size() < longest_kept) text += ahead[0];
  }
  if (text.empty()) unexpected("a value");
  if (!is_digit(text.back()) && text != "true" && text != "false" && text != "null") {
    reading_.fail(line_, "{} is no JSON value", excerpt(text));
  }
  return text;
}

void JsonScanner::skip_value() {
  if (peek() == '[') {
    each_item([&] { skip_value(); });
  } else if (peek() == '{') {
    each_field([&](const std::string&) { skip_value(); });
  } else {
    scalar();
  }
}

}  // namespace oasolve::io
