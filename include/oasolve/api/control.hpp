#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "oasolve/stop.hpp"

namespace oasolve {

class Registry;

/// How far a long call has come.
struct Progress {
  std::optional<double> done = {};  ///< A rough fraction of the work, where there is one.
  std::uint64_t count = 0;          ///< The classes found, arrays read or starts made so far.
  std::string text = {};            ///< One line for people.
};

/// How a function of the library runs. The request says what it does. Any number of calls may run at once.
///
/// Messages and notes name a field of the request in backticks, as `min_j` or `select=all`, so that a front end can
/// spell it as its own option or keyword.
struct Control {
  /// Any thread may request it. The call then ends within about a second, with what it has found; a function that has
  /// no partial answer throws Stopped.
  const Stop* stop = nullptr;
  std::optional<double> time_limit = {};  ///< In seconds from the start of the call. It acts as the stop does.
  int threads = 0;                        ///< 0 stands for all cores.
  const Registry* registry = nullptr;     ///< Null stands for Registry::standard().
  /// These two are called from any thread, but one at a time.
  std::function<void(const Progress&)> on_progress = {};
  std::function<void(const std::string&)> on_note = {};  ///< Gets warnings, and what was skipped, guessed or written.
};

/// Why a call returned.
struct Ending {
  enum class Cause { finished, time_limit, stop, failure };

  Cause cause = Cause::finished;
  std::string failure = {};  ///< Of memory or of the disk, in words.

  [[nodiscard]] bool early() const { return cause != Cause::finished; }
};

}  // namespace oasolve
