#pragma once

#include "cli/framework/command.hpp"
#include "cli/options/array_output.hpp"
#include "oa/io/files/fields.hpp"
#include "oa/io/reading/reading.hpp"

/// The options of the commands that write a run sheet.
namespace oasolve::cli {

namespace option {

inline constexpr Option order_seed{
    .name = seed.name, .value = seed.value, .help = "Seed of the run order (default: a new one)"};
inline constexpr Option standard_order{.name = "--standard-order",
                                       .help = "List the runs in standard order, not at random"};
inline constexpr Option response{.name = "--response",
                                 .value = "NAME",
                                 .help = "An empty column for a response; repeat it for more",
                                 .repeatable = true};
inline constexpr Option output_separator{
    .name = "--output-separator", .value = "CHARACTER", .help = "Between the sheet's cells: a comma, ';', '|' or tab"};
inline constexpr Option decimal_comma{.name = "--decimal-comma",
                                      .help = "Write 1,5 for 1.5, and by default semicolons between cells"};
inline constexpr Option sheet_output{.name = output.name,
                                     .letter = output.letter,
                                     .value = output.value,
                                     .help = "Write the sheet here, not to standard output"};

}  // namespace option

inline std::optional<char> read_output_separator(const Arguments& arguments) {
  if (!arguments.has(option::output_separator)) return std::nullopt;
  const std::string text = arguments.text(option::output_separator);
  if (text == "tab" || text == "\\t") return '\t';
  if (text == "comma" || text == "semicolon") return text == "comma" ? ',' : ';';
  if (text.size() != 1) refuse("--output-separator takes a comma, ';', '|' or tab, not {}", io::excerpt(text));
  return text[0];
}

/// The items between commas, of each time that the option is given. An item with a comma stands in double quotes.
inline std::vector<std::string> read_items(const Arguments& arguments, const Option& option) {
  std::vector<std::string> items;
  for (const std::string& text : arguments.texts(option)) {
    for (std::string& item : io::fields_of(text, ',')) items.push_back(std::move(item));
  }
  return items;
}

}  // namespace oasolve::cli
