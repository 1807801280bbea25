// Every cell gives two quotas: at most half of its runs, rounded up, are at level 0, and at most that many at level 1.
// The counters of 64 quotas share a word for each binary digit, so fixing a run updates them all in a few operations.
// They start so high that a carry out of the top digit means "full"; the quota's other runs then get the other level.
//
// At strength 2 more quotas follow from adding and subtracting those of two columns p and q: among the runs where p
// and q agree, and among those where they differ, the new column agrees with p half the time.
//
// Where the levels must rise within equal runs, a 1 carries over to the later ones and a 0 to the earlier ones. Trying
// a level then tries it on all those runs, and finds many more dead ends.

#include "propagators/kernel/halving.hpp"

#include <array>

#include "oa/shares/products.hpp"
#include "oa/subsets.hpp"
#include "oasolve/mask_propagator.hpp"

namespace oasolve {
namespace {

constexpr int max_counter_words = 384;

/// Pairs of columns beyond these cost more than they prune.
constexpr int max_paired_columns = 12;

int max_in_cell(const Array& parent, int size) { return ((parent.runs() >> size) + 1) / 2; }
int digits_for(int max) { return static_cast<int>(std::bit_width(max - 1U)); }

/// The runs that count towards a quota when they are at level 0, and those that do at level 1.
using Quota = std::array<Word, 2>;

class Quotas final : public Prepared {
 public:
  Quotas(const Array& parent, int size)
      : runs_(parent.runs()), max_(max_in_cell(parent, size)), digits_(digits_for(max_)) {
    const auto add = [&](Word cell, Word flipped) {
      quotas_.push_back({cell & ~flipped, cell & flipped});
      quotas_.push_back({cell & flipped, cell & ~flipped});
    };
    const std::vector<Word> cells = column_cells(parent, parent.columns(), size);
    // Cells of one column and an even index: the strength is 2.
    const int paired = size == 1 && runs_ % 4 == 0 ? std::min(parent.columns(), max_paired_columns) : 0;
    quotas_.reserve(2 * cells.size() + 2 * paired * paired);
    for (const Word cell : cells) add(cell, 0);
    const std::span<const Word> columns = parent.packed();
    for (int p = 0; p < paired; ++p) {
      for (int q = 0; q < p; ++q) {
        add(columns[p] ^ columns[q], columns[p]);
        add(columns[p] ^ columns[q] ^ low_bits(runs_), columns[p]);
      }
    }
    // The quotas come in pairs with the levels swapped.
    words_ = words_for(static_cast<int>(quotas_.size()));
    counted_in_.resize(2 * static_cast<std::size_t>(runs_) * words_);
    for (int quota = 0; quota < static_cast<int>(quotas_.size()); ++quota) {
      for_each_bit(quotas_[quota][0], [&](int run) { set_bit(&counted_in_[2 * run * words_], quota); });
    }
    constexpr Word firsts = 0x5555555555555555;
    for (int run = 0; run < runs_; ++run) {
      for (int word = 0; word < words_; ++word) {
        const Word at_zero = counted_in_[2 * run * words_ + word];
        counted_in_[(2 * run + 1) * words_ + word] = (at_zero & firsts) << 1 | ((at_zero >> 1) & firsts);
      }
    }
  }

  void post(ColumnSpace& space) const override;

  /// A state is these four masks, followed by the counters.
  enum Field { zeros, ones, counted, rising, counters };

  [[nodiscard]] int state_words() const { return counters + words_ * digits_; }

  void start(Word* state, Word rising_runs) const {
    state[rising] = rising_runs;
    state[zeros] = state[ones] = state[counted] = 0;
    for (int i = 0; i < words_ * digits_; ++i) {
      state[counters + i] = Word{0} - (-static_cast<Word>(max_) >> (i % digits_) & 1);
    }
  }

  /// Counts the runs that have a level and are not counted yet, and those that this forces. False on a contradiction.
  bool settle(Word* state) const {
    switch (digits_) {
      case 2:
        return settle(state, std::integral_constant<int, 2>());
      case 3:
        return settle(state, std::integral_constant<int, 3>());
      default:
        return settle(state, digits_);
    }
  }

