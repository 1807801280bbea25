#pragma once

#include "oa/kernels/contrast_sums.hpp"
#include "search/symmetric/frame.hpp"

/// An orbit of columns is one column and its images under the group. The subgroup K that maps this column to itself may
/// permute its levels. Once that action is chosen, the level of one run decides those of its whole orbit under K. So
/// the column has one variable for each orbit of runs, and the orbit has |G|/|K| columns.
namespace oasolve::symmetric {

struct OrbitShape {
  int levels = 2;
  const Subgroup* stabiliser = nullptr;            ///< K
  std::vector<const Subgroup*> level_stabilisers;  ///< For each orbit of K on the levels.
  /// A variable is instead an orbit of cells of the frame's first column, and its values are the even splits of a cell.
  bool by_cells = false;

  friend bool operator==(const OrbitShape&, const OrbitShape&) = default;
};

/// The variables of a shape in a frame, and what each of their values puts into the columns.
class OrbitSpace {
 public:
  /// Null if a variable has no value, or if the space would take too much memory.
  static std::shared_ptr<const OrbitSpace> make(const Frame& frame, const OrbitShape& shape);

  /// Whether the cells of the frame's first column are small enough for `by_cells`.
  static bool has_small_cells(const Frame& frame, int levels);

  OrbitShape shape;
  int runs = 0;
  int length = 0;  ///< The number of columns.
  /// The masks of a column: one for each level, or only that of level 1 if there are two.
  int parts = 0;
  /// Every column of this space is orthogonal to the frame's first column.
  bool splits_first_column = false;
  /// The values of variable v have the numbers from `starts[v]` up to `starts[v + 1]`.
  std::vector<int> starts = {0};
  /// For each part, how many parts it stands for: K makes those of one orbit alike.
  std::vector<int> part_weights;
  /// For each column, how many pairs with the first column its own pair stands for.
  std::vector<int> pair_weights;

  [[nodiscard]] int variables() const { return static_cast<int>(starts.size()) - 1; }
  /// The words of all masks: column by column, and within a column by part.
  [[nodiscard]] int size() const { return length * parts * words_for(runs); }
  [[nodiscard]] const Word* masks_of(int value) const { return &masks_[value * size()]; }

  [[nodiscard]] std::vector<int> random_values(RandomGenerator& random) const;

  /// Sets the bits of the columns that a value for each variable gives, among size() words.
  void write_masks(const std::vector<int>& values, Word* masks) const;
  void append_to(Array& array, const Word* masks) const;

 private:
  std::vector<Word> masks_;
};

/// An orbit as a result.
struct Orbit {
  std::shared_ptr<const OrbitSpace> space;
  std::vector<int> values;

  void append_to(Array& array) const;
};

/// An orbit during local search. A move gives one variable another value. Each move has a lane, which holds the masks
/// as they would be after it. The last lane has them as they are.
class MovingOrbit {
 public:
  explicit MovingOrbit(Orbit orbit);

  [[nodiscard]] const Orbit& orbit() const { return orbit_; }
  [[nodiscard]] const OrbitSpace& space() const { return *orbit_.space; }
  [[nodiscard]] int moves() const { return static_cast<int>(variable_of_.size()); }
  [[nodiscard]] int variable_of(int move) const { return variable_of_[move]; }
  [[nodiscard]] const Lanes& layout() const { return layout_; }
  [[nodiscard]] const Word* lanes(int column, int part = 0) const {
    return &lanes_[(column * space().parts + part) * words_for(layout_.runs) * layout_.lanes];
  }

  /// Its lane then holds the move back.
  void make(int move);

 private:
  Orbit orbit_;
  Lanes layout_;
  std::vector<int> variable_of_;
  std::vector<int> value_of_;
  std::vector<Word> lanes_;
};

}  // namespace oasolve::symmetric
