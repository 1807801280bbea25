#pragma once

#include "oasolve/bits.hpp"

namespace oasolve {

/// What is known of the new column, as masks: for each level, the runs that may still have it and those that have it.
/// It is a view of memory that a space owns.
class PartialColumn {
 public:
  PartialColumn(int runs, int levels, Word* masks)
      : runs_(runs), levels_(levels), words_(words_for(runs)), may_(masks), has_(masks + levels * words_) {}

  [[nodiscard]] int runs() const { return runs_; }
  [[nodiscard]] int levels() const { return levels_; }
  [[nodiscard]] int words() const { return words_; }

  [[nodiscard]] Word may(int level, int word) const { return may_[level * words_ + word]; }
  [[nodiscard]] Word has(int level, int word) const { return has_[level * words_ + word]; }

  /// The runs whose level is still open.
  [[nodiscard]] Word open(int word) const {
    Word rest = all_runs(runs_, word);
    for (int level = 0; level < levels_; ++level) rest &= ~has(level, word);
    return rest;
  }

  [[nodiscard]] int count_open() const {
    int count = 0;
    for (int word = 0; word < words_; ++word) count += popcount(open(word));
    return count;
  }

  /// How many runs of the mask may have, or have, the level.
  [[nodiscard]] int count_may(int level, const Word* mask) const { return count(may_ + level * words_, mask); }
  [[nodiscard]] int count_has(int level, const Word* mask) const { return count(has_ + level * words_, mask); }

  /// Takes the level from these runs. False if that leaves a run without any.
  [[nodiscard]] bool forbid(int level, int word, Word runs) {
    if ((may(level, word) & runs) == 0) return true;
    may_[level * words_ + word] &= ~runs;
    return settle(word);
  }

  /// Gives the level to these runs. False if one of them cannot have it.
  [[nodiscard]] bool fix(int level, int word, Word runs) {
    if ((runs & ~has(level, word)) == 0) return true;
    for (int other = 0; other < levels_; ++other) may_[other * words_ + word] &= other == level ? ~Word{0} : ~runs;
    return settle(word);
  }

  /// The same for a single run.
  [[nodiscard]] bool run_may(int run, int level) const { return has_bit(may_ + level * words_, run); }
  [[nodiscard]] bool run_has(int run, int level) const { return has_bit(has_ + level * words_, run); }
  [[nodiscard]] bool forbid_run(int run, int level) { return forbid(level, run / word_bits, bit_of(run)); }
  [[nodiscard]] bool fix_run(int run, int level) { return fix(level, run / word_bits, bit_of(run)); }

  /// Grows with every change made through this view, so that a loop can tell when it has reached a fixed point.
  [[nodiscard]] int changes() const { return changes_; }

 private:
  static Word bit_of(int run) { return Word{1} << (run % word_bits); }

  [[nodiscard]] int count(const Word* a, const Word* b) const {
    int sum = 0;
    for (int word = 0; word < words_; ++word) sum += popcount(a[word] & b[word]);
    return sum;
  }

  bool settle(int word) {
    Word once = 0;
    Word twice = 0;
    for (int level = 0; level < levels_; ++level) {
      twice |= once & may(level, word);
      once |= may(level, word);
    }
    for (int level = 0; level < levels_; ++level) has_[level * words_ + word] = may(level, word) & ~twice;
    ++changes_;
    return once == all_runs(runs_, word);
  }

  int runs_;
  int levels_;
  int words_;
  int changes_ = 0;
  Word* may_;
  Word* has_;
};

}  // namespace oasolve
