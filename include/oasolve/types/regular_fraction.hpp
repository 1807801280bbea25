#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace oasolve {

/// A regular two-level fraction of 2^m runs. Its first m columns are the full factorial.
struct RegularFraction {
  int runs = 0;
  /// Each further column in Yates's numbering: 11 = 1 + 2 + 8 is the product of the first, second and fourth columns.
  std::vector<int> generators = {};
  /// How many words of the defining relation have length 3, 4, ...: A3, A4, ... It goes at least three entries past the
  /// first that is not 0, unless the columns end before that.
  std::vector<std::uint64_t> words = {};

  [[nodiscard]] int basic_columns() const { return std::countr_zero(static_cast<unsigned>(runs)); }
  [[nodiscard]] int columns() const { return basic_columns() + static_cast<int>(generators.size()); }

  /// The length of the shortest word, by `words`.
  [[nodiscard]] int resolution() const {
    int length = 3;
    for (auto count = words.begin(); count != words.end() && *count == 0; ++count) ++length;
    return length;
  }
};

}  // namespace oasolve
