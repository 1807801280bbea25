#include "symmetry/columns/column_forms.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <numeric>

#include "oa/equal_runs.hpp"

namespace oasolve {
namespace {

int first_run(Mask mask) {
  int run = 0;
  for (const Word word : mask) {
    if (word != 0) return run + std::countr_zero(word);
    run += word_bits;
  }
  return run;
}

/// ColumnForms::normalise() for any levels in at most 64 runs.
void normalise_short(std::span<Word> column, int runs, Word repeats, const auto& larger_sets) {
  const int levels = static_cast<int>(column.size()) + 1;
  // A level's tally has its runs moved to the front of each set. The first bit where two differ shows the greater.
  std::array<Word, most_levels> memory;
  const std::span<Word> tallies = std::span(memory).first(levels);
  const Word singles = ~(repeats | repeats >> 1);
  const Word at_zero = std::accumulate(column.begin(), column.end(), low_bits(runs), std::bit_xor());
  for (int level = 0; level < levels; ++level) {
    const Word own = level == 0 ? at_zero : column[level - 1];
    Word tally = own & singles;
    for (const auto set : larger_sets) {
      const int count = popcount(own & set.members());
      tally |= ((Word{1} << count / 2 << (count - count / 2)) - 1) << set.first;  // In two steps, as it may be 64.
    }
    tallies[level] = tally;
  }
  const auto greater = [](Word a, Word b) { return ((a ^ b) & -(a ^ b) & a) != 0; };
  if (levels > 5) std::sort(tallies.begin(), tallies.end(), greater);
  // A few are sorted faster without branches.
  for (int end = 1; levels <= 5 && end < levels; ++end) {
    for (int i = end; i > 0; --i) {
      const Word swapped = (tallies[i] ^ tallies[i - 1]) & -Word{greater(tallies[i], tallies[i - 1])};
      tallies[i] ^= swapped;
      tallies[i - 1] ^= swapped;
    }
  }

  // Each level begins in a set where the levels before it end.
  Word taken = tallies[0];
  for (int level = 1; level < levels; ++level) {
    Word runs_at_level = tallies[level] & singles;
    for (const auto set : larger_sets) {
      runs_at_level |= (tallies[level] & set.members()) << (popcount(taken & set.members()) % word_bits);
    }
    taken |= column[level - 1] = runs_at_level;
  }
}

}  // namespace

ColumnForms::ColumnForms(const Array& parent, int levels)
    : runs_(parent.runs()), levels_(levels), repeats_(repeating_runs(parent)) {
  if (one_word() && repeats_[0] == 0) {
    sets_ = {{0, 1}};  // The first run settles everything.
  } else {
    sets_.reserve(runs_);
    for (int run = 0; run < runs_; ++run) {
      if (!has_bit(repeats_.data(), run)) sets_.push_back({run, 0});
      ++sets_.back().size;
    }
    larger_sets_.reserve(runs_ - sets_.size());
  }
  for (const Set set : sets_) {
    if (set.size > 1) larger_sets_.push_back(set);
    if (!one_word()) continue;
    early_middles_ |= Word{1} << (set.first + (set.size - 1) / 2);
    late_middles_ |= Word{1} << (set.first + set.size / 2);
  }
}

Word ColumnForms::with_sets_sorted(Word column) const {
  Word zeros = 0;
  Word all = 0;
  for (const Set set : larger_sets_) {
    const Word members = set.members();
    const int ones = popcount(column & members);
    zeros |= members & members >> ones / 2 >> (ones - ones / 2);  // In two steps, as a set may fill the word.
    all |= members;
  }
  return (column | all) & ~zeros;
}

/// The middle of a sorted set shows which level has more runs there. The first set where one has decides.
bool ColumnForms::ones_come_first(Word sorted) const {
  const Word more_ones = sorted & early_middles_;
  const Word uneven = more_ones | (~sorted & late_middles_);
  return (uneven & -uneven & more_ones) != 0;
}

std::vector<int> ColumnForms::counts(Column column) const {
  std::vector<Level> entries(runs_);
  unpack(column, entries);
  std::vector<int> result(levels_ * sets_.size());
  for (std::size_t set = 0; set < sets_.size(); ++set) {
    for (int i = 0; i < sets_[set].size; ++i) ++result[entries[sets_[set].first + i] * sets_.size() + set];
  }
  return result;
}

void ColumnForms::normalise_two_levels(std::span<Word> column) const {
  const auto ones_in = [&](Set set) {
    int ones = 0;
    for (int run = set.first; run < set.first + set.size; ++run) ones += has_bit(column.data(), run) ? 1 : 0;
    return ones;
  };
  const auto uneven = std::find_if(sets_.begin(), sets_.end(), [&](Set set) { return 2 * ones_in(set) != set.size; });
  if (uneven != sets_.end() && 2 * ones_in(*uneven) > uneven->size) {
    for (int word = 0; word < words_for(runs_); ++word) column[word] ^= all_runs(runs_, word);
  }
  // Each 1 with a 0 after it in its set changes places with that 0, until there is none.
  for (Word moved = 1; moved != 0;) {
    moved = 0;
    for (std::size_t word = 0; word < column.size(); ++word) {
      const Word gaps = (column[word] << 1 | (word > 0 ? column[word - 1] >> 63 : 0)) & repeats_[word] & ~column[word];
      column[word] ^= gaps | gaps >> 1;
      if (word > 0) column[word - 1] ^= gaps << 63;
      moved |= gaps;
    }
  }
}

void ColumnForms::normalise(std::span<Word> column) const {
  if (one_word()) {
    const Word word = column[0];
    const Word sorted = (word << 1 & repeats_[0] & ~word) == 0 ? word : with_sets_sorted(word);
    const std::array<Word, 2> choices{sorted, with_sets_sorted(word ^ low_bits(runs_))};
    column[0] = choices[ones_come_first(sorted) ? 1 : 0];
    return;
  }
  if (levels_ == 2) return normalise_two_levels(column);
  if (runs_ <= word_bits) return normalise_short(column, runs_, repeats_[0], larger_sets_);
  const std::vector<int> table = counts(column);
  const auto of = [&](int level) { return table.begin() + level * sets_.size(); };
  std::vector<int> order(levels_);
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](int a, int b) { return std::lexicographical_compare(of(b), of(b + 1), of(a), of(a + 1)); });
  std::fill(column.begin(), column.end(), 0);
  const int words = words_for(runs_);
  for (std::size_t set = 0; set < sets_.size(); ++set) {
    int run = sets_[set].first + of(order[0])[set];
    for (int level = 1; level < levels_; ++level) {
      for (int i = of(order[level])[set]; i > 0; --i) set_bit(&column[(level - 1) * words], run++);
    }
  }
}

