#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <vector>

#include "oasolve/array.hpp"

namespace oasolve {

/// Packed columns with the same runs and levels, one after another.
/// A list can borrow the columns of another; the first change then copies only those that it keeps.
class ColumnList {
 public:
  ColumnList() = default;
  ColumnList(int runs, int levels) { reset(runs, levels); }
  ColumnList(const ColumnList& other);
  ColumnList(ColumnList&& other) noexcept { swap(other); }
  ColumnList& operator=(ColumnList other) noexcept {
    swap(other);
    return *this;
  }
  ~ColumnList() = default;

  /// Empties the list and keeps its memory.
  void reset(int runs, int levels);

  /// The columns of `other` from `first` on. It must stay as it is while this list still borrows from it.
  void borrow(const ColumnList& other, std::size_t first = 0);

  [[nodiscard]] int runs() const { return runs_; }
  [[nodiscard]] int levels() const { return levels_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }

  /// The words in one column. It is 1 exactly for two levels and at most 64 runs.
  [[nodiscard]] std::size_t stride() const { return stride_; }

  Column operator[](std::size_t index) const { return {columns_ + index * stride_, stride_}; }
  [[nodiscard]] std::span<const Word> packed() const { return {columns_, size_ * stride_}; }

  /// Adds `count` columns, and gives their words for the caller to fill.
  std::span<Word> extend(std::size_t count);

  /// `column` must not point into this list.
  void push_back(Column column) { std::copy(column.begin(), column.end(), extend(1).begin()); }

  /// All words, to be changed in place.
  std::span<Word> edit() {
    extend(0);
    return {own_.get(), size_ * stride_};
  }

  void truncate(std::size_t size) { size_ = size; }

  /// Asks `keep(column)` of each column in order.
  template <typename Keep>
  void keep_if(Keep&& keep) {
    Word* const kept = room_for_all();
    std::size_t count = 0;
    if (stride_ == 1) {
#pragma GCC unroll 2
      for (const Word column : packed()) {
        kept[count] = column;
        count += keep(Column(&column, 1)) ? 1 : 0;
      }
    } else {
      for (std::size_t index = 0; index < size_; ++index) {
        const Column column = (*this)[index];
        if (!keep(column)) continue;
        for (std::size_t word = 0; word < stride_; ++word) kept[count * stride_ + word] = column[word];
        ++count;
      }
    }
    columns_ = kept;
    size_ = count;
  }

  /// The same for a list with a note on each column: asks `keep(column, note)`, and drops a note with its column.
  template <typename Note, typename Keep>
  void keep_if(std::vector<Note>& notes, Keep&& keep) {
    std::size_t index = 0;
    std::size_t count = 0;
    keep_if([&](Column column) {
      notes[count] = notes[index++];
      const bool kept = keep(column, notes[count]);
      count += kept ? 1 : 0;
      return kept;
    });
    notes.resize(count);
  }

  /// Keeps the columns that split each of the cells as evenly as can be. With more than two levels, their number must
  /// divide the size of each cell.
  void keep_even_splits(Mask cells);

  /// Where that pays, makes keep_even_splits() faster for the given number of lists that will borrow this one.
  void prepare_for_borrowers(std::size_t borrowers);

  /// Two levels: for each column, the sum of J² of its products with the masks.
  void sum_squared_j(Mask masks, std::vector<std::int64_t>& sums) const;

  /// Sorts the columns by their words and drops repeats.
  void sort_unique();

 private:
  void swap(ColumnList& other) noexcept;

  /// Own memory with room for all columns. It holds them already unless they are borrowed.
  /// The caller is about to change the list.
  Word* room_for_all();

  int runs_ = 0;
  int levels_ = 0;
  std::size_t stride_ = 0;
  std::size_t size_ = 0;
  const Word* columns_ = nullptr;
  std::unique_ptr<Word[]> own_;
  std::size_t capacity_ = 0;
  const Word* slices_ = nullptr;  ///< The same columns on their side (kernels.hpp), until they change.
  std::vector<Word> own_slices_;
};

}  // namespace oasolve
