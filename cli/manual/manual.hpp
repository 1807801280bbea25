#pragma once

#include <span>
#include <string>

#include "cli/framework/command.hpp"

/// All commands and options in the forms that other tools read, made from the declarations that the parser uses.
namespace oasolve::cli {

std::string markdown_manual(std::span<const Command> commands);
std::string man_page(std::span<const Command> commands);
std::string bash_completion(std::span<const Command> commands, const Registry& registry);

}  // namespace oasolve::cli
