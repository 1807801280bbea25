#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cli/options/array_output.hpp"
#include "oa/io/formats/json_writer.hpp"

namespace oasolve::cli {

/// A command's own options, then -o, --format and --json.
std::vector<Option> with_constructed_output(std::vector<Option> options);

/// Where the arrays of a `construct` command go: to standard output, to the file of -o, or into the report of --json.
class ConstructedOutput {
 public:
  explicit ConstructedOutput(const Arguments& arguments);

  /// Adds an orthogonal array, whose strength standard error gets at the end.
  void add(const Array& array);

  /// Tables spell its levels 1 and -1.
  void add_hadamard_matrix(const Array& entries);

  /// `closed` goes into the report of a search for classes.
  void commit(std::optional<bool> closed = std::nullopt);

 private:
  void add_record(const ArrayRecord& record, std::optional<int> strength);

  ArrayOutput output_;
  std::optional<JsonWriter> report_;
  std::vector<std::pair<std::string, std::uint64_t>> kinds_;  ///< "OA(12,11,2,2)", and how many in a row.
};

/// The command that writes the array of one function.
template <Array (*Make)(const Arguments&)>
Status construct(const Arguments& arguments, const Registry& /*registry*/) {
  ConstructedOutput output(arguments);
  output.add(Make(arguments));
  output.commit();
  return Status::answered;
}

}  // namespace oasolve::cli
