#pragma once

#include <cstdio>
#include <string>

#include "cli/framework/command.hpp"
#include "oa/io/formats/json_writer.hpp"
#include "optimum/stored_proof.hpp"

namespace oasolve::cli {

/// The answer of `gma`, as text or as JSON.
class GmaReport {
 public:
  /// Puts the array's columns in the order of the request, and holds it against the independent checker.
  GmaReport(Family family, GmaAnswer answer);

  /// Of a stored proof, or of those of its parts that are there.
  static GmaReport of_stored(const ProofPlan& plan, const Tally& tally, bool complete, const Registry& registry);

  [[nodiscard]] const GmaAnswer& answer() const { return answer_; }

  void write_request(JsonWriter& json) const;
  void write_results(JsonWriter& json) const;
  [[nodiscard]] std::string text(bool with_array) const;

  /// The text to `stream`, or with --json the object to standard output.
  void print(std::string_view command, const Arguments& arguments, bool with_array = true,
             std::FILE* stream = stdout) const;

  /// Says on standard error what is left open, and gives the exit status.
  [[nodiscard]] Status conclude() const;

  std::string why_open;  ///< Such as "stopped by Ctrl-C".
  std::optional<Part> finished_part;
  std::optional<double> seconds;  ///< Of processor time.

 private:
  [[nodiscard]] std::string command() const;

  Family family_;
  GmaAnswer answer_;
};

}  // namespace oasolve::cli
