#pragma once

#include <map>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/support/program.hpp"

namespace oasolve::test {

/// Runs oasolve with the words of the formatted line.
template <typename... Args>
Outcome call(fmt::format_string<Args...> line, Args&&... args) {
  return run_oasolve(words(fmt::format(line, std::forward<Args>(args)...)));
}

/// By the number of columns.
using Counts = std::map<int, long>;

/// One figure from the `results` of a command that must have answered with --json, wherever it is given.
inline Counts reported(const Outcome& outcome, std::string_view key = "classes") {
  REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
  Counts counts;
  for (const Json json = outcome.json(); const Json& result : json["results"].items) {
    if (result.has(key)) counts[static_cast<int>(result["columns"].integer())] = result[key].integer();
  }
  return counts;
}

inline void check_failure(const Outcome& outcome, int status, std::string_view message) {
  CHECK_MESSAGE(outcome.status == status, outcome.err);
  CHECK_MESSAGE(contains(outcome.err, message), outcome.err);
}

}  // namespace oasolve::test
