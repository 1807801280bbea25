#pragma once

#include <vector>

#include "cli/framework/command.hpp"

namespace oasolve::cli {

/// Every command, in the order of the help. A group's own entry comes before its members.
std::vector<Command> all_commands();

// Each file in commands/ has a namespace of its own, because many declare options of the same name.
// clang-format off
namespace analyze_command { Command command(); }
namespace augment_command { Command command(); }
namespace catalog_command { std::vector<Command> commands(); }
namespace classify_command { Command command(); }
namespace constraints_command { Command command(); }
namespace construct_command { std::vector<Command> commands(); }
namespace convert_command { Command command(); }
namespace describe_command { Command command(); }
namespace design_command { Command command(); }
namespace enumerate_command { Command command(); }
namespace export_command { Command command(); }
namespace extend_command { Command command(); }
namespace gma_command { Command command(); }
namespace harness_command { Command command(); }
namespace merge_command { Command command(); }
namespace regular_command { Command search(); Command catalog(); }
namespace search_command { std::vector<Command> commands(); }
namespace slurm_command { Command command(); }
namespace status_command { Command command(); }
namespace symmetric_command { Command command(); }
// clang-format on

}  // namespace oasolve::cli
