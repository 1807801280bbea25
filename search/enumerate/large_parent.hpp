#pragma once

#include <atomic>
#include <mutex>
#include <set>

#include "search/enumerate/expander.hpp"

namespace oasolve {

/// Solves a parent in pieces, so that threads can share it, checkpoints can save it, and its children are counted as
/// they come. A piece that is too large in turn is split into longer prefixes. Each orbit of columns must come from
/// just one piece, and there are two ways to see to that:
///
/// - With a small H, an orbit belongs to the piece that its least column starts with. Nothing is remembered.
/// - With a large H, the pieces are *classified*. Only one prefix of each class is solved, under its own symmetries.
///   An orbit belongs to the first piece that finds it. The canonical forms of both are remembered.
///
/// A piece claims what it finds before it is finished, and other pieces then pass over those things. That loses nothing
/// in a checkpoint: there the piece is still pending, and its claims are not yet among the known columns.
class LargeParent {
 public:
  using Place = std::list<Piece>::iterator;

  struct Outcome {
    std::vector<Prefix> longer;  ///< These take the place of a piece that was too large.
    ColumnList columns;          ///< One of each orbit that belongs to the piece.
    bool gather = false;         ///< Whether they wait for the other pieces.
    Work work;
  };

  /// All that it is given outlives it. A parent that is `shared` among parts gathers all its columns.
  LargeParent(const Expander& expander, const Array& parent, Pieces& pieces, bool shared, const Stop& stop);

  [[nodiscard]] const RunGroup& group() const { return group_; }

  /// Threads may call this and finish() at once.
  Outcome solve(const Prefix& prefix);

  /// Replaces the piece by its outcome, and gives the places of the new pieces. It takes from `weight` what is no
  /// longer to be done for the parent.
  std::vector<Place> finish(Place piece, const Outcome& outcome, double& weight);

 private:
  using Form = std::vector<Word>;

  /// The canonical form of a child with its new column marked. The mark puts that column in the same place in all.
  struct MarkedForm {
    Array array;
    int marked;
  };

  bool claim(std::set<Form>& forms, Form form);
  [[nodiscard]] MarkedForm form_with(Column column) const;
  bool claim_child(const MarkedForm& form);
  void keep_unclaimed(Parent& parent, ColumnList& columns);
  void keep_least(Parent& parent, const Prefix& prefix, ColumnList& columns) const;
  bool reserve_in_list(const ColumnList& columns);

  const Expander& expander_;
  const Array& parent_;
  Pieces& pieces_;
  bool shared_;
  const Stop& stop_;
  RunGroup group_;
  std::vector<int> canonical_runs_;  ///< Of the parent, if the pieces are classified.
  std::atomic<bool> listing_;
  std::atomic<std::size_t> reserved_words_;  ///< Of the list, also by pieces that are not yet finished.
  std::mutex mutex_;                         ///< For `pieces_` and the two sets.
  std::set<Form> prefixes_;
  std::set<Form> children_;
};

}  // namespace oasolve
