#pragma once

#include <string>
#include <vector>

#include "cli/framework/command.hpp"
#include "oasolve/constraint.hpp"
#include "oasolve/family.hpp"
#include "oasolve/record.hpp"

namespace oasolve::cli {

/// The arrays of `enumerate --from`, which the user vouches are all classes with their number of columns.
class StartList {
 public:
  /// Throws InputError unless there are arrays, all of one size.
  explicit StartList(const Arguments& arguments);

  [[nodiscard]] int columns() const { return records_.front().array.columns(); }

  /// Adds the runs and the levels of the list, where the user gave none.
  void complete(Arguments& arguments) const;

  /// One array of each class that satisfies the constraints, with its columns in the family's order. Says how many
  /// were dropped. Throws InputError for an array that is not of the family.
  [[nodiscard]] std::vector<Array> classes(const Family& family, const Constraints& constraints) const;

 private:
  std::vector<ArrayRecord> records_;
  bool strength_given_;
};

}  // namespace oasolve::cli
