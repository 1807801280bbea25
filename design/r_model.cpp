#include "design/r_model.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "design/factors/factors.hpp"
#include "oa/text/spelling.hpp"

namespace oasolve {
namespace {

bool is_ascii_text(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](unsigned char byte) { return byte < 0x80; });
}

std::string r_quoted(std::string_view text, char quote) {
  std::string quoted(1, quote);
  for (const char c : text) {
    if (static_cast<unsigned char>(c) < ' ' || c == 0x7F) {
      quoted += c == '\t' ? "\\t" : fmt::format("\\x{:02x}", c);
    } else {
      quoted.append(c == quote || c == '\\' ? "\\" : "").push_back(c);
    }
  }
  return quoted + quote;
}

/// As the file has it, so with any apostrophe that guards against a formula.
std::string r_name(const std::string& name) {
  const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
  const auto is_allowed = [&](char c) { return is_letter(c) || io::is_digit(c) || c == '.' || c == '_'; };
  const bool reserved = io::is_listed(name,
                                      "|if|else|repeat|while|function|for|in|next|break|TRUE|FALSE|NULL|Inf|NaN|NA|"
                                      "NA_integer_|NA_real_|NA_character_|NA_complex_|");
  if (is_letter(name[0]) && std::ranges::all_of(name, is_allowed) && !reserved) return name;
  const std::string guarded = '\'' + name;
  return r_quoted(io::without_formula_guard(guarded) == name ? guarded : name, '`');
}

std::string unused_response_name(const SheetModel& model) {
  std::string name = "y";
  while (std::ranges::count(model.factors, name, &NamedFactor::name) > 0) name += 'y';
  return name;
}

}  // namespace

RModel r_model(const SheetModel& model, const std::string& path, char separator, bool decimal_comma) {
  const auto as_factor = [](const std::string& name) { return fmt::format("factor({})", r_name(name)); };
  std::vector<std::string> effects;
  bool ascii = true;
  for (const NamedFactor& factor : model.factors) {
    effects.push_back(factor.labels.size() > 2 ? as_factor(factor.name) : r_name(factor.name));
    ascii = ascii && is_ascii_text(factor.name) && std::ranges::all_of(factor.labels, is_ascii_text);
  }
  std::vector<std::string> terms;
  if (!model.blocks.empty()) terms.push_back(as_factor(model.blocks));
  if (!model.point_type.empty()) terms.push_back(as_factor(model.point_type));
  const std::string mains = fmt::format("{}", fmt::join(effects, " + "));
  terms.push_back(model.order > 1 ? fmt::format("({})^{}", mains, model.order) : mains);
  for (const auto& [a, b] : model.further) terms.push_back(effects[a] + ':' + effects[b]);
  if (!model.whole_plots.empty()) terms.push_back(fmt::format("Error({})", as_factor(model.whole_plots)));

  RModel result{.response = model.response.empty() ? unused_response_name(model) : model.response};
  result.formula = fmt::format("{} ~ {}", r_name(result.response), fmt::join(terms, " + "));
  std::string arguments = r_quoted(path.empty() || path == "-" ? "plan.csv" : path, '"');
  if (separator != ',') arguments += ", sep = " + r_quoted({&separator, 1}, '"');
  if (decimal_comma) arguments += ", dec = \",\"";
  if (result.formula.find('`') != std::string::npos) arguments += ", check.names = FALSE";
  if (!ascii || !is_ascii_text(result.formula)) arguments += ", fileEncoding = \"UTF-8-BOM\"";
  if (label_read_as_missing(model.factors)) arguments += ", na.strings = \"\"";
  result.code = {fmt::format("sheet <- read.csv({})", arguments),
                 fmt::format("summary(aov({}, data = sheet))", result.formula)};
  return result;
}

}  // namespace oasolve
