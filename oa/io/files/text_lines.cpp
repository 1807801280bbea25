#include "oa/io/files/text_lines.hpp"

#include <algorithm>

#include "oa/text/spelling.hpp"
#include "oa/text/unicode.hpp"

namespace oasolve::io {
namespace {

constexpr std::size_t longest_line = 1 << 20;

/// Twice converted files end their lines in CR CR LF.
std::size_t length_of_line_end(std::string_view text) {
  return text.starts_with("\r\r\n") ? 3 : text.starts_with("\r\n") ? 2 : text.empty() ? 0 : 1;
}

bool is_field_edge(char c) { return c == ',' || c == ';' || c == '\t' || c == '\r' || c == '\n'; }

/// Where the field whose text starts at `from` has its closing quote.
std::size_t closing_quote(std::string_view text, std::size_t from) {
  std::size_t quote = text.find('"', from);
  while (quote != std::string_view::npos && text.substr(quote).starts_with("\"\"")) quote = text.find('"', quote + 2);
  return quote;
}

}  // namespace

/// The end of the line that seems to stop at `end`.
std::size_t TextLines::with_quoted_line_ends(std::size_t end) {
  constexpr std::size_t reach = 1024;
  const std::string_view text = bytes_.look(end + reach).substr(0, end + reach);
  for (std::size_t at = 0; (at = text.substr(0, end).find('"', at)) != std::string_view::npos; ++at) {
    if (at > 0 && !is_field_edge(text[at - 1])) continue;
    at = closing_quote(text, at + 1);
    if (at == std::string_view::npos) break;
    if (at < end) continue;
    // A quote that was left open is no reason to swallow the rows after it.
    if (at + 1 < text.size() && !is_field_edge(text[at + 1])) break;
    const std::size_t later = std::min(text.find_first_of("\r\n", at), text.size());
    if (later == text.size() && bytes_.look(0).size() > later) break;
    passed_ += std::count(text.begin() + end, text.begin() + later, '\n');
    end = later;
  }
  return end;
}

std::optional<std::string_view> TextLines::next() {
  std::string_view text = bytes_.look(1);
  if (text.empty()) return std::nullopt;
  reading_.check_stop();
  number_ = ++passed_;
  std::size_t end = 0;
  bool ordinary = true;
  bool quotes = false;
  for (;; ++end) {
    if (end == text.size()) {
      if (end > longest_line) break;
      text = bytes_.look(end + 1);
      if (end == text.size()) break;
    }
    const auto byte = static_cast<unsigned char>(text[end]);
    if (byte >= ' ' && byte < 0x7F && byte != '"') continue;
    if (byte == '\n' || byte == '\r') break;
    if (byte == 0) reading_.fail(number_, "a zero byte: the file is damaged, or neither text nor OApackage's binary");
    quotes = quotes || byte == '"';
    ordinary = ordinary && (byte == '"' || byte == '\t');
  }
  if (end > longest_line) reading_.fail(number_, "the line is longer than the limit of {} bytes", longest_line);
  if (quotes) {
    const std::size_t later = with_quoted_line_ends(end);
    ordinary = ordinary && later == end;
    end = later;
  }
  text = bytes_.look(end + 3);
  bytes_.skip(end + length_of_line_end(text.substr(end)));
  if (ordinary) return text.substr(0, end);
  cleaned_ = plain_text(text.substr(0, end));
  return cleaned_;
}

std::vector<std::string> TextLines::preview(std::size_t count) {
  const std::size_t reach = 2 * longest_line;
  std::string_view text = bytes_.look(reach);
  if (text.size() >= reach) text = text.substr(0, text.find_last_of("\r\n", reach) + 1);
  ByteStream copy(text);
  TextLines ahead(copy, reading_);
  ahead.passed_ = passed_;
  std::vector<std::string> lines;
  while (lines.size() < count) {
    const std::optional<std::string_view> line = ahead.next();
    if (!line) break;
    if (!trimmed(*line).empty()) lines.emplace_back(*line);
  }
  return lines;
}

std::vector<std::string_view> words_of(std::string_view line) {
  std::vector<std::string_view> words;
  while (!(line = trimmed(line)).empty()) {
    words.push_back(line.substr(0, line.find_first_of(" \t")));
    line.remove_prefix(words.back().size());
  }
  return words;
}

}  // namespace oasolve::io
