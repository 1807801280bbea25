#include "oasolve/column_space.hpp"

#include <algorithm>

namespace oasolve {

ColumnSpace::ColumnSpace(int runs, int levels)
    : runs_(runs), levels_(levels), variables_(*this, runs * (levels - 1)), masks_(alloc<Word>(mask_words())) {
  for (auto& variable : variables_) variable = Gecode::BoolVar(*this, 0, 1);
  const int words = words_for(runs);
  for (int mask = 0; mask < 3 * levels - 1; ++mask) {
    const bool holds_fixed_runs = mask >= levels && mask < 2 * levels;
    for (int word = 0; word < words; ++word) masks_[mask * words + word] = holds_fixed_runs ? 0 : all_runs(runs, word);
  }
}

ColumnSpace::ColumnSpace(ColumnSpace& other)
    : Gecode::Space(other),
      runs_(other.runs_),
      levels_(other.levels_),
      masks_(static_cast<Word*>(ralloc(mask_words() * sizeof(Word)))),
      count_(other.count_),
      rising_runs_(other.rising_runs_),
      masks_are_current_(other.masks_are_current_) {
  variables_.update(*this, other.variables_);
  std::copy_n(other.masks_, mask_words(), masks_);
}

Gecode::BoolVarArgs ColumnSpace::arguments() const {
  Gecode::BoolVarArgs all(variables_.size());
  for (int i = 0; i < all.size(); ++i) all[i] = Gecode::BoolVar(variables_[i]);
  return all;
}

bool ColumnSpace::decide(int run, int level, bool has) {
  const int word = run / word_bits;
  const Word bit = Word{1} << (run % word_bits);
  PartialColumn masks = column();
  unassigned()[(level - 1) * masks.words() + word] &= ~bit;
  return (has ? masks.fix(level, word, bit) : masks.forbid(level, word, bit)) &&
         !Gecode::me_failed(variable(run, level).eq(*this, has ? 1 : 0));
}

void ColumnSpace::promise_mask_branching() {
  if (failed() || Gecode::PropagatorGroup::all.size(*this) != mask_propagators_) return;
  if (!read_variables()) fail();
  masks_are_current_ = true;
}

bool ColumnSpace::read_open_variables() {
  PartialColumn masks = column();
  Word* open = unassigned();
  for (int level = 1; level < levels_; ++level) {
    for (int word = 0; word < masks.words(); ++word, ++open) {
      Word ones = 0;
      Word zeros = 0;
      for_each_bit(*open, [&](int bit) {
        const Gecode::Int::BoolView x = variable(word * word_bits + bit, level);
        ones |= static_cast<Word>(x.one()) << bit;
        zeros |= static_cast<Word>(x.zero()) << bit;
      });
      *open &= ~(ones | zeros);
      if (!masks.fix(level, word, ones) || !masks.forbid(level, word, zeros)) return false;
    }
  }
  return true;
}

bool ColumnSpace::write_variables() {
  const PartialColumn masks = column();
  Word* open = unassigned();
  bool consistent = true;
  for (int level = 1; level < levels_; ++level) {
    for (int word = 0; word < masks.words(); ++word, ++open) {
      const Word ones = masks.has(level, word);
      const Word decided = *open & (ones | ~masks.may(level, word));
      for_each_bit(decided, [&](int bit) {
        Gecode::Int::BoolView x = variable(word * word_bits + bit, level);
        consistent &= !Gecode::me_failed(x.eq(*this, static_cast<int>((ones >> bit) & 1)));
      });
      *open &= ~decided;
    }
  }
  return consistent;
}

Column ColumnSpace::solution() {
  if (!read_variables()) throw std::logic_error("a solution gives a run two levels");
  const int words = words_for(runs_);
  return {masks_ + (levels_ + 1) * words, static_cast<std::size_t>(levels_ - 1) * words};
}

}  // namespace oasolve
