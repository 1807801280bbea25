#pragma once

#include <functional>
#include <vector>

#include "cli/options/array_output.hpp"
#include "oa/io/formats/json_writer.hpp"
#include "search/heuristics/starts.hpp"

namespace oasolve::cli {

/// A search's own options, then those of its limits and its output.
std::vector<Option> with_search_options(std::vector<Option> options);

/// What the heuristic searches share: their limits, the display of the best so far, and their results.
class HeuristicRun {
 public:
  /// Reads the options, so that a bad one fails before any work.
  explicit HeuristicRun(const Arguments& arguments);

  /// Runs the search until a limit or Ctrl-C, and prints and writes what it found.
  /// `report` has been begun, and holds the command's own part of the request.
  Status run(JsonWriter report, int strength, const std::function<void(const Effort&, Records&)>& search);

 private:
  void print_json(JsonWriter& report, const std::vector<Record>& best, std::uint64_t finished,
                  std::string_view end) const;

  Effort effort_;
  bool by_starts_;
  std::optional<double> time_limit_;
  bool json_;
  ArrayOutput output_;
};

}  // namespace oasolve::cli
