#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <vector>

#include "oasolve/bits.hpp"

namespace oasolve {

using Level = std::uint8_t;
inline constexpr int most_levels = 256;

/// A packed column with s levels: s-1 masks in a row, of the runs at level 1, ..., s-1. The other runs are at level 0.
using Column = std::span<const Word>;

/// Writes the packed form of a column. `packed` has room for levels-1 masks, and every entry is below `levels`.
void pack(std::span<const Level> entries, std::span<Word> packed);

/// Writes the level of each run.
void unpack(Column packed, std::span<Level> entries);

/// A table of runs (rows) and columns, where a column with s levels holds 0..s-1. It need not be orthogonal.
class Array {
 public:
  Array() = default;

  /// An array without columns.
  explicit Array(int runs) : runs_(runs) {}

  /// Each column gets as many levels as its largest entry needs. Throws InputError on ragged rows or a bad entry.
  static Array from_rows(const std::vector<std::vector<int>>& rows);

  /// Every combination of the levels equally often, in lexicographic order. Their product must divide `runs`.
  static Array full_factorial(int runs, std::span<const int> levels);

  [[nodiscard]] int runs() const { return runs_; }
  [[nodiscard]] int columns() const { return static_cast<int>(levels_.size()); }
  [[nodiscard]] int levels(int column) const { return levels_[column]; }
  [[nodiscard]] const std::vector<int>& levels() const { return levels_; }
  [[nodiscard]] bool two_level() const;

  /// The number of words in one mask.
  [[nodiscard]] int words() const { return words_for(runs_); }

  [[nodiscard]] Column column(int column) const {
    return Column(packed_).subspan(start_[column], (levels_[column] - 1) * words());
  }

  /// All packed columns in a row. With two levels and at most 64 runs that is one word for each column.
  [[nodiscard]] std::span<const Word> packed() const { return packed_; }

  /// One word of the mask of the runs where `column` is at `level`, level 0 included.
  [[nodiscard]] Word level_word(int column, int level, int word) const;

  [[nodiscard]] int at(int run, int column) const;
  [[nodiscard]] std::vector<Level> entries(int column) const;
  [[nodiscard]] std::vector<std::vector<int>> rows() const;

  /// Adds a last column. `packed` must not point into this array.
  void append(int levels, Column packed);
  void append_entries(int levels, std::span<const Level> entries);
  void remove_last();

  /// The given columns, in the given order.
  [[nodiscard]] Array project(std::span<const int> columns) const;
  [[nodiscard]] Array without(int column) const;

  /// The array whose run i is run `order[i]` of this one.
  [[nodiscard]] Array select_runs(std::span<const int> order) const;

  /// The order of the runs that sorts them lexicographically, and so makes equal runs neighbours.
  [[nodiscard]] std::vector<int> sorted_order() const;

  /// Entry for entry, not up to isomorphism.
  friend std::strong_ordering operator<=>(const Array&, const Array&) = default;
  friend bool operator==(const Array&, const Array&) = default;

 private:
  int runs_ = 0;
  std::vector<int> levels_;
  std::vector<int> start_;
  std::vector<Word> packed_;
};

}  // namespace oasolve
