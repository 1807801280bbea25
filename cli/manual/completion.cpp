#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "cli/manual/manual.hpp"
#include "cli/options/constraint_options.hpp"
#include "cli/slurm/child_process.hpp"
#include "oasolve/registry.hpp"

namespace oasolve::cli {
namespace {

/// It looks in a table whose key is a command, or a command and one of its options.
constexpr std::string_view function = R"(  )
  local word command=oasolve current=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
  for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    if [[ $word == -- && $command == 'oasolve slurm' ]]; then
      command=oasolve
    elif [[ $word != -* && ${table["$command $word"]+known} ]]; then
      command+=" $word"
    fi
  done
  # Bash makes three words of --option=value.
  if [[ $current == = ]]; then
    current=
  elif [[ $before == = ]]; then
    before=${COMP_WORDS[COMP_CWORD - 2]}
  fi
  local choices offered=()
  read -ra choices <<<"${table["$command $before"]-${table[$command]}}"
  for word in "${choices[@]}"; do
    if [[ $word == FILE ]]; then
      [[ $current == -* ]] || { compopt -o default 2>/dev/null; COMPREPLY=(); return 0; }
    elif [[ $word == "$current"* ]]; then
      offered+=("$word")
    fi
  done
  [[ ${offered[0]-} != *= && ${offered[0]-} != *: ]] || compopt -o nospace 2>/dev/null
  COMPREPLY=("${offered[@]%:}")
}
complete -F _oasolve oasolve
)";

template <typename Named>
std::string choices_in(const std::vector<Named>& items) {
  std::string names;
  for (const Named& item : items) names += fmt::format(" {}", item.name);
  return names;
}

/// The words that can stand for an option's value. FILE stands for any path, and a colon after a word says that a
/// number follows it.
std::string values_of(const Option& option, const Registry& registry) {
  if (option.name == option::propagator.name) return choices_in(registry.propagators());
  if (option.name == option::solver.name) return choices_in(registry.solvers());
  if (option.name == option::brancher.name) return choices_in(registry.branchers());
  std::string values(option.value);
  if (option.name == option::constraint.name) {
    values.clear();
    for (const Registry::Entry& entry : registry.entries()) {
      values += fmt::format(" {}{}", entry.name, entry.numbered ? ":" : entry.value.empty() ? "" : "=");
    }
  } else if (values.find('|') != std::string::npos) {
    std::replace(values.begin(), values.end(), '|', ' ');
  } else {
    const auto names_path = [](std::string_view text) {
      return text.starts_with("FILE") || text.starts_with("DIR") || text == "IN" || text == "OUT";
    };
    values = names_path(option.value) || names_path(option.name) ? "FILE" : "";
  }
  return values;
}

}  // namespace

std::string bash_completion(std::span<const Command> commands, const Registry& registry) {
  std::map<std::string, std::string> table{{"oasolve", "--help --version"}};
  for (const Command& command : commands) {
    const std::string key = fmt::format("oasolve {}", command.name);
    table[key.substr(0, key.rfind(' '))] += key.substr(key.rfind(' '));
    table[key] += "--help";
    for (const Option& option : command.options) {
      const std::string values = values_of(option, registry);
      table[key] += fmt::format(" {}", option.positional() ? values : option.name);
      if (option.positional() || option.flag()) continue;
      table[fmt::format("{} {}", key, option.name)] = values;
      if (!option.letter.empty()) table[fmt::format("{} {}", key, option.letter)] = values;
    }
  }
  std::string text = "# Bash completion for oasolve, from 'oasolve describe bash'.\n_oasolve() {\n  local -A table=(\n";
  for (const auto& [key, words] : table) text += fmt::format("    [{}]={}\n", shell_word(key), shell_word(words));
  return text.append(function);
}

}  // namespace oasolve::cli
