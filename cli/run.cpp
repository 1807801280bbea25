#include "cli/run.hpp"

#include <cstdio>
#include <new>

#include "cli/commands.hpp"
#include "cli/parser.hpp"
#include "oa/error.hpp"

namespace oasolve {
namespace {

using cli::Status;

Status fail(const char* message, Status status) {
  std::fprintf(stderr, "oasolve: %s\n", message);  // Unlike fmt, this neither allocates nor throws.
  return status;
}

Status run_command(int argc, const char* const* argv, const Registry& registry) {
  try {
    const std::vector<cli::Command> commands = cli::all_commands();
    const auto invocation = cli::parse(argc, argv, commands);
    const Status status = invocation ? invocation->command->run(invocation->arguments, registry) : Status::answered;
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) throw ResourceError("cannot write to standard output");
    return status;
  } catch (const InputError& error) {
    return fail(error.what(), Status::bad_input);
  } catch (const CheckError& error) {
    return fail(error.what(), Status::check_failed);
  } catch (const std::bad_alloc&) {
    return fail("out of memory; the answer is incomplete", Status::incomplete);
  } catch (const std::exception& error) {
    return fail(error.what(), Status::incomplete);
  }
}

}  // namespace

int run(int argc, const char* const* argv, const Registry& registry) {
  return static_cast<int>(run_command(argc, argv, registry));
}

}  // namespace oasolve
