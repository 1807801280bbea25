// A level that has all it may get of a cell is taken from the cell's other runs, and one that is down to the runs it
// needs is given to them. Only the cells of the runs that changed since the last call are counted again.

#include "propagators/kernel/even_split.hpp"

#include "oa/shares/products.hpp"
#include "oasolve/mask_propagator.hpp"
#include "propagators/kernel/halving.hpp"

namespace oasolve {
namespace {

/// The cells, and for each run those that hold it: one for each set of parent columns.
struct Cells {
  Cells(const Array& parent, int size) : words(parent.words()), masks(column_cells(parent, parent.columns(), size)) {
    const int count = static_cast<int>(masks.size()) / words;
    sizes.resize(count);
    for (int cell = 0; cell < count; ++cell) {
      sizes[cell] = popcount(Mask(mask(cell), words));
      per_run += has_bit(mask(cell), 0) ? 1 : 0;
    }
    of_run.resize(static_cast<std::size_t>(parent.runs()) * per_run);
    for (int cell = 0, set = 0, covered = 0; cell < count && set < per_run; ++cell) {
      for_each_bit(Mask(mask(cell), words), [&](int run) { of_run[run * per_run + set] = cell; });
      covered += sizes[cell];
      set = covered / parent.runs();
    }
  }

  [[nodiscard]] const Word* mask(int cell) const { return &masks[static_cast<std::size_t>(cell) * words]; }
  [[nodiscard]] std::span<const int> holding(int run) const {
    return std::span(of_run).subspan(run * per_run, per_run);
  }

  int words;
  int per_run = 0;
  std::vector<Word> masks;
  std::vector<int> sizes;
  std::vector<int> of_run;
};

/// Any levels, any runs.
class EvenSplit final : public MaskPropagator<EvenSplit, Gecode::PropCost::LO> {
 public:
  EvenSplit(ColumnSpace& space, const Cells& cells)
      : MaskPropagator(space),
        cells_(&cells),
        size_(2 * space.levels() * cells.words),
        seen_(space.alloc<Word>(size_)) {
    std::fill_n(seen_, size_, 0);
  }

  EvenSplit(Gecode::Space& home, EvenSplit& other)
      : MaskPropagator(home, other), cells_(other.cells_), size_(other.size_), seen_(home.alloc<Word>(size_)) {
    std::copy_n(other.seen_, size_, seen_);
  }

  bool prune(PartialColumn& column) {
    for (int before = -1; before != column.changes();) {
      before = column.changes();
      Word* seen = seen_;
      for (int level = 0; level < column.levels(); ++level) {
        for (int word = 0; word < column.words(); ++word, seen += 2) {
          const Word gained = column.has(level, word) & ~seen[0];
          // With two levels, what one level loses the other gains.
          const Word lost =
              column.levels() == 2 ? 0 : all_runs(column.runs(), word) & ~column.may(level, word) & ~seen[1];
          seen[0] |= gained;
          seen[1] |= lost;
          for (Word runs = gained; runs != 0; runs &= runs - 1) {
            if (!limit_from_above(column, level, word * word_bits + std::countr_zero(runs))) return false;
          }
          for (Word runs = lost; runs != 0; runs &= runs - 1) {
            if (!limit_from_below(column, level, word * word_bits + std::countr_zero(runs))) return false;
          }
        }
      }
    }
    return true;
  }

 private:
  bool limit_from_above(PartialColumn& column, int level, int run) const {
    for (const int cell : cells_->holding(run)) {
      const int surplus = column.count_has(level, cells_->mask(cell)) * column.levels() - cells_->sizes[cell];
      if (surplus < 0) continue;
      if (surplus >= column.levels()) return false;
      for (int word = 0; word < column.words(); ++word) {
        if (!column.forbid(level, word, cells_->mask(cell)[word] & ~column.has(level, word))) return false;
      }
    }
    return true;
  }

  bool limit_from_below(PartialColumn& column, int level, int run) const {
    for (const int cell : cells_->holding(run)) {
      const int lack = cells_->sizes[cell] - column.count_may(level, cells_->mask(cell)) * column.levels();
      if (lack < 0) continue;
      if (lack >= column.levels()) return false;
      for (int word = 0; word < column.words(); ++word) {
        if (!column.fix(level, word, cells_->mask(cell)[word] & column.may(level, word))) return false;
      }
    }
    return true;
  }

  const Cells* cells_;
  int size_;
  Word* seen_;
};

class PreparedEvenSplit final : public Prepared {
 public:
  PreparedEvenSplit(const Array& parent, int size) : cells_(parent, size) {}

  void post(ColumnSpace& space) const override {
    if (!space.failed()) new (space) EvenSplit(space, cells_);
  }

 private:
  Cells cells_;
};

}  // namespace

std::unique_ptr<const Prepared> prepare_even_split(const Array& parent, int size, int levels) {
  if (levels == 2 && suits_halving(parent, size)) return prepare_halving(parent, size);
  return std::make_unique<PreparedEvenSplit>(parent, size);
}

void keep_even_splits_of_last(const Array& parent, int size, ColumnList& columns) {
  // The cells of fewer columns are larger and few, and they discard most of a list.
  thread_local std::vector<Word> cells;
  cells.clear();
  for (int members = 1; members <= size; ++members) append_last_cells(parent, members, cells);
  columns.keep_even_splits(cells);
}

}  // namespace oasolve
