#include "oa/text/gwp_text.hpp"

#include <fmt/format.h>

namespace oasolve {

std::string gwp_entry_text(const BigInt& scaled, int runs) { return decimal(Rational(scaled, BigInt(runs) * runs), 4); }

std::string gwp_text(const ScaledGwp& pattern, int runs, int first, int max_entries) {
  std::string text;
  for (int order = first; order <= static_cast<int>(pattern.size()); ++order) {
    if (order > first) text += ", ";
    if (order - first == max_entries) return text + "...";
    text += gwp_entry_text(pattern[order - 1], runs);
  }
  return text;
}

std::string pattern_text(const ScaledGwp& pattern, int runs, int max_entries) {
  const int first = strength(pattern) + 1;
  if (first > std::ssize(pattern)) return "all 0";
  return fmt::format("A{}{} = {}", first, first < std::ssize(pattern) ? ".." : "",
                     gwp_text(pattern, runs, first, max_entries));
}

}  // namespace oasolve
