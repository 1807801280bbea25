#include "cli/text/alias_text.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "oa/text/number_text.hpp"

namespace oasolve::cli {
namespace {

/// "= BD = CE"
std::string equal_effects(std::span<const SignedEffect> effects, std::span<const std::string> names,
                          std::size_t max_items) {
  std::string text;
  for (const SignedEffect& effect : effects.first(std::min(effects.size(), max_items))) {
    text.append(text.empty() ? "= " : " = ").append(effect_text(effect, names));
  }
  return effects.size() > max_items ? fmt::format("{} and {} more", text, with_commas(effects.size() - max_items))
                                    : text;
}

AliasText regular_alias_text(const Aliases& aliases, std::span<const std::string> names, std::size_t max_items) {
  const std::size_t count = aliases.generators.size();
  if (count == 0) return {};
  std::vector<std::string> generators;
  for (const auto& [column, product] : std::span(aliases.generators).first(std::min(count, max_items))) {
    generators.push_back(fmt::format("{} = {}", names[column], effect_text(product, names)));
  }
  AliasText text;
  text.sentences = {
      fmt::format("Generators: {}{}.", fmt::join(generators, ", "),
                  count > max_items ? fmt::format(" and {} more", count - max_items) : ""),
      fmt::format("Defining relation: 1 {}{}.", equal_effects(aliases.defining_relation, names, max_items),
                  count > 1 && aliases.defining_relation.size() == count ? ", and all their products" : ""),
      aliases.chains.empty() ? "Alias chains: no main effect or two-factor interaction is aliased with another."
                             : "Alias chains of main effects and two-factor interactions; any others are clear:"};
  for (const std::vector<SignedEffect>& chain : aliases.chains) {
    text.rows.emplace_back(effect_text(chain[0], names), equal_effects(std::span(chain).subspan(1), names, max_items));
  }
  return text;
}

AliasText largest_alias_text(const Aliases& aliases, std::span<const std::string> names) {
  AliasText text;
  for (std::size_t column = 0; column < aliases.largest.size(); ++column) {
    const Aliases::Largest& largest = aliases.largest[column];
    std::vector<std::string> entries;
    for (const auto& [effect, aliasing] : largest.entries) {
      entries.push_back(
          fmt::format("{} ({:.2g})", effect_text(effect, names), aliasing == 1 ? 1 : std::min(aliasing, 0.99)));
    }
    if (entries.empty()) continue;
    const std::int64_t more = largest.more_as_large;
    text.rows.emplace_back(names[column],
                           fmt::format("with {}{}", fmt::join(entries, ", "),
                                       more > 0 ? fmt::format(" and {} more as large", with_commas(more)) : ""));
  }
  if (text.rows.empty()) return text;
  text.sentences = {fmt::format("Largest aliases of the main effects, where 1 is complete aliasing{}:",
                                text.rows.size() < aliases.largest.size() ? "; the others are clear" : "")};
  return text;
}

}  // namespace

AliasText alias_text(const Aliases& aliases, std::span<const std::string> names, std::size_t max_items) {
  AliasText text = aliases.regular ? regular_alias_text(aliases, names, max_items) : largest_alias_text(aliases, names);
  if (text.rows.size() > 2 * max_items) {
    text.left_out =
        fmt::format("Only the first {} of the {} are listed.", 2 * max_items, with_commas(text.rows.size()));
    text.rows.resize(2 * max_items);
  }
  if (aliases.columns < std::ssize(names)) {
    text.left_out += fmt::format("{}Only the effects of the first {} of the {} factors are compared.",
                                 text.left_out.empty() ? "" : " ", aliases.columns, with_commas(names.size()));
  }
  return text;
}

void print_aliases_and_model(const Aliases& aliases, std::span<const std::string> names, const RModel& model) {
  constexpr std::size_t max_formula = 2000;
  // Not by print_note(), which would take R's backticks for those of an option.
  const auto print = [](std::string_view line) { fmt::print(stderr, "oasolve: {}\n", line); };
  const AliasText text = alias_text(aliases, names, 16);
  for (const std::string& sentence : text.sentences) print(sentence);
  for (const auto& [effect, others] : text.rows) print(fmt::format("  {} {}", effect, others));
  if (!text.left_out.empty()) print(text.left_out);
  print(model.formula.size() <= max_formula ? "R formula: " + model.formula
                                            : "The R formula is long; --report and --json have it.");
}

}  // namespace oasolve::cli
