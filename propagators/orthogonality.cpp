// Strength t: any t columns show each combination of levels equally often. For the new column that says: in each cell
// of t-1 parent columns, each new level occurs equally often.

#include "oa/error.hpp"
#include "oa/products.hpp"
#include "oa/statistics.hpp"
#include "propagators/among_others.hpp"
#include "propagators/even_split.hpp"
#include "propagators/lattice/route.hpp"
#include "propagators/registry.hpp"

namespace oasolve {
namespace {

enum class Route { automatic, cells, lattice };

class Orthogonality final : public Constraint, public PreparesAmongOthers {
 public:
  Orthogonality(int strength, Route route) : strength_(strength), route_(route) {}

  /// The route is left out: it changes the work, not the arrays.
  [[nodiscard]] std::string name() const override { return "orthogonality"; }
  [[nodiscard]] bool holds(const Array& array) const override { return strength(array) >= strength_; }
  [[nodiscard]] int settled_order() const override { return strength_; }

  [[nodiscard]] std::unique_ptr<const Prepared> prepare(const Array& parent, int levels) const override {
    return prepare_among(parent, levels, false);
  }

  [[nodiscard]] std::unique_ptr<const Prepared> prepare_among(const Array& parent, int levels,
                                                              bool others) const override {
    if (route_ != Route::cells && levels <= lattice::Route::most_new_levels) {
      if (route_ == Route::lattice) return std::make_unique<lattice::Route>(parent, strength_, levels);
      if (auto cheaper = lattice::Route::if_cheaper(parent, strength_, levels, others)) return cheaper;
    }
    return prepare_even_split(parent, strength_ - 1, levels);
  }

  /// Only the sets that hold the parent's last column are new. Their smaller subsets matter too: the older columns
  /// cover just those without the last one.
  void filter(const Array& parent, ColumnList& columns) const override {
    if (strength_ == 1) return;
    if (columns.levels() == 2 && parent.two_level()) {
      keep_even_splits_of_last(parent, strength_ - 1, columns);
    } else {
      filter_by_cells(parent, columns);
    }
  }

 private:
  void filter_by_cells(const Array& parent, ColumnList& columns) const {
    const int words = parent.words();
    const int last = parent.columns() - 1;
    const std::vector<Word> older = column_cells(parent, last, strength_ - 2);
    std::vector<Word> cell(words);
    // A cell at level 0 of the last column is what the others leave of an older cell, and likewise for the new level 0.
    for (std::size_t at = 0; at < older.size(); at += words) {
      for (int level = 1; level < parent.levels(last); ++level) {
        for (int word = 0; word < words; ++word) cell[word] = older[at + word] & parent.level_word(last, level, word);
        const int each = popcount(cell) / columns.levels();
        columns.keep_if([&](Column column) {
          bool even = true;
          for (std::size_t start = 0; start < column.size(); start += words) {
            int count = 0;
            for (int word = 0; word < words; ++word) count += popcount(column[start + word] & cell[word]);
            even &= count == each;
          }
          return even;
        });
      }
    }
  }

  int strength_;
  Route route_;
};

Route parse_route(std::string_view value) {
  if (value.empty() || value == "auto") return Route::automatic;
  if (value == "cells") return Route::cells;
  if (value == "lattice") return Route::lattice;
  refuse("orthogonality takes the route auto, cells or lattice, not '{}'", value);
}

}  // namespace

Registry::Entry orthogonality_entry() {
  return {"orthogonality", "ROUTE", "The strength; always in force. The route is auto, cells or lattice",
          [](const Family& family, std::string_view value) {
            return std::make_shared<Orthogonality>(family.strength, parse_route(value));
          }};
}

}  // namespace oasolve
