// Fold-over: each run occurs as often as its mirror image, the run with all signs reversed. That is to say that J is 0
// for every odd number of columns.
// In a parent of that kind, take a run's copies together with those of its mirror image. The child is a fold-over
// exactly when the new column splits each such cell in halves.

#include "propagators/constraints/fold_over.hpp"

#include <algorithm>

#include "oasolve/error.hpp"
#include "oasolve/rule.hpp"

namespace oasolve {
namespace {

/// The masks of those cells, one after another.
std::vector<Word> mirror_cells(const Array& array) {
  const int words = array.words();
  std::vector<Word> cells;
  std::vector<Word> covered(words);
  for (int run = 0; run < array.runs(); ++run) {
    if (has_bit(covered.data(), run)) continue;
    for (int word = 0; word < words; ++word) {
      Word equal = all_runs(array.runs(), word);
      Word mirrored = equal;
      for (int column = 0; column < array.columns(); ++column) {
        const Column ones = array.column(column);
        const Word agree = has_bit(ones.data(), run) ? ones[word] : ~ones[word];
        equal &= agree;
        mirrored &= ~agree;
      }
      cells.push_back(equal | mirrored);
      covered[word] |= cells.back();
    }
  }
  return cells;
}

struct HalveCells {
  std::vector<Word> cells;

  bool prune(PartialColumn& column) const {
    for (std::size_t start = 0; start < cells.size(); start += column.words()) {
      const Word* cell = &cells[start];
      const int half = popcount(Mask(cell, column.words())) / 2;
      for (int level = 0; level < 2; ++level) {
        const int taken = column.count_has(level, cell);
        if (taken > half) return false;
        for (int word = 0; taken == half && word < column.words(); ++word) {
          if (!column.forbid(level, word, cell[word] & column.open(word))) return false;
        }
      }
    }
    return true;
  }
};

class FoldOver final : public Constraint {
 public:
  explicit FoldOver(const Family& family) : strength_(family.strength) {
    if (!family.two_level()) refuse("fold-over reverses signs, so it needs two levels in every column; leave it out");
  }

  [[nodiscard]] std::string name() const override { return "fold-over"; }
  [[nodiscard]] bool independent_of_last_columns() const override { return true; }

  /// An even strength rises by one.
  [[nodiscard]] int settled_order() const override { return strength_ % 2 == 0 ? strength_ + 1 : 0; }

  [[nodiscard]] bool holds(const Array& array) const override {
    std::vector<std::vector<int>> runs = array.rows();
    std::sort(runs.begin(), runs.end());
    // Reversing all signs reverses that order.
    return std::equal(runs.begin(), runs.end(), runs.rbegin(), [](const auto& run, const auto& mirror) {
      return std::equal(run.begin(), run.end(), mirror.begin(), std::not_equal_to());
    });
  }

  [[nodiscard]] std::unique_ptr<const Prepared> prepare(const Array& parent, int /*levels*/) const override {
    return prepare_rule(HalveCells{mirror_cells(parent)});
  }

  void filter(const Array& parent, ColumnList& columns) const override {
    columns.keep_even_splits(mirror_cells(parent));
  }

 private:
  int strength_;
};

}  // namespace

Registry::Entry fold_over_entry() {
  return {"fold-over", "", "Each run occurs as often as the run with all signs reversed (two levels)",
          [](const Family& family, std::string_view) { return std::make_shared<FoldOver>(family); }};
}

}  // namespace oasolve
