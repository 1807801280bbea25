// Even cells carry minimal J over to any levels. If t+1 columns have P combinations of levels, with n runs at each,
// they add P·Σn² - N² to N²A_(t+1). That is least when every n is N/P, rounded down or up. For the new column it says:
// each cell of t parent columns is split among the new levels as evenly as can be.

#include "propagators/constraints/even_cells.hpp"

#include <map>

#include "oa/shares/products.hpp"
#include "propagators/kernel/even_split.hpp"

namespace oasolve {
namespace {

/// Keeps the columns that split each cell as evenly as can be.
void keep_even_cells(ColumnList& columns, Mask cells) {
  const std::size_t words = words_for(columns.runs());
  const int levels = columns.levels();
  for (; !cells.empty() && !columns.empty(); cells = cells.subspan(words)) {
    const Mask cell = cells.first(words);
    const int size = popcount(cell);
    columns.keep_if([&](Column column) {
      int at_level_0 = size;
      bool even = true;
      for (std::size_t start = 0; start < column.size(); start += words) {
        int count = 0;
        for (std::size_t word = 0; word < words; ++word) count += popcount(column[start + word] & cell[word]);
        even &= std::abs(count * levels - size) < levels;
        at_level_0 -= count;
      }
      return even && std::abs(at_level_0 * levels - size) < levels;
    });
  }
}

class EvenCells final : public Constraint {
 public:
  explicit EvenCells(const Family& family) : strength_(family.strength) {}

  [[nodiscard]] std::string name() const override { return std::string(even_cells_name); }
  [[nodiscard]] bool independent_of_last_columns() const override { return true; }
  [[nodiscard]] int settled_order() const override { return strength_ + 1; }

  [[nodiscard]] bool holds(const Array& array) const override {
    return array.columns() <= strength_ ||
           scaled_gwp(array)[strength_] == entry_with_even_cells({array.runs(), strength_, array.levels()});
  }

  [[nodiscard]] std::unique_ptr<const Prepared> prepare(const Array& parent, int levels) const override {
    return prepare_even_split(parent, strength_, levels);
  }

  /// Only the sets that hold the parent's last column are new.
  void filter(const Array& parent, ColumnList& columns) const override {
    const int words = parent.words();
    const int last = parent.columns() - 1;
    const std::vector<Word> older = column_cells(parent, last, strength_ - 1);
    std::vector<Word> cells;
    cells.reserve(older.size() * parent.levels(last));
    for (std::size_t at = 0; at < older.size(); at += words) {
      for (int level = 0; level < parent.levels(last); ++level) {
        for (int word = 0; word < words; ++word) {
          cells.push_back(older[at + word] & parent.level_word(last, level, word));
        }
      }
    }
    keep_even_cells(columns, cells);
  }

 private:
  int strength_;
};

}  // namespace

std::shared_ptr<const Constraint> make_even_cells(const Family& family) { return std::make_shared<EvenCells>(family); }

Registry::Entry even_cells_entry() {
  return {std::string(even_cells_name), "",
          "Every t+1 columns spread the runs as evenly as can be: min-j for any levels",
          [](const Family& family, std::string_view) { return make_even_cells(family); }};
}

BigInt entry_with_even_cells(const Family& family) {
  // For each size, the sets of columns by their number of combinations. Those of t columns divide the runs.
  std::vector<std::map<std::int64_t, BigInt>> sets(family.strength + 2);
  sets[0][1] = 1;
  for (const int levels : family.levels) {
    for (int size = family.strength; size >= 0; --size) {
      for (const auto& [combinations, count] : sets[size]) sets[size + 1][combinations * levels] += count;
    }
  }
  BigInt entry = 0;
  for (const auto& [combinations, count] : sets.back()) {
    const std::int64_t fuller = family.runs % combinations;
    entry += count * fuller * (combinations - fuller);
  }
  return entry;
}

}  // namespace oasolve
