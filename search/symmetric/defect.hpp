#pragma once

#include <array>
#include <utility>

#include "search/symmetric/column_orbit.hpp"

namespace oasolve::symmetric {

/// How far the columns of a frame and some orbits are from strength t: a fixed multiple of A_1 + ... + A_t.
class Defect {
 public:
  /// The orbits outlive it. They may move, but none may be added or removed.
  Defect(const Frame& frame, const std::vector<MovingOrbit>& orbits, int strength);

  /// The defect, given that the columns without the last orbit have the strength.
  std::int64_t with_last();

  /// For each lane of an orbit, the defect divided by the length of the orbit, up to one constant for all lanes. The
  /// answer lives until the next call.
  const std::int64_t* by_lane(std::size_t orbit);

  /// Call it after each move.
  void update(std::size_t orbit);

  /// What the calls have taken since the last look, in about nanoseconds.
  std::int64_t take_work() { return std::exchange(work_, 0); }

 private:
  /// The contrasts of some sets of columns that are alike.
  struct Sets {
    int size;            ///< The columns in each set,
    int many_level;      ///< how many of those have more than two levels,
    std::int64_t cells;  ///< and the product of those level counts.
    Mask contrasts;
  };

  /// Some columns in a row of `contrasts_`.
  struct Range {
    int parts;  ///< Of each column.
    std::size_t begin;
    std::size_t end;
  };

  /// For each number of columns from an orbit, less one, the sets of other columns that go with them.
  using Partners = std::vector<std::vector<WeightedContrasts>>;

  void add_range(int levels, int columns);
  void list_partners(std::size_t orbit, bool skip_constants, Partners& partners);
  void add_products(Sets set, const Word* contrast, std::size_t first_column);
  const std::int64_t* evaluate(const MovingOrbit& orbit, const Partners& partners);
  void add_own_sets(const MovingOrbit& orbit, const Partners& partners, const Word* product, int size, int first_column,
                    std::int64_t factor);
  [[nodiscard]] std::int64_t weight(int size, int many_level) const {
    return weights_[size * (strength_ + 1) + many_level];
  }

  const std::vector<MovingOrbit>& orbits_;
  const ContrastSums& kernels_;
  int runs_;
  int words_;
  int strength_;
  int many_level_ = 0;
  std::int64_t scale_ = 1;
  std::vector<std::int64_t> weights_;
  std::vector<Word> contrasts_;  ///< The mean, and then one for each part of each column.
  std::vector<Range> ranges_;    ///< One for each column of the frame, and then one for each orbit.
  std::size_t frame_columns_;
  std::vector<Partners> partners_;  ///< Of each orbit. Up to strength 2 they stay valid when orbits move.

  std::vector<Sets> others_;
  std::vector<std::pair<int, const Word*>> other_columns_;  ///< The parts and the first contrast of each.
  std::map<std::array<std::int64_t, 3>, std::vector<Word>> products_;
  std::vector<Word> own_products_;
  std::vector<std::int64_t> sums_;
  std::int64_t work_ = 0;
};

}  // namespace oasolve::symmetric
