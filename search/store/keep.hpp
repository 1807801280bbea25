#pragma once

#include <set>
#include <string>
#include <string_view>

#include "search/enumerate/expander.hpp"

namespace oasolve {

/// Which arrays of an enumeration are kept: every class with certain numbers of columns, and perhaps the best classes
/// with all other numbers.
struct Keep {
  bool all = false;
  bool best = false;
  std::set<int> columns = {};

  /// From "all", or from "best", numbers and ranges between commas: "best,7,9-11". Throws InputError for other text,
  /// and for a number outside `first` to `last`.
  static Keep parse(std::string_view text, int first, int last);

  /// In one spelling, which parse() reads.
  [[nodiscard]] std::string text() const;

  [[nodiscard]] bool every_class(int count) const { return all || columns.contains(count); }
  [[nodiscard]] bool any_class(int count) const { return best || every_class(count); }

  /// Whether it keeps all that the other does.
  [[nodiscard]] bool covers(const Keep& other) const;

  /// The new columns of those children that may have to be kept. Better ones can still come, so wants() has the last
  /// word. The list may borrow from the expansion.
  [[nodiscard]] ColumnList candidates(const Array& parent, const Expander::Expansion& expansion,
                                      const Best& so_far) const;

  /// Given the tally at the end of the search.
  [[nodiscard]] bool wants(const Array& array, const Tally& tally) const;
};

}  // namespace oasolve
