#pragma once

#include "oasolve/types/aliases.hpp"
#include "oasolve/types/run_sheet.hpp"

namespace oasolve::cli {

/// The aliases in words, for the terminal or the page.
struct AliasText {
  std::vector<std::string> sentences = {};  ///< The last may introduce the rows.
  /// An effect and its aliases. With a space between them they read as a line.
  std::vector<std::pair<std::string, std::string>> rows = {};
  std::string left_out = {};
};

/// No list is longer than `max_items`, and there are at most twice as many rows.
AliasText alias_text(const Aliases& aliases, std::span<const std::string> names, std::size_t max_items);

/// Prints the aliases and the model to standard error.
void print_aliases_and_model(const Aliases& aliases, std::span<const std::string> names, const RModel& model);

}  // namespace oasolve::cli
