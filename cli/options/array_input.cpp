#include "cli/options/array_input.hpp"

#include <limits>

#include "cli/options/options.hpp"
#include "oasolve/error.hpp"

namespace oasolve::cli {
namespace {

constexpr Option input_format{.name = "--input-format", .value = "oa|json|table", .help = "The format of text input"};
constexpr Option separator{
    .name = "--separator", .value = "CHARACTER", .help = "The separator: a character, tab, space, or none"};
constexpr Option header{.name = "--header", .value = "yes|no", .help = "Whether the first row names the columns"};
constexpr Option blank_lines{
    .name = "--blank-lines", .value = "split|ignore", .help = "Whether a blank line starts a new array"};
constexpr Option skip_lines{.name = "--skip-lines", .value = "COUNT", .help = "Lines to pass at the top of each file"};
constexpr Option transpose{.name = "--transpose", .help = "The file has a line for each factor, not for each run"};

}  // namespace

char read_separator(const std::string& text) {
  constexpr std::pair<std::string_view, char> names[] = {{"tab", '\t'},  {"\\t", '\t'},  {"space", ' '},
                                                         {"none", '\0'}, {"comma", ','}, {"semicolon", ';'}};
  for (const auto& [name, character] : names) {
    if (text == name) return character;
  }
  if (text.size() != 1 || text == "\"") {
    refuse("{} takes one character, tab, space or none, not '{}'", separator.name, text);
  }
  return text[0];
}

std::vector<Option> with_input_options(std::vector<Option> options) {
  options.insert(options.end(), {option::select, input_format, separator, header, blank_lines, skip_lines, transpose,
                                 option::hadamard, option::encoding});
  return options;
}

ArraySource read_source(const Arguments& arguments, const Option& paths, HadamardAs hadamard) {
  ReadOptions options;
  options.select = arguments.text(option::select);
  if (arguments.has(option::select) && options.select.empty()) refuse("--select needs at least one column");
  options.format = choice(arguments, input_format, {InputFormat::oa, InputFormat::json, InputFormat::table});
  options.header = choice(arguments, header, {true, false});
  options.blank_lines = choice(arguments, blank_lines, {BlankLines::split, BlankLines::ignore});
  options.hadamard =
      choice(arguments, option::hadamard, {HadamardAs::first_array, HadamardAs::all_arrays, HadamardAs::matrix})
          .value_or(hadamard);
  options.encoding = arguments.text(option::encoding);
  options.transpose = arguments.has(transpose);
  if (arguments.has(separator)) options.separator = read_separator(arguments.text(separator));
  options.skip_lines = arguments.given_integer(skip_lines, 0, std::numeric_limits<int>::max()).value_or(0);
  return {.files = arguments.texts(paths), .options = std::move(options)};
}

}  // namespace oasolve::cli
