#include "propagators/registry.hpp"

#include <algorithm>

#include "oa/error.hpp"

namespace oasolve {

// Each is defined in the file of its name.
Registry::Entry orthogonality_entry();
Registry::Entry minimal_j_entry();
Registry::Entry gwp_bound_entry();

Registry Registry::standard() {
  Registry registry;
  registry.add(orthogonality_entry());
  registry.add(minimal_j_entry());
  registry.add(gwp_bound_entry());
  return registry;
}

void Registry::add(Entry entry) {
  const auto old = std::find_if(entries_.begin(), entries_.end(), [&](const Entry& e) { return e.name == entry.name; });
  (old == entries_.end() ? entries_.emplace_back() : *old) = std::move(entry);
}

std::shared_ptr<const Constraint> Registry::make(const Family& family, std::string_view text) const {
  const std::string_view name = text.substr(0, text.find('='));
  const std::string_view value = text.substr(std::min(name.size() + 1, text.size()));
  std::string known;
  for (const Entry& entry : entries_) {
    known += (known.empty() ? "" : ", ") + entry.name;
    if (entry.name != name) continue;
    if (entry.value.empty() && name != text) refuse("the constraint {} takes no value", name);
    return entry.make(family, value);
  }
  refuse("there is no constraint '{}'; there are {}", name, known);
}

Constraints Registry::make_all(const Family& family, const std::vector<std::string>& texts) const {
  Constraints constraints{make(family, "orthogonality")};
  for (const std::string& text : texts) {
    if (text.substr(0, text.find('=')) == "orthogonality") {
      constraints.front() = make(family, text);
    } else {
      constraints.push_back(make(family, text));
    }
  }
  return constraints;
}

}  // namespace oasolve
