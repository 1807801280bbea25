#include "design/factors/factor_names.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "oa/io/reading/reading.hpp"
#include "oa/text/spelling.hpp"
#include "oasolve/error.hpp"

namespace oasolve {
namespace {

/// The letters to insert, delete or replace, whatever their case.
std::size_t spelling_distance(std::string_view one, std::string_view other) {
  const std::string a = io::lower_case(one.substr(0, 200));
  const std::string b = io::lower_case(other.substr(0, 200));
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t at = 1; at <= b.size(); ++at) {
      diagonal =
          std::exchange(row[at], std::min({row[at] + 1, row[at - 1] + 1, diagonal + (letter != b[at - 1] ? 1 : 0)}));
    }
  }
  return row.back();
}

[[noreturn]] void refuse_unknown_factor(std::string_view name, std::span<const std::string> names,
                                        std::string_view field) {
  constexpr std::size_t max_listed = 12;
  const auto distance = [&](const std::string& other) { return spelling_distance(name, other); };
  const std::string& nearest = *std::ranges::min_element(names, {}, distance);
  if (2 * distance(nearest) <= name.size()) {
    refuse("`{}` names {}, which is no factor; did you mean {}?", field, io::excerpt(name), io::excerpt(nearest));
  }
  std::string list;
  for (const std::string& other : names.first(std::min(names.size() - 1, max_listed)))
    list += io::excerpt(other) + ", ";
  refuse("`{}` names {}, which is no factor; choose from {}{}{}", field, io::excerpt(name), list,
         names.size() > max_listed + 1 ? "..., " : "", io::excerpt(names.back()));
}

/// The longest name that the text starts with, or -1.
int leading_name(std::string_view text, std::span<const std::string> names) {
  int found = -1;
  for (int place = 0; place < std::ssize(names); ++place) {
    if (names[place].empty() || !text.starts_with(names[place])) continue;
    if (found < 0 || names[place].size() > names[found].size()) found = place;
  }
  return found;
}

}  // namespace

int factor_called(std::string_view name, std::span<const std::string> names, std::string_view field) {
  const auto found = std::ranges::find(names, io::trimmed(name));
  if (found == names.end()) refuse_unknown_factor(io::trimmed(name), names, field);
  return static_cast<int>(found - names.begin());
}

std::vector<int> factors_called(std::span<const std::string> wanted, std::span<const std::string> names,
                                std::string_view field) {
  std::set<int> found;
  for (const std::string& name : wanted) found.insert(factor_called(name, names, field));
  return {found.begin(), found.end()};
}

std::vector<int> factors_in_product(std::string_view text, std::span<const std::string> names, std::string_view field) {
  std::vector<int> found;
  std::string_view piece = text = io::trimmed(text);  // From the last separator on.
  while (!text.empty()) {
    if (const int factor = leading_name(text, names); factor >= 0) {
      found.push_back(factor);
      text.remove_prefix(names[factor].size());
    } else if (text[0] == ':' || text[0] == '*' || io::is_blank(text[0])) {
      piece = text = text.substr(1);
    } else {
      const bool letters = names.front().size() == 1 && names.back().size() == 1 && text[0] >= 'A' && text[0] <= 'Z';
      refuse_unknown_factor(letters ? text.substr(0, 1) : piece.substr(0, piece.find_first_of(":*")), names, field);
    }
  }
  return found;
}

std::vector<Interaction> interactions_called(std::span<const std::string> texts, std::span<const std::string> names,
                                             std::string_view field) {
  std::set<Interaction> found;
  for (const std::string& text : texts) {
    const std::vector<int> factors = factors_in_product(text, names, field);
    if (factors.size() == 1 && (io::trimmed(text).ends_with(":*") || io::trimmed(text).starts_with("*:"))) {
      for (int other = 0; other < std::ssize(names); ++other) {
        if (other != factors[0]) found.insert(std::minmax(other, factors[0]));
      }
    } else if (factors.size() == 2 && factors[0] != factors[1]) {
      found.insert(std::minmax(factors[0], factors[1]));
    } else {
      refuse("`{}` takes interactions of two factors, and {} is none; write A:B, or A:* for all those of A", field,
             io::excerpt(text));
    }
  }
  return {found.begin(), found.end()};
}

}  // namespace oasolve