bool ColumnForms::sorted(Column column) const {
  const int words = words_for(runs_);
  for (int level = 1; level < levels_; ++level) {
    Word carry = 0;
    for (int word = 0; word < words; ++word) {
      Word high = 0;
      for (int above = level; above < levels_; ++above) high |= column[(above - 1) * words + word];
      if (((high << 1 | carry) & repeats_[word] & ~high) != 0) return false;
      carry = high >> (word_bits - 1);
    }
  }
  return true;
}

void ColumnForms::keep_normal(ColumnList& columns) const {
  if (larger_sets_.empty()) return;
  if (one_word()) {
    columns.keep_if([repeats = repeats_[0]](Column column) { return ((column[0] << 1) & repeats & ~column[0]) == 0; });
    if (sets_[0].size > 1) columns.keep_if([&](Column column) { return !ones_come_first(column[0]); });
    return;
  }
  std::vector<Word> normal;
  columns.keep_if([&](Column column) {
    if (!sorted(column)) return false;
    normal.assign(column.begin(), column.end());
    normalise(normal);
    return std::equal(normal.begin(), normal.end(), column.begin());
  });
}

std::vector<int> ColumnForms::twins_before(const std::vector<int>& counts) const {
  std::vector<int> twins(levels_);
  for (int level = 1; level < levels_; ++level) {
    const auto own = counts.begin() + level * sets_.size();
    if (std::equal(own - sets_.size(), own, own)) twins[level] = twins[level - 1] + 1;
  }
  return twins;
}

bool ColumnForms::has_twin_levels(Column normal) const {
  if (larger_sets_.empty() || (levels_ == 2 && larger_sets_.size() < sets_.size())) return false;
  const std::vector<int> twins = twins_before(counts(normal));
  return std::any_of(twins.begin(), twins.end(), [](int count) { return count > 0; });
}

