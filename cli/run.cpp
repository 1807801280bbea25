#include "oasolve/run.hpp"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <new>
#include <string>
#include <vector>

#include <gmp.h>

#include "cli/framework/commands.hpp"
#include "cli/framework/field_names.hpp"
#include "cli/framework/parser.hpp"
#include "oasolve/error.hpp"

namespace oasolve {
namespace {

using cli::Status;

constexpr const char* out_of_memory = "out of memory; the answer is incomplete";

Status fail(const char* message, Status status) {
  std::fprintf(stderr, "oasolve: %s\n", message);  // Unlike fmt, this neither allocates nor throws.
  return status;
}

[[noreturn]] void exit_incomplete(const char* message) {
  std::_Exit(static_cast<int>(fail(message, Status::incomplete)));
}

/// oneTBB and std::thread have only the system's words for a thread that cannot start.
const char* explain(const std::exception& error) {
  const bool no_thread = std::strstr(error.what(), std::strerror(EAGAIN)) != nullptr;
  return no_thread ? "out of memory or threads; the answer is incomplete (try --threads 1)" : error.what();
}

void* or_exit(void* memory) {
  if (memory == nullptr) exit_incomplete(out_of_memory);
  return memory;
}

/// GMP cannot throw, and an exception in a library's own thread cannot be caught. Both would abort the process.
void end_with_a_message_instead_of_aborting() {
  mp_set_memory_functions([](std::size_t size) { return or_exit(std::malloc(size)); },
                          [](void* old, std::size_t, std::size_t size) { return or_exit(std::realloc(old, size)); },
                          nullptr);
  std::set_terminate([] {
    try {
      if (const std::exception_ptr error = std::current_exception()) std::rethrow_exception(error);
    } catch (const std::bad_alloc&) {
      exit_incomplete(out_of_memory);
    } catch (const std::exception& error) {
      exit_incomplete(explain(error));
    } catch (...) {
      std::abort();
    }
    std::abort();
  });
}

/// "oasolve @FILE" takes its arguments from the file, where each ends with a zero byte. So a caller that can start
/// programs only through a shell, as R does, need not show the shell any of its user's text.
std::vector<std::string> arguments_of(int argc, const char* const* argv) {
  if (argc != 2 || argv[1][0] != '@') return {argv, argv + argc};
  std::ifstream file(argv[1] + 1, std::ios::binary);
  if (!file) refuse("cannot read the arguments in '{}'", argv[1] + 1);
  std::vector<std::string> words{argv[0]};
  for (std::string word; std::getline(file, word, '\0');) words.push_back(word);
  return words;
}

Status run_command(int argc, const char* const* argv, const Registry& registry) {
  try {
    const std::vector<std::string> words = arguments_of(argc, argv);
    std::vector<const char*> pointers(words.size());
    std::transform(words.begin(), words.end(), pointers.begin(), [](const std::string& word) { return word.c_str(); });
    const std::vector<cli::Command> commands = cli::all_commands();
    const auto invocation = cli::parse(static_cast<int>(pointers.size()), pointers.data(), commands);
    const Status status = invocation ? invocation->command->run(invocation->arguments, registry) : Status::answered;
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) throw ResourceError("cannot write to standard output");
    return status;
  } catch (const InputError& error) {
    return fail(cli::with_option_names(error.what()).c_str(), Status::bad_input);
  } catch (const CheckError& error) {
    return fail(error.what(), Status::check_failed);
  } catch (const std::bad_alloc&) {
    return fail(out_of_memory, Status::incomplete);
  } catch (const std::exception& error) {
    return fail(explain(error), Status::incomplete);
  }
}

}  // namespace

int run(int argc, const char* const* argv, const Registry& registry) {
  end_with_a_message_instead_of_aborting();
  std::signal(SIGXFSZ, SIG_IGN);  // A limit on the size of files is then reported like a full disk.
  return static_cast<int>(run_command(argc, argv, registry));
}

}  // namespace oasolve
