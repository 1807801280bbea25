#pragma once

#include <list>

#include "cp/prefix.hpp"
#include "search/column_source.hpp"

namespace oasolve {

/// When a parent is solved in pieces. Any values give the same classes.
struct PieceLimits {
  SolveLimit parent = {.words = 1 << 22, .seconds = 30};
  /// A solver cannot follow all of a huge H, and then finds each orbit many times over.
  double huge_group = 1e6;
  double words_under_huge_group = 1 << 16;
  SolveLimit piece = {.words = 1 << 18, .seconds = 10};
  double group = 256;                      ///< With a larger H, nauty classifies the prefixes and the columns.
  std::size_t prefixes = 64;               ///< A piece is split into at most about this many,
  std::size_t classified_prefixes = 4096;  ///< or this many if they are classified.
};

/// The new columns that start with one prefix.
struct Piece {
  Prefix prefix;
  double weight = 0;  ///< Its estimated part of the whole search.
};

/// What is left to do for a parent that is too large for one solve. LargeParent explains the method.
struct Pieces {
  std::list<Piece> pending;
  bool classified = false;
  bool listing = false;  ///< Whether `gathered` has every orbit of the finished pieces that a list would need.
  ColumnList gathered;   ///< From finished pieces, and not yet counted. No two are in one orbit.
  ColumnList known;      ///< If `classified`: a column of each orbit that finished pieces have given.
};

}  // namespace oasolve
