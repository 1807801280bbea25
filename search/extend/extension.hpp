#pragma once

#include <functional>
#include <vector>

#include "search/enumerate/expander.hpp"

/// Extending given arrays. Canonical augmentation does not apply, since the canonical parent of a child need not
/// contain an input; classes are told apart by their canonical forms instead.
namespace oasolve {

/// The constraints of an extension. Those that are not hereditary give way to their hereditary form, if they have one.
struct ExtensionConstraints {
  explicit ExtensionConstraints(const Problem& problem);

  Problem throughout;
  Constraints at_the_end;
};

struct Extensions {
  bool complete = false;
  std::vector<Array> arrays;  ///< One of each class that is kept, in an order that does not depend on the threads.
  ColumnCountTally tally;     ///< Of all classes, with all the work.
};

/// The classes with all of the family's columns that contain one of the inputs and satisfy the constraints.
/// An input has the family's strength and, in any order, its first levels; all the levels after those are equal.
/// `on_progress` gets the number of classes so far, of all sizes, a few times a second on another thread.
/// With `only_best`, the arrays are those of the tally's best classes.
Extensions extend(const EnumerationRequest& request, const std::vector<Array>& inputs, const Stop& stop,
                  const std::function<void(std::uint64_t)>& on_progress = {}, bool only_best = false);

}  // namespace oasolve
