#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <vector>

#include "oasolve/array.hpp"
#include "oasolve/family.hpp"
#include "oasolve/statistics.hpp"
#include "oasolve/stop.hpp"

/// The candidates of an array in the tree of a certificate. The format defines them, and the checker demands exactly
/// these, so none of the solver's own pruning has a place here. Runs and columns each fit into one word.
namespace oasolve {

/// What the claim fixes for the whole tree. The cost of a word is what it adds to the bounded entry, less its floor.
struct TreeRules {
  /// An empty pattern admits every array of the strength. Throws NoCertificate.
  TreeRules(const Family& size, int strength, const ScaledGwp& pattern);

  Family family;  ///< With falling levels.
  bool even_cells = false;
  int order = 0;
  std::int64_t limit = 0;
  std::int64_t unit = 0;              ///< Divides every cost.
  std::vector<int> type_weights;      ///< Of the columns. Their sum over a word is the number of its type.
  std::vector<std::int64_t> offsets;  ///< By type: what the cost falls short of J², or of P·Σn².
};

/// A column as the runs at each level, level 0 included.
using LevelMasks = std::vector<Word>;

/// Admissible columns, one after the other, and the share that each would have.
struct PricedColumns {
  std::vector<Word> masks;
  std::vector<std::int64_t> shares;
};

/// An array of the tree that lacks at least one column. Equal runs are neighbours in it.
class TreeArray {
 public:
  /// `shares` are those of its columns. The arguments outlive it.
  TreeArray(const TreeRules& rules, const Array& array, std::vector<std::int64_t> shares, const Stop& stop);

  /// All admissible columns, up to the names of their levels. With `up_to_swaps` it leaves out most of those that
  /// differ only by swaps of equal runs. Throws NoCertificate if that is too much work.
  [[nodiscard]] PricedColumns search(bool up_to_swaps) const;

  /// All admissible columns, from those of the array without its last column.
  [[nodiscard]] PricedColumns filter(const PricedColumns& inherited) const;

  /// At most so many columns come from these by swaps of equal runs.
  [[nodiscard]] double count_with_swaps(const PricedColumns& columns) const;

  /// In normal form. `complete` says that the columns are all admissible ones, which allows a stricter test.
  [[nodiscard]] std::set<LevelMasks> candidates(const PricedColumns& columns, bool complete) const;

  /// One column for all that differ only by swaps of equal runs and the names of levels. It rises within equal runs.
  [[nodiscard]] LevelMasks normal_form(LevelMasks column) const;

  [[nodiscard]] std::vector<std::int64_t> shares_with(const Word* column) const;

 private:
  /// A word of the bounded order, less the new column.
  struct Stem {
    Word columns;
    std::int64_t offset;
    Word signs;                 ///< With two levels only.
    std::int64_t combinations;  ///< With the new column. It is 0 with two levels only, and there are no cells then.
    std::size_t first_cell;
    std::size_t end_cell;
  };
  struct Quota {
    Word runs;
    int min;
    bool newest;  ///< It depends on the last column.
  };
  class Backtracking;

  void append_cells(std::span<const int> columns, std::vector<Word>& cells) const;
  [[nodiscard]] std::int64_t cost(const Stem& stem, const Word* column) const;
  void admit(const Word* column, std::int64_t share, std::size_t first_stem, PricedColumns& into) const;

  const TreeRules& rules_;
  const Array& array_;
  const Stop& stop_;
  int levels_;  ///< Of the new column.
  std::vector<std::int64_t> shares_;
  std::int64_t room_;  ///< What the limit leaves.
  std::vector<Word> equal_runs_;
  std::vector<Quota> quotas_;
  std::vector<Stem> stems_;    ///< Those with the last column come last,
  std::size_t old_stems_ = 0;  ///< after so many others.
  std::vector<Word> cells_;
};

}  // namespace oasolve
