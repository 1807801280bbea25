// Any program that reads exported models. A shell command gets each model's path as $1, and prints all solutions:
// as the "v" lines of a pseudo-Boolean solver, as FlatZinc arrays, or as lines of zeros and ones.
// A server is started only once. It reads each path as a line, and prints the line "end" after the solutions.

#include <cstdio>
#include <filesystem>
#include <optional>
#include <sstream>

#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench/baseline/ilp_solver.hpp"
#include "cp/export/model_formats.hpp"
#include "oa/io/files/replaced_file.hpp"
#include "oasolve/error.hpp"

namespace oasolve::bench {
namespace {

/// A model in a file of its own, for as long as this lives.
class ModelFile {
 public:
  ModelFile(const LinearModel& model, const ModelFormat& format)
      : path_(std::filesystem::temp_directory_path() / fmt::format("oasolve-XXXXXX.{}", format.name)) {
    const int descriptor = mkstemps(path_.data(), static_cast<int>(format.name.size()) + 1);
    if (descriptor < 0) throw ResourceError("cannot create " + path_);
    write_fully(descriptor, format.text(model, {}), path_);
    close(descriptor);
  }
  ModelFile(const ModelFile&) = delete;
  ModelFile& operator=(const ModelFile&) = delete;
  ~ModelFile() { unlink(path_.c_str()); }

  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  std::string path_;
};

std::string shell_word(std::string_view text) {
  std::string word = "'";
  for (const char character : text) word += character == '\'' ? std::string("'\\''") : std::string(1, character);
  return word + "'";
}

std::string output_of(const std::string& command, const std::string& path) {
  std::FILE* pipe = popen(fmt::format("set -- {}; {}", shell_word(path), command).c_str(), "r");
  if (pipe == nullptr) throw ResourceError("cannot start a shell");
  std::string output;
  char piece[1 << 12];
  while (const std::size_t size = std::fread(piece, 1, sizeof piece, pipe)) output.append(piece, size);
  const int ending = pclose(pipe);
  // Pseudo-Boolean solvers end a whole search with 20 or 30.
  const int status = WIFEXITED(ending) ? WEXITSTATUS(ending) : 128 + WTERMSIG(ending);
  if (status != 0 && status != 20 && status != 30) {
    throw CheckError(fmt::format("the command '{}' ended with status {}", command, status));
  }
  return output;
}

/// A shell command that runs for as long as this lives, with a socket as its input and output.
class Server {
 public:
  explicit Server(const std::string& command) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) throw ResourceError("cannot make a socket");
    process_ = fork();
    if (process_ == 0) {
      dup2(ends[1], STDIN_FILENO);
      dup2(ends[1], STDOUT_FILENO);
      execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
      _exit(127);
    }
    close(ends[1]);
    socket_ = ends[0];
    if (process_ < 0) throw ResourceError("cannot start a shell");
  }
  Server(const Server&) = delete;
  Server& operator=(const Server&) = delete;
  /// Waiting for it adds its time to ours.
  ~Server() {
    close(socket_);
    waitpid(process_, nullptr, 0);
  }

  [[nodiscard]] std::string ask(const std::string& path) const {
    const std::string line = path + "\n";
    send(socket_, line.data(), line.size(), MSG_NOSIGNAL);
    std::string output;
    char piece[1 << 16];
    while (!output.ends_with("end\n")) {
      const ssize_t size = read(socket_, piece, sizeof piece);
      if (size <= 0) throw CheckError("the server ended before it had answered");
      output.append(piece, size);
    }
    return output;
  }

 private:
  pid_t process_ = -1;
  int socket_ = -1;
};

/// Gathers values until each variable has one. A solution may take several lines, and other lines are passed over.
class SolutionReader {
 public:
  SolutionReader(int variables, const IlpSolver::Visitor& visit) : values_(variables), visit_(visit) {}

  void read(const std::string& output) {
    std::istringstream lines(output);
    for (std::string line; std::getline(lines, line);) {
      if (line.starts_with("v ")) {
        read_literals(line.substr(2));
        continue;
      }
      if (line.starts_with("x = ")) line = line.substr(0, line.rfind(']')).substr(line.rfind('[') + 1);
      if (line.find_first_not_of("01, \t\r") != std::string::npos) continue;
      for (const char digit : line) {
        if (digit == '0' || digit == '1') take(known_, digit == '1');
      }
    }
    if (known_ != 0) throw CheckError("the outside solver's output ends inside a solution");
  }

 private:
  void read_literals(const std::string& line) {
    std::istringstream literals(line);
    for (std::string literal; literals >> literal;) {
      take(std::strtoul(literal.c_str() + literal.find('x') + 1, nullptr, 10) - 1, literal[0] == 'x');
    }
  }

  void take(std::size_t variable, bool value) {
    if (variable >= values_.size()) throw CheckError("the outside solver names a variable that the model lacks");
    values_[variable] = value ? 1 : 0;
    known_ = (known_ + 1) % values_.size();
    if (known_ == 0) visit_(values_);
  }

  std::vector<std::uint8_t> values_;
  std::size_t known_ = 0;
  const IlpSolver::Visitor& visit_;
};

class Outside final : public IlpSolver {
 public:
  Outside(std::string command, bool serves, const ModelFormat& format) : command_(std::move(command)), format_(format) {
    if (serves) server_.emplace(command_);
  }

  [[nodiscard]] std::string name() const override { return command_; }

  std::uint64_t solve(const LinearModel& model, const Visitor& visit) override {
    const ModelFile file(model, format_);
    SolutionReader(model.variables, visit).read(server_ ? server_->ask(file.path()) : output_of(command_, file.path()));
    return 0;
  }

 private:
  std::string command_;
  const ModelFormat& format_;
  std::optional<Server> server_;
};

}  // namespace

std::unique_ptr<IlpSolver> make_solver(const SolverSettings& settings) {
  const ModelFormat* format = settings.contains("format") ? find_model_format(settings.at("format")) : nullptr;
  const bool serves = settings.contains("server");
  if (format == nullptr || !(serves || settings.contains("command")) || settings.size() != 2) {
    refuse(
        "an outside solver takes two settings: --set format={} --set 'command=SOLVER \"$1\"' or --set server=PROGRAM",
        model_format_names);
  }
  return std::make_unique<Outside>(settings.at(serves ? "server" : "command"), serves, *format);
}

}  // namespace oasolve::bench