/// A multinomial coefficient for each set, divided by the permutations of twin levels.
template <typename Number>
Number ColumnForms::arrangements(Column normal) const {
  Number product = 1;
  if (larger_sets_.empty()) return product;
  const std::vector<int> table = counts(normal);
  for (std::size_t set = 0; set < sets_.size(); ++set) {
    for (int level = 1, placed = table[set]; level < levels_ && sets_[set].size > 1; ++level) {
      for (int i = 1; i <= table[level * sets_.size() + set]; ++i) product = product * ++placed / i;
    }
  }
  for (const int twins : twins_before(table)) product /= twins + 1;
  return product;
}

BigInt ColumnForms::count_arrangements(Column normal) const { return arrangements<BigInt>(normal); }

double ColumnForms::roughly_count_arrangements(Column normal) const {
  if (!one_word()) return arrangements<double>(normal);
  double above = 1;
  double below = 1;
  for (const Set set : larger_sets_) {
    for (int i = popcount((normal[0] >> set.first) & low_bits(set.size)); i > 0; --i) {
      above *= set.size + 1 - i;
      below *= i;
    }
  }
  return above / below;
}

void ColumnForms::append_arrangements(Column normal, ColumnList& list) const {
  const std::size_t start = list.size();
  const std::size_t stride = normal.size();
  const int words = words_for(runs_);
  list.push_back(normal);
  if (larger_sets_.empty()) return;

  // Each other arrangement of a set adds a changed copy of the columns so far.
  std::vector<Level> entries(runs_);
  unpack(normal, entries);
  std::vector<Word> change(stride);
  for (const Set set : larger_sets_) {
    const std::size_t count = list.size() - start;
    const auto first = entries.begin() + set.first;
    const auto toggle = [&] {
      for (int run = set.first; run < set.first + set.size; ++run) {
        if (entries[run] != 0) change[(entries[run] - 1) * words + run / word_bits] ^= Word{1} << (run % word_bits);
      }
    };
    std::fill(change.begin(), change.end(), 0);
    toggle();
    while (std::next_permutation(first, first + set.size)) {
      toggle();
      const std::span<Word> copies = list.extend(count);
      const Word* originals = list[start].data();
      for (std::size_t word = 0; word < stride; ++word) {
        for (std::size_t at = word; at < copies.size(); at += stride) copies[at] = originals[at] ^ change[word];
      }
      toggle();
    }
  }
  // With two levels and a first run that has no equal, that run has stayed at level 0.
  if (levels_ == 2 && sets_[0].size == 1) return;

  // Rename the levels by first appearance. Of the arrangements that then coincide, keep the one with twins in order.
  const std::vector<int> twins = has_twin_levels(normal) ? twins_before(counts(normal)) : std::vector<int>(levels_);
  const std::span<Word> all = list.edit().subspan(start * stride);
  std::size_t used = 0;
  if (one_word()) {
    for (const Word word : all) {
      all[used] = word ^ ((word & 1) * low_bits(runs_));
      used += twins[1] == 0 || (word & 1) == 0 ? 1 : 0;
    }
    list.truncate(start + used);
    return;
  }
  std::vector<Word> masks(stride + words);
  std::vector<std::pair<int, int>> firsts(levels_);
  for (std::size_t at = 0; at < all.size(); at += stride) {
    std::copy_n(&all[at], stride, &masks[words]);
    for (int word = 0; word < words; ++word) {
      masks[word] = all_runs(runs_, word);
      for (int level = 1; level < levels_; ++level) masks[word] &= ~masks[level * words + word];
    }
    bool twins_in_order = true;
    for (int level = 0; level < levels_; ++level) {
      firsts[level] = {first_run(Mask(masks).subspan(level * words, words)), level};
      twins_in_order &= twins[level] == 0 || firsts[level - 1] < firsts[level];
    }
    if (!twins_in_order) continue;
    std::sort(firsts.begin(), firsts.end());
    for (int level = 1; level < levels_; ++level, used += words) {
      std::copy_n(&masks[firsts[level].second * words], words, &all[used]);
    }
  }
  list.truncate(start + used / stride);
}

}  // namespace oasolve
