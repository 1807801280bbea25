#pragma once

#include <memory>
#include <string>

#include "cli/framework/command.hpp"
#include "oa/io/writer.hpp"
#include "oasolve/api/files.hpp"

namespace oasolve::cli {

namespace option {

inline constexpr Option output{
    .name = "--output", .letter = "-o", .value = "FILE", .help = "Write the arrays here; - is standard output"};
inline constexpr Option format{
    .name = "--format", .value = format_names, .help = "Format of the arrays written (default: by the suffix)"};

}  // namespace option

/// From -o and --format. A command whose answer is an array passes "-" as `fallback`, the path when none is given.
ArrayTarget read_target(const Arguments& arguments, const std::string& fallback = {},
                        const Option& path = option::output);

/// The command should then print nothing else there.
bool to_standard_output(const ArrayTarget& target);

/// Where a command's arrays go, by -o and --format. Make it before long work starts: a bad path fails at once.
/// Without -o it takes arrays and does nothing. Not for several threads at once.
class ArrayOutput {
 public:
  /// A command that can give several column counts passes OtherSizes::beside. A command whose answer is an array passes
  /// "-" as `fallback`, the path when `path` is not given.
  explicit ArrayOutput(const Arguments& arguments, OtherSizes other_sizes = OtherSizes::refuse,
                       const std::string& fallback = {}, const Option& path = option::output);

  [[nodiscard]] bool wanted() const { return writer_ != nullptr; }

  /// The command should then print nothing else there. Together with --json this is refused.
  [[nodiscard]] bool to_standard_output() const { return wanted() && writer_->to_standard_output(); }

  /// The size that the header of a `.oa` file gives if no array comes.
  void expect(int runs, int columns) {
    if (wanted()) writer_->expect(runs, columns);
  }

  /// An Array or an ArrayRecord.
  template <typename Item>
  void add(const Item& item) {
    if (wanted()) writer_->add(item);
  }

  /// Replaces the file, and says so on standard error. Without it the file stays as it was.
  void commit();

 private:
  std::unique_ptr<ArrayWriter> writer_;
};

}  // namespace oasolve::cli