 private:
  template <typename Count>
  bool settle(Word* state, Count digits) const {
    Word has_zero = state[zeros];
    Word has_one = state[ones];
    Word done = state[counted];
    const Word follows = state[rising];
    while (const Word fresh = (has_zero | has_one) & ~done) {
      if ((has_zero & has_one) != 0) return false;
      const int run = std::countr_zero(fresh);
      done |= Word{1} << run;
      has_one |= has_one << 1 & follows;
      has_zero |= (has_zero & follows) >> 1;
      const Word* adding = &counted_in_[(2 * run + ((has_one >> run) & 1)) * words_];
      Word* digit = state + counters;
      for (int word = 0; word < words_; ++word) {
        Word carry = adding[word];
        for (int i = 0; i < digits; ++i, ++digit) {
          *digit ^= carry;
          carry &= ~*digit;
        }
        for_each_bit(carry, [&](int bit) {
          const Quota& full = quotas_[word * word_bits + bit];
          has_one |= full[0] & ~done;
          has_zero |= full[1] & ~done;
        });
      }
    }
    state[zeros] = has_zero;
    state[ones] = has_one;
    state[counted] = done;
    return (has_zero & has_one) == 0;
  }

  int runs_;
  int max_;
  int digits_;
  int words_ = 0;
  std::vector<Quota> quotas_;
  std::vector<Word> counted_in_;  ///< For each run and level, the mask of its quotas.
};

class Halving final : public MaskPropagator<Halving> {
 public:
  Halving(ColumnSpace& space, const Quotas& quotas) : MaskPropagator(space), quotas_(&quotas), state_(allocate(space)) {
    quotas.start(state_, space.rising_runs(0));
  }

  Halving(Gecode::Space& home, Halving& other)
      : MaskPropagator(home, other), quotas_(other.quotas_), state_(allocate(home)) {
    std::copy_n(other.state_, quotas_->state_words(), state_);
  }

  bool prune(PartialColumn& column) {
    state_[Quotas::zeros] = column.has(0, 0);
    state_[Quotas::ones] = column.has(1, 0);
    return quotas_->settle(state_) && shave(low_bits(column.runs())) && column.fix(0, 0, state_[Quotas::zeros]) &&
           column.fix(1, 0, state_[Quotas::ones]);
  }

 private:
  Word* allocate(Gecode::Space& home) const {
    return static_cast<Word*>(home.ralloc(quotas_->state_words() * sizeof(Word)));
  }

  /// The brancher takes the first open run. Removing a level that fails there at once is far cheaper than a clone.
  bool shave(Word all) {
    std::array<Word, Quotas::counters + max_counter_words> trial;
    while (const Word open = all & ~state_[Quotas::counted]) {
      const Word run = open & -open;
      const auto fails = [&](int level) {
        std::copy_n(state_, quotas_->state_words(), trial.begin());
        trial[level] |= run;
        return !quotas_->settle(trial.data());
      };
      const int forced = fails(Quotas::zeros) ? Quotas::ones : fails(Quotas::ones) ? Quotas::zeros : -1;
      if (forced < 0) return true;
      state_[forced] |= run;
      if (!quotas_->settle(state_)) return false;
    }
    return true;
  }

  const Quotas* quotas_;
  Word* state_;
};

void Quotas::post(ColumnSpace& space) const {
  if (!space.failed()) new (space) Halving(space, *this);
}

}  // namespace

bool suits_halving(const Array& parent, int size) {
  if (parent.words() != 1 || !parent.two_level()) return false;
  const double quotas =
      count_subsets(parent.columns(), size) * (2 << size) + 2 * max_paired_columns * max_paired_columns;
  return (quotas / word_bits + 1) * std::max(1, digits_for(max_in_cell(parent, size))) <= max_counter_words;
}

std::unique_ptr<const Prepared> prepare_halving(const Array& parent, int size) {
  return std::make_unique<Quotas>(parent, size);
}

}  // namespace oasolve
