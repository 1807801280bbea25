#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "oasolve/column_list.hpp"

namespace oasolve {

/// How the new column of a child stands among the columns with its number of levels, none of which scores higher.
struct Standing {
  std::int64_t score = 0;
  /// The parent's columns with the same score. The last bit stands for column 63 and all after it.
  Word ties = 0;

  static constexpr int last_bit = word_bits - 1;
  static constexpr Word bit_of(int column) { return Word{1} << (column < last_bit ? column : last_bit); }

  friend bool operator==(const Standing&, const Standing&) = default;
};

/// Chooses an array's parent: a column of the highest score is the one to delete.
/// It must be label-free: an isomorphism maps each column to one with the same score.
class ColumnScore {
 public:
  virtual ~ColumnScore() = default;

  /// The definition: a score for each column.
  [[nodiscard]] virtual std::vector<std::int64_t> scores(const Array& array) const = 0;

  /// Keeps the new columns that would score highest in their child, and gives the standing of each.
  /// The default asks scores() of each child; an override is for speed only.
  virtual std::vector<Standing> keep_highest(const Array& parent, ColumnList& columns) const;

  /// j, if the score is the share of N²A_j; otherwise 0.
  [[nodiscard]] virtual int share_order() const { return 0; }

 protected:
  /// keep_highest(), given a function that writes the scores of all columns of one child.
  static std::vector<Standing> keep_highest_by(
      const Array& parent, ColumnList& columns,
      const std::function<void(Column, std::vector<std::int64_t>&)>& score_child);
};

}  // namespace oasolve
