// Strength t: any t columns show each combination of levels equally often. For the new column that says: in each cell
// of t-1 parent columns, each new level occurs equally often.

#include "propagators/constraints/orthogonality.hpp"

#include "oa/shares/products.hpp"
#include "oasolve/error.hpp"
#include "oasolve/statistics.hpp"
#include "propagators/kernel/even_split.hpp"
#include "propagators/lattice/prepared_lattice.hpp"

namespace oasolve {
namespace {

class Orthogonality final : public Constraint {
 public:
  Orthogonality(int strength, LatticeUse use) : strength_(strength), use_(use) {}

  /// The use of the lattice is left out: it changes the work, not the arrays.
  [[nodiscard]] std::string name() const override { return std::string(orthogonality_name); }
  [[nodiscard]] bool holds(const Array& array) const override { return strength(array) >= strength_; }
  [[nodiscard]] int settled_order() const override { return strength_; }
  [[nodiscard]] bool is_orthogonality() const override { return true; }
  [[nodiscard]] LatticeUse lattice_use() const override { return use_; }

  [[nodiscard]] std::unique_ptr<const Prepared> prepare(const Array& parent, int levels) const override {
    if (use_ == LatticeUse::always && levels <= lattice::max_new_levels) {
      return std::make_unique<lattice::PreparedLattice>(parent, strength_, levels);
    }
    return prepare_even_split(parent, strength_ - 1, levels);
  }

  /// Only the sets that hold the parent's last column are new. Their smaller subsets matter too: the older columns
  /// cover just those without the last one.
  void filter(const Array& parent, ColumnList& columns) const override {
    if (strength_ == 1) return;
    if (strength_ == 2) return columns.keep_even_splits(parent.column(parent.columns() - 1));
    if (columns.levels() == 2 && parent.two_level()) {
      thread_local std::vector<Word> cells;
      cells.clear();
      for (int size = 1; size < strength_; ++size) append_last_cells(parent, size, cells);
      columns.keep_even_splits(cells);
    } else {
      columns.keep_even_splits(new_cells(parent));
    }
  }

 private:
  /// The cells of the sets that hold the last column. One at its level 0 is what the others leave of an older cell.
  [[nodiscard]] std::vector<Word> new_cells(const Array& parent) const {
    const int words = parent.words();
    const int last = parent.columns() - 1;
    const std::vector<Word> older = column_cells(parent, last, strength_ - 2);
    std::vector<Word> cells;
    cells.reserve(older.size() * (parent.levels(last) - 1));
    for (std::size_t at = 0; at < older.size(); at += words) {
      for (int level = 1; level < parent.levels(last); ++level) {
        for (int word = 0; word < words; ++word)
          cells.push_back(older[at + word] & parent.level_word(last, level, word));
      }
    }
    return cells;
  }

  int strength_;
  LatticeUse use_;
};

LatticeUse parse_lattice_use(std::string_view value) {
  if (value.empty() || value == "auto") return LatticeUse::if_cheaper;
  if (value == "cells") return LatticeUse::never;
  if (value == "lattice") return LatticeUse::always;
  refuse("orthogonality takes auto, cells or lattice, not '{}'", value);
}

}  // namespace

std::shared_ptr<const Constraint> make_orthogonality(const Family& family, LatticeUse use) {
  return std::make_shared<Orthogonality>(family.strength, use);
}

Registry::Entry orthogonality_entry() {
  const auto make = [](const Family& family, std::string_view value) {
    return make_orthogonality(family, parse_lattice_use(value));
  };
  return {.name = std::string(orthogonality_name),
          .value = "ROUTE",
          .help = "The strength; always in force. The route is auto, cells or lattice",
          .make = make,
          .always_in_force = true};
}

}  // namespace oasolve
