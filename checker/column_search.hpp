// Lists the columns that have the right counts in some sets of runs.
#pragma once

#include <bit>
#include <cstdint>
#include <span>

#include "words.hpp"

namespace oasolve_check {

using Mask = std::uint64_t;        // A set of runs, or of columns.
using Column = std::vector<Mask>;  // The runs at each level.

inline Mask bit(int place) { return Mask{1} << place; }

/// A set of runs, and the number of times that each level of a new column must occur in it, or else once more.
using Cell = std::pair<Mask, int>;

/// Plain backtracking, run by run. The levels first appear in order, and no run has a lower level than its `twin`.
class ColumnSearch {
 public:
  ColumnSearch(const std::vector<Cell>& cells, Numbers twin, int levels, Input& input)
      : twin_(std::move(twin)), level_(twin_.size()), cells_of_(twin_.size()), column_(levels), input_(input) {
    for (const auto& [runs, min] : cells) {
      for (Mask rest = runs; rest != 0; rest &= rest - 1) cells_of_[std::countr_zero(rest)].push_back(due_.size());
      due_.push_back(std::popcount(runs) - levels * min);
      due_.insert(due_.end(), levels, min);
    }
  }

  void for_each(const auto& visit, int run = 0, int used = 0) {
    if (run == std::ssize(twin_)) return visit(std::span<const Mask>(column_));
    const Numbers& cells = cells_of_[run];
    input_.spend(4.0 * cells.size() + 4);
    for (int level = twin_[run] < 0 ? 0 : level_[twin_[run]]; level <= used && level < std::ssize(column_); ++level) {
      const auto has_room = [&](int at) { return due_[at + 1 + level] > (due_[at] > 0 ? -1 : 0); };
      if (!std::ranges::all_of(cells, has_room)) continue;
      for (const int at : cells) due_[at] -= due_[at + 1 + level]-- == 0 ? 1 : 0;
      column_[level] ^= bit(run);
      level_[run] = level;
      for_each(visit, run + 1, std::max(used, level + 1));
      column_[level] ^= bit(run);
      for (const int at : cells) due_[at] += ++due_[at + 1 + level] == 0 ? 1 : 0;
    }
  }

 private:
  Numbers twin_;
  Numbers level_;
  std::vector<Numbers> cells_of_;  ///< For each run, where its cells begin in `due_`.
  Numbers due_;  ///< For each cell: how many levels may still exceed the minimum, then what each level lacks of it.
  Column column_;
  Input& input_;
};

}  // namespace oasolve_check
