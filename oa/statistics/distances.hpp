#pragma once

#include <vector>

#include "oasolve/array.hpp"

namespace oasolve {

/// An array packed by runs, for Hamming distances. Columns with the same number of levels form a group, and
/// distances are taken in each group apart, because an isomorphism never mixes groups.
class RunDistances {
 public:
  struct Group {
    int levels = 0;
    int columns = 0;
    int digits = 0;  ///< Binary digits of a level. A run has one word for each digit and each 64 columns.
    int start = 0;   ///< Where the group's words begin in a run.
  };

  explicit RunDistances(const Array& array);

  /// By rising number of levels.
  [[nodiscard]] const std::vector<Group>& groups() const { return groups_; }

  /// In how many columns of the group the two runs differ.
  [[nodiscard]] int between(int run, int other, const Group& group) const {
    const Word* a = packed_.data() + run * stride_ + group.start;
    const Word* b = packed_.data() + other * stride_ + group.start;
    if (stride_ == 1 && group.digits == 1) return popcount(*a ^ *b);
    int distance = 0;
    for (int block = words_for(group.columns); block > 0; --block) {
      Word differ = 0;
      for (int digit = 0; digit < group.digits; ++digit) differ |= *a++ ^ *b++;
      distance += popcount(differ);
    }
    return distance;
  }

 private:
  std::vector<Group> groups_;
  int stride_ = 0;
  std::vector<Word> packed_;
};

}  // namespace oasolve
