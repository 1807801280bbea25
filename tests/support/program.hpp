#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tests/support/files.hpp"
#include "tests/support/json.hpp"

namespace oasolve::test {

struct Outcome {
  int status = 0;  ///< The exit status, or minus the signal that ended the process.
  std::string out;
  std::string err;

  [[nodiscard]] Json json() const { return Json::parse(out); }
};

/// The built oasolve, running. It is killed if nobody waits for it.
class Program {
 public:
  /// `setup` is shell text that runs first in the same process, such as "ulimit -v 100000".
  explicit Program(const std::vector<std::string>& arguments, std::string_view input = {}, std::string_view setup = {});
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;
  ~Program();

  /// Waits until the program has a handler for the signal, or has ended.
  void await_handler(int signal) const;
  void send(int signal) const;
  Outcome wait();

 private:
  ScratchFolder streams_;
  int process_ = 0;
};

/// The words between spaces.
std::vector<std::string> words(std::string_view line);

inline Outcome run_oasolve(const std::vector<std::string>& arguments, std::string_view input = {}) {
  return Program(arguments, input).wait();
}

inline bool contains(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

}  // namespace oasolve::test
