// Reads a command line as oasolve does, and does not run it.

#include <algorithm>
#include <cstdio>
#include <exception>

#include "cli/framework/commands.hpp"
#include "cli/framework/parser.hpp"

int main(int argc, char** argv) try {
  const std::vector<oasolve::cli::Command> commands = oasolve::cli::all_commands();
  const auto invocation = oasolve::cli::parse(argc, argv, commands);
  // What follows -- is a command too, and that word stands for the name of the program.
  char** const dashes = std::find(argv, argv + argc, std::string_view("--"));
  if (invocation && invocation->command->name == "slurm" && dashes != argv + argc) {
    oasolve::cli::parse(static_cast<int>(argv + argc - dashes), dashes, commands);
  }
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "oasolve: %s\n", error.what());
  return 2;
}
