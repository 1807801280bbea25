#include "oa/text/spelling.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include <fmt/format.h>

#include "oa/text/unicode.hpp"

namespace oasolve::io {
namespace {

struct Escape {
  char plain;
  std::string_view latex;
};

/// A bracket or a star at the start of a row would be taken by the line break before it.
constexpr std::array<Escape, 16> latex_escapes{{{'\\', "\\textbackslash{}"},
                                                {'^', "\\textasciicircum{}"},
                                                {'~', "\\textasciitilde{}"},
                                                {'<', "\\textless{}"},
                                                {'>', "\\textgreater{}"},
                                                {'|', "\\textbar{}"},
                                                {'{', "\\{"},
                                                {'}', "\\}"},
                                                {'$', "\\$"},
                                                {'&', "\\&"},
                                                {'#', "\\#"},
                                                {'%', "\\%"},
                                                {'_', "\\_"},
                                                {'[', "{[}"},
                                                {']', "{]}"},
                                                {'*', "{*}"}}};

bool is_plain_number(std::string_view text) {
  return number_in(text) && std::any_of(text.begin(), text.end(), is_digit) && text.find(',') == std::string_view::npos;
}

bool looks_like_formula(std::string_view text) {
  const std::size_t first = text.find_first_not_of("' \t\r\n");
  return first != std::string_view::npos && std::string_view("=+-@").find(text[first]) != std::string_view::npos;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return result;
}

std::string loose_spelling(std::string_view word) {
  constexpr char accented = '\1';
  if (word.ends_with('.')) word.remove_suffix(1);
  std::string result;
  for (const char32_t point : code_points(lower_case(word))) {
    if (point >= 0x300 && point < 0x370 && !result.empty()) {
      result.back() = accented;
    } else {
      append_character(result, point >= 0xC0 && point < 0x180 ? accented : point);
    }
  }
  return result;
}

bool is_listed(std::string_view word, std::string_view list) {
  return list.find(fmt::format("|{}|", word)) != std::string_view::npos;
}

std::string sorting_key(std::string_view text) {
  const std::string word = lower_case(text);
  std::string key = is_listed(word, "|low|lo|no|off|false|absent|min|minus|")   ? "0"
                    : is_listed(word, "|high|hi|yes|on|true|present|max|plus|") ? "2"
                                                                                : "1";
  for (std::size_t at = 0; at < word.size(); ++at) {
    if (is_digit(word[at]) && (at == 0 || !is_digit(word[at - 1]))) {
      key += static_cast<char>(
          '0' + std::min<std::size_t>(word.substr(at, 9).find_first_not_of("0123456789"), word.size() - at) % 10);
    }
    key += word[at];
  }
  return key + '\0' + std::string(text);
}

bool marks_a_gap(std::string_view text) {
  return text.starts_with('"') ||
         is_listed(lower_case(text),
                   "||na|n/a|nan|null|inf|-inf|infinity|?|*|.|#n/a|#div/0!|#value!|#ref!|#num!|#name?|");
}

std::optional<std::int64_t> whole_number(std::string_view text) {
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return number;
}

std::optional<double> number_in(std::string_view text) {
  const double sign = text.starts_with('-') ? -1 : 1;
  if (text.starts_with('-') || text.starts_with('+')) {
    text.remove_prefix(1);
    if (text.empty()) return sign;
  }
  if (text.empty() || !(is_digit(text.front()) || text.front() == '.') || text.back() == ',') return std::nullopt;
  std::string spelled(text);
  std::replace(spelled.begin(), spelled.end(), ',', '.');
  double number = 0;
  const auto [end, error] = std::from_chars(spelled.data(), spelled.data() + spelled.size(), number);
  if (error != std::errc() || end != spelled.data() + spelled.size() || !std::isfinite(number)) return std::nullopt;
  return sign * number;
}

std::string csv_field(std::string_view text) {
  std::string field(text);
  if (looks_like_formula(text) && !is_plain_number(text)) field.insert(0, 1, '\'');
  // A spreadsheet may split at any of the usual separators, whichever the file uses.
  if (field.find_first_of("\",;| \t\r\n#/") == std::string::npos) return field;
  std::string quoted = "\"";
  for (const char c : field) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

std::string_view without_formula_guard(std::string_view text) {
  return text.starts_with('\'') && looks_like_formula(text) ? text.substr(1) : text;
}

std::string latex_cell(std::string_view text) {
  if (text.starts_with('-') && is_plain_number(text)) return fmt::format("${}$", text);
  std::string cell;
  for (const char c : text) {
    const auto* escape =
        std::find_if(latex_escapes.begin(), latex_escapes.end(), [&](const Escape& e) { return e.plain == c; });
    if (escape != latex_escapes.end()) {
      cell += escape->latex;
    } else {
      cell += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    }
  }
  return cell;
}

std::string from_latex_cell(std::string_view cell) {
  std::string text;
  while (!cell.empty()) {
    const auto* escape = std::find_if(latex_escapes.begin(), latex_escapes.end(),
                                      [&](const Escape& e) { return cell.starts_with(e.latex); });
    if (escape != latex_escapes.end()) {
      text += escape->plain;
      cell.remove_prefix(escape->latex.size());
      continue;
    }
    if (cell.front() != '$') text += cell.front();
    cell.remove_prefix(1);
  }
  return text;
}

}  // namespace oasolve::io
