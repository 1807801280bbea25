#include "tests/support/program.hpp"

#include <csignal>
#include <sstream>
#include <stdexcept>
#include <utility>

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

namespace oasolve::test {

Program::Program(const std::vector<std::string>& arguments, std::string_view input, std::string_view setup) {
  std::vector<std::string> line{OASOLVE_PROGRAM};
  if (!setup.empty()) line.insert(line.begin(), {"/bin/sh", "-c", fmt::format("{}; exec \"$@\"", setup), "sh"});
  line.insert(line.end(), arguments.begin(), arguments.end());
  std::vector<char*> argv;
  argv.reserve(line.size() + 1);
  for (std::string& word : line) argv.push_back(word.data());
  argv.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, streams_.write("in", input).c_str(), O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, streams_.write("out", "").c_str(), O_WRONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, streams_.write("err", "").c_str(), O_WRONLY, 0);
  const int error = posix_spawn(&process_, argv[0], &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw std::runtime_error("cannot start " + line[0]);
}

Program::~Program() {
  if (process_ == 0) return;
  send(SIGKILL);
  waitpid(process_, nullptr, 0);
}

void Program::await_handler(int signal) const {
  while (true) {
    const std::string status = read_file(fmt::format("/proc/{}/status", process_));
    const auto caught = std::stoull(status.substr(status.find("SigCgt:") + 7), nullptr, 16);
    if ((caught >> (signal - 1) & 1) != 0 || contains(status, "zombie")) return;
    usleep(1000);
  }
}

void Program::send(int signal) const {
  if (process_ != 0) kill(process_, signal);
}

Outcome Program::wait() {
  int status = 0;
  waitpid(std::exchange(process_, 0), &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), read_file(streams_ / "out"),
          read_file(streams_ / "err")};
}

std::vector<std::string> words(std::string_view line) {
  std::istringstream stream{std::string(line)};
  std::vector<std::string> result;
  for (std::string word; stream >> word;) result.push_back(word);
  return result;
}

}  // namespace oasolve::test
