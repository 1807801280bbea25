#pragma once

#include <vector>

#include "oasolve/column_list.hpp"
#include "oasolve/detail/exact.hpp"

namespace oasolve {

/// New columns of one parent, up to the two symmetries that need no group: swaps of equal runs, and changes of levels.
///
/// Under those a column is just how often each level occurs in each set of equal runs. Its normal form names the levels
/// by falling lexicographic order of those counts, and sorts each set. Its levels then first appear in order.
class ColumnForms {
 public:
  /// The parent's equal runs are next to each other.
  ColumnForms(const Array& parent, int levels);

  void normalise(std::span<Word> column) const;

  /// Keeps the normal forms, of columns whose levels first appear in order.
  void keep_normal(ColumnList& columns) const;

  /// Whether swapping equal runs can change the levels of this normal form into each other.
  [[nodiscard]] bool has_twin_levels(Column normal) const;

  /// How many columns whose levels first appear in order have this normal form: exactly, roughly, and listed.
  [[nodiscard]] BigInt count_arrangements(Column normal) const;
  [[nodiscard]] double roughly_count_arrangements(Column normal) const;
  void append_arrangements(Column normal, ColumnList& list) const;

 private:
  struct Set {
    int first;
    int size;

    /// If all runs are in one word.
    [[nodiscard]] Word members() const { return ~Word{0} >> (word_bits - size) << first; }
  };

  [[nodiscard]] bool one_word() const { return levels_ == 2 && runs_ <= word_bits; }
  [[nodiscard]] Word with_sets_sorted(Word column) const;
  [[nodiscard]] bool ones_come_first(Word sorted) const;
  void normalise_two_levels(std::span<Word> column) const;
  [[nodiscard]] bool sorted(Column column) const;

  /// Entry [level * sets + set].
  [[nodiscard]] std::vector<int> counts(Column column) const;

  /// For each level of a normal form, how many levels just before it have the same counts.
  [[nodiscard]] std::vector<int> twins_before(const std::vector<int>& counts) const;

  template <typename Number>
  Number arrangements(Column normal) const;

  int runs_;
  int levels_;
  std::vector<Word> repeats_;
  std::vector<Set> sets_;
  std::vector<Set> larger_sets_;  ///< Those with more than one run.
  /// In one word: the middle run of each set, or the earlier and the later of two.
  Word early_middles_ = 0;
  Word late_middles_ = 0;
};

}  // namespace oasolve
