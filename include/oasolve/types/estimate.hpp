#pragma once

#include <vector>

namespace oasolve {

/// The size of an enumeration, from a sample of its tree.
struct Estimate {
  /// A value, and a range that should hold it 19 times in 20. A sample cannot know of a large subtree that it missed.
  /// With fewer than two rounds the range is from 0 to infinity.
  struct Figure {
    double value = 0;
    double low = 0;
    double high = 0;
  };

  std::vector<Figure> classes = {};  ///< By the number of columns.
  std::vector<Figure> parents = {};  ///< Of those classes: the arrays with one column less that have children.
  int exact_columns = 0;             ///< Up to here the figures are counts.
  /// The last number of columns, unless a stop came before the first round got there. Nothing is known of the classes
  /// with more columns then, and the time and the disk cover only a part of the search.
  int sampled_columns = 0;
  Figure seconds = {};  ///< Of processor time, on this machine.
  Figure disk_bytes = {};
  int rounds = 0;  ///< Those that were finished.
  double seconds_spent = 0;
};

}  // namespace oasolve
