#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

/// How numbers and names are spelled in files, and how they are written so that no program runs them.
namespace oasolve::io {

inline bool is_blank(char c) { return c == ' ' || c == '\t'; }
inline bool is_space(char c) { return is_blank(c) || c == '\n' || c == '\r'; }
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

std::string_view trimmed(std::string_view text);
std::string lower_case(std::string_view text);

/// The word without its case, a closing period, and which accent a Latin letter has or how that is encoded.
std::string loose_spelling(std::string_view word);

/// Whether the word is in a list such as "|low|high|".
bool is_listed(std::string_view word, std::string_view list);

/// Sorts words so that low comes before high, and B2 before B10.
std::string sorting_key(std::string_view text);

/// Whether the text is empty, or what some program writes for a missing value.
bool marks_a_gap(std::string_view text);

/// Decimal digits, with or without a minus.
std::optional<std::int64_t> whole_number(std::string_view text);

/// A finite number in any usual spelling: 1, +1, 1.0, 1,0 or 1e+00. A bare + or - is 1 or -1.
std::optional<double> number_in(std::string_view text);

/// The text as one field of a CSV file. What a spreadsheet would take for a formula gets an apostrophe first.
std::string csv_field(std::string_view text);

/// The text without that apostrophe.
std::string_view without_formula_guard(std::string_view text);

/// The text as a cell of a LaTeX table, and back.
std::string latex_cell(std::string_view text);
std::string from_latex_cell(std::string_view cell);

}  // namespace oasolve::io
