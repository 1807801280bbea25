#include "cli/slurm/child_process.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <sstream>

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "oasolve/error.hpp"

extern char** environ;

namespace oasolve::cli {

std::optional<std::string> find_program(const std::string& name) {
  const char* const path = name.find('/') == std::string::npos ? std::getenv("PATH") : ".";
  std::istringstream folders(path != nullptr ? path : "");
  for (std::string folder; std::getline(folders, folder, ':');) {
    const std::filesystem::path file = std::filesystem::path(folder) / name;
    if (access(file.c_str(), X_OK) == 0 && is_regular_file(file)) return canonical(file);
  }
  return std::nullopt;
}

std::string output_of(std::vector<std::string> words, std::string_view hidden) {
  std::vector<char*> argv(words.size() + 1);
  std::transform(words.begin(), words.end(), argv.begin(), [](std::string& word) { return word.data(); });
  std::vector<char*> variables;
  for (char** variable = environ; *variable != nullptr; ++variable) {
    if (hidden.empty() || !std::string_view(*variable).starts_with(hidden)) variables.push_back(*variable);
  }
  variables.push_back(nullptr);
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw ResourceError(fmt::format("cannot make a pipe: {}", std::strerror(errno)));
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  pid_t process = 0;
  const int error = posix_spawnp(&process, argv[0], &actions, nullptr, argv.data(), variables.data());
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);

  std::string output;
  std::array<char, 4096> piece{};
  for (ssize_t count = 0; (count = read(ends[0], piece.data(), piece.size())) > 0;) output.append(piece.data(), count);
  close(ends[0]);
  if (error != 0) refuse("cannot start {}: {}", words[0], std::strerror(error));
  int status = 0;
  if (waitpid(process, &status, 0) < 0 || status != 0) refuse("{} failed", words[0]);
  return output;
}

std::string shell_line(const std::vector<std::string>& words) {
  std::string line;
  for (const std::string& word : words) line += fmt::format("{}{}", line.empty() ? "" : " ", shell_word(word));
  return line;
}

}  // namespace oasolve::cli
