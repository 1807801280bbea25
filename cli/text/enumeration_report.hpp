#pragma once

#include <cstdio>
#include <optional>
#include <string>
#include <vector>

#include "cli/framework/command.hpp"
#include "oa/io/formats/json_writer.hpp"
#include "search/store/manifest.hpp"

namespace oasolve::cli {

namespace option {
inline constexpr Option show_arrays{.name = "--show-arrays", .help = "Print the best array for each number of columns"};
inline constexpr Option stats{.name = "--stats", .help = "Add nodes, propagator calls, nauty calls and times"};
}  // namespace option

/// The answer of a command that counts classes, as text or as JSON.
struct EnumerationReport {
  Family family;
  std::vector<std::string> constraints;  ///< Their names, in the order in which their work is counted.
  std::optional<GwpLimits> bound;
  Tally tally;
  int first_columns = 0;  ///< The first number of columns to show.
  bool complete = false;
  bool audit = false;
  std::string why_incomplete;  ///< Such as "stopped by Ctrl-C".
  std::string assumption;      ///< A sentence on what the answer takes on trust, if anything.
  Part part;
  bool part_finished = false;                    ///< Its share is done, although the search is not complete.
  std::optional<std::uint64_t> resumed_classes;  ///< Those that a stored run held at the start.

  /// Takes the family, the constraints and the bound.
  explicit EnumerationReport(const Problem& problem);

  /// Takes all that the manifest says.
  explicit EnumerationReport(const Manifest& manifest);

  /// Takes the tally of the search, or of its part.
  void take(Tally counted, bool finished);

  [[nodiscard]] std::string title() const;

  /// From `first_columns` to the first that is empty for good, or the last that was asked for.
  [[nodiscard]] std::vector<int> column_counts() const;

  /// The fields of `request` that say what was enumerated.
  void write_request(JsonWriter& json) const;

  /// `complete`, `nodes`, `results` and, if asked for, `stats`.
  void write_results(JsonWriter& json, const Arguments& arguments) const;

  [[nodiscard]] std::string text(const Arguments& arguments) const;

  /// The text to `stream`, or with --json the object to standard output.
  void print(std::string_view command, const Arguments& arguments, std::FILE* stream = stdout) const;

  /// Says on standard error what is wrong, if anything, and gives the exit status.
  [[nodiscard]] Status conclude() const;
};

}  // namespace oasolve::cli
