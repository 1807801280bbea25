#include "cp/branchers/column_order.hpp"

#include <algorithm>

#include "oa/equal_runs.hpp"
#include "oasolve/mask_propagator.hpp"

namespace oasolve {
namespace {

/// The runs that can have none of the levels from `first` up to but without `end`.
Word lacking(const PartialColumn& column, int first, int end, int word) {
  Word runs = all_runs(column.runs(), word);
  for (int level = first; level < end; ++level) runs &= ~column.may(level, word);
  return runs;
}

bool forbid_all(PartialColumn& column, int first, int end, int word, Word runs) {
  for (int level = first; level < end; ++level) {
    if (!column.forbid(level, word, runs)) return false;
  }
  return true;
}

/// The runs with all their later equals, and with all their earlier ones, within a word.
Word on_to_last(Word runs, Word repeats) {
  while (const Word more = (runs << 1) & repeats & ~runs) runs |= more;
  return runs;
}

Word back_to_first(Word runs, Word repeats) {
  while (const Word more = ((runs & repeats) >> 1) & ~runs) runs |= more;
  return runs;
}

/// A level cannot appear until the one below it could have.
bool appear_in_order(PartialColumn& column, int level) {
  for (int word = 0; word < column.words(); ++word) {
    const Word below = column.may(level - 1, word);
    if (!column.forbid(level, word, below ^ (below - 1))) return false;
    if (below != 0) break;
  }
  return true;
}

}  // namespace

ColumnOrder::ColumnOrder(const Array& parent) : runs_(parent.runs()), repeats_(repeating_runs(parent)) {}

void ColumnOrder::post(ColumnSpace& space) const {
  space.note_rising_runs(repeats_);
  if (space.levels() == 2 && popcount(repeats_) == 0) {
    space.variable(0, 1).zero(space);
  } else {
    RulePropagator<ColumnOrder, Gecode::PropCost::LO>::post(space, *this);
  }
}

bool ColumnOrder::prune(PartialColumn& column) const {
  if (column.levels() == 2 && column.words() == 1) {
    return column.fix(0, 0, back_to_first(column.has(0, 0) | 1, repeats_[0])) &&
           column.fix(1, 0, on_to_last(column.has(1, 0), repeats_[0]));
  }
  for (int before = -1; before != column.changes();) {
    before = column.changes();
    for (int level = 1; level < column.levels(); ++level) {
      if (!appear_in_order(column, level) || !sort_equal_runs(column, level)) return false;
    }
  }
  return true;
}

Column ColumnOrder::arrange(Column column, int levels) {
  entries_.resize(runs_);
  unpack(column, entries_);
  std::vector<int> name(levels, -1);
  for (int run = 0, first = 0, named = 0; run < runs_; ++run) {
    if (name[entries_[run]] < 0) name[entries_[run]] = named++;
    entries_[run] = static_cast<Level>(name[entries_[run]]);
    if (repeats(run + 1)) continue;
    if (first < run) std::sort(entries_.begin() + first, entries_.begin() + run + 1);
    first = run + 1;
  }
  packed_.resize(column.size());
  pack(entries_, packed_);
  return packed_;
}

/// After a run that is at `level` or above, so are its equals; before one that is below, so are they.
bool ColumnOrder::sort_equal_runs(PartialColumn& column, int level) const {
  Word carry = 0;
  for (int word = 0; word < column.words(); ++word) {
    const Word high = on_to_last(lacking(column, 0, level, word) | (carry & repeats_[word]), repeats_[word]);
    if (!forbid_all(column, 0, level, word, high)) return false;
    carry = high >> (word_bits - 1);
  }
  carry = 0;
  for (int word = column.words() - 1; word >= 0; --word) {
    const Word low = back_to_first(lacking(column, level, column.levels(), word) | carry, repeats_[word]);
    if (!forbid_all(column, level, column.levels(), word, low)) return false;
    carry = (low & repeats_[word]) << (word_bits - 1);
  }
  return true;
}

}  // namespace oasolve
