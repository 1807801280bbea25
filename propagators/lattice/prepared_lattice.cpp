#include "propagators/lattice/prepared_lattice.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "oa/equal_runs.hpp"
#include "oasolve/column_space.hpp"
#include "propagators/kernel/even_split.hpp"
#include "propagators/lattice/propagator.hpp"

namespace oasolve::lattice {
namespace {

/// A rough cost of the search by cells, in units of a node of the lattice. That search tries most fillings of as many
/// sets as the equalities leave free. The factors are fitted to parents of 20 to 96 runs.
/// From strength 4 and 128 runs on, the fit fails: one parent can keep the cells busy for over ten minutes, however
/// little the equalities leave free. The cost there counts as infinite.
class CellCost {
 public:
  CellCost(const Array& parent, int strength, int levels, bool other_constraints)
      : unbounded_(strength >= 4 && parent.runs() >= 128) {
    const EqualRuns equal_runs(parent);
    sets_ = equal_runs.sets();
    int bits = 0;
    double fillings = 1;
    for (int set = 0; set < sets_; ++set) {
      for (int size = 1; size <= static_cast<int>(equal_runs[set].size()); ++size) {
        int exponent = 0;
        fillings = std::frexp(fillings * (size + levels - 1) / size, &exponent);
        bits += exponent;
      }
    }
    // Large cells fill up late, however little the equalities leave free.
    min_dimension_ = strength <= 2 ? 0.45 * sets_ * (levels - 1) : 0;
    // Counting prunes more where there are more levels, since each has a smaller quota.
    bits_per_dimension_ = (other_constraints ? 0.45 : 1) * 2 / levels * bits / (sets_ * (levels - 1));
  }

  [[nodiscard]] int sets() const { return sets_; }
  [[nodiscard]] double nodes(double dimension) const {
    if (unbounded_) return std::numeric_limits<double>::infinity();
    return std::ldexp(1, static_cast<int>(std::min(std::max(dimension, min_dimension_) * bits_per_dimension_, 1000.0)));
  }

 private:
  bool unbounded_;
  int sets_ = 0;
  double min_dimension_ = 0;
  double bits_per_dimension_ = 0;
};

/// As many as CountSystem would write.
double count_equalities(const Array& parent, int strength) {
  std::vector<double> with_up_to(std::max(strength, 1), 1);
  for (const int levels : parent.levels()) {
    for (int size = strength - 1; size > 0; --size) with_up_to[size] += with_up_to[size - 1] * (levels - 1);
  }
  return with_up_to.back();
}

}  // namespace

PreparedLattice::PreparedLattice(const Array& parent, int strength, int levels)
    : parent_(parent), strength_(strength), levels_(levels), cells_(prepare_even_split(parent, strength - 1, levels)) {}

std::unique_ptr<const PreparedLattice> if_cheaper(const Array& parent, int strength, int levels,
                                                  bool other_constraints) {
  if (parent.runs() <= 20) return nullptr;  // The set-up alone costs about as much as the search by cells.
  if (strength == 1) return nullptr;        // That search meets no dead end.
  const CellCost cells(parent, strength, levels, other_constraints);
  const double sets = cells.sets();
  const double equalities = count_equalities(parent, strength);
  const double min_dimension = std::max(sets - equalities, 0.0) * (levels - 1);
  if (equalities > 20 * sets || min_dimension > 250) return nullptr;

  // The equalities may depend on each other. On a long column the dimension then matters too much to be guessed.
  const double set_up = 500 + sets * sets * (levels - 1) * (levels - 1);
  if (sets <= word_bits && cells.nodes(min_dimension) < 8 * set_up) return nullptr;

  auto prepared = std::make_unique<PreparedLattice>(parent, strength, levels);
  double dimension = min_dimension;
  double nodes = 0;
  try {
    if (const std::optional<Shape>& whole = prepared->keep_whole_shape()) {
      dimension = whole->frame().dimension;
      nodes = whole->nodes();
    }
  } catch (const OutOfRange&) {
    // With a few runs decided the lattice is often within range again, so its cost is unknown but finite.
    nodes = std::numeric_limits<double>::max();
  }
  if (nodes > std::max(cells.nodes(dimension), set_up)) return nullptr;
  return prepared;
}

const std::optional<Shape>& PreparedLattice::keep_whole_shape() {
  whole_ = shape({}, nullptr);
  shaped_ = true;
  return whole_;
}

double PreparedLattice::estimated_nodes() const {
  if (!shaped_) return std::numeric_limits<double>::infinity();
  return whole_ ? whole_->nodes() : 0;
}

std::optional<Shape> PreparedLattice::shape(std::span<const int> partial, const Stop* stop) const {
  if (shaped_ && partial.empty()) return whole_;
  return Shape::of(CountSystem(parent_, strength_, levels_, partial), stop);
}

void PreparedLattice::post(ColumnSpace& space) const {
  std::call_once(tree_made_, [&] {
    try {
      if (std::optional<Shape> whole = shape({}, nullptr)) tree_.emplace(std::move(*whole));
    } catch (const OutOfRange&) {
      in_range_ = false;
    }
  });
  if (!in_range_) {
    cells_->post(space);
  } else if (tree_) {
    lattice::post(space, *tree_, Arrangement::any);
  } else {
    space.fail();
  }
}

void PreparedLattice::branch(ColumnSpace& space) const { lattice::branch(space); }

}  // namespace oasolve::lattice
