#include "api/design/alias_json.hpp"

namespace oasolve {

void add_alias_fields(JsonWriter& json, const Aliases& aliases, std::span<const std::string> names) {
  const auto add_list = [&](const std::vector<SignedEffect>& effects) {
    json.begin_list();
    for (const SignedEffect& effect : effects) json.value(effect_text(effect, names));
    json.end_list();
  };
  if (aliases.columns < std::ssize(names)) json.field("alias_columns", aliases.columns);
  if (aliases.regular) {
    json.key("generators").begin_list();
    for (const auto& [column, product] : aliases.generators)
      json.value(names[column] + '=' + effect_text(product, names));
    json.end_list().key("defining_relation");
    add_list(aliases.defining_relation);
    json.key("aliases").begin_list();
    for (const std::vector<SignedEffect>& chain : aliases.chains) add_list(chain);
    json.end_list();
    return;
  }
  json.key("largest_aliases").begin_list();
  for (const Aliases::Largest& largest : aliases.largest) {
    json.begin_list();
    for (const auto& [effect, aliasing] : largest.entries) {
      json.begin_object().field("effect", effect_text(effect, names)).field("aliasing", aliasing).end_object();
    }
    json.end_list();
  }
  json.end_list();
}

}  // namespace oasolve
