/// The walk down a Tree. Its two cuts in floating point are those that margins.cpp proves safe: change both or neither.
#include <utility>

#include "propagators/lattice/tree.hpp"

namespace oasolve::lattice {

class Walk {
 public:
  explicit Walk(const Tree& tree)
      : tree_(tree),
        steps_(tree.shape_.frame().steps),
        leader_(tree.symmetries_, tree.dimension()),
        dimension_(tree.dimension()),
        planes_(tree.system().planes()),
        width_(planes_ * tree.plane_width_),
        projections_(static_cast<std::size_t>(dimension_ + 2) * width_),
        offsets_(dimension_ + 2, dimension_ + 1),
        cursors_(dimension_),
        z_(dimension_ + 1),
        low_z_(padded(dimension_ + 1, 16)),
        counts_(planes_ * tree.system().sets()) {}

  Findings below(const Node& node, std::int64_t budget) {
    budget_ = budget;
    vectorised([&] { visit(node); });
    return std::exchange(found_, {});
  }

 private:
  /// A solution costs about as much as this many nodes. Counting it so keeps the findings short.
  static constexpr int nodes_per_solution = 256;

  void visit(const Node& node) {
    double length = 0;
    int row = dimension_;
    for (int depth = 0; depth <= static_cast<int>(node.size()); ++depth, --row) {
      const int z = depth == 0 ? 1 : node[depth - 1];
      const double along = offsets_[row + 1][row] + z * steps_[row][row];
      length += along * along;
      if (is_cut(row, along, length) || !enter(row, z)) return;
    }
    if (row < 0) {
      record();
    } else {
      descend(row, length);
    }
  }

  /// Forms the projection of a node from its parent's, and gives its support.
  float support(int row, float along) {
    Floats* mine = reinterpret_cast<Floats*>(projections_.data() + row * width_);
    const Floats* above = reinterpret_cast<const Floats*>(projections_.data() + (row + 1) * width_);
    const Floats* axis = reinterpret_cast<const Floats*>(tree_.corners_.data() + row * width_);
    const int blocks = tree_.plane_width_ / float_lanes;
    Floats sum{};
    if (planes_ == 1) {
      using Bits [[gnu::vector_size(32)]] = std::int32_t;
      for (int block = 0; block < blocks; ++block) {
        const Floats corner = above[block] + along * axis[block];
        mine[block] = corner;
        sum += reinterpret_cast<Floats>(reinterpret_cast<Bits>(corner) & INT32_MAX);
      }
    } else {
      for (int block = 0, end = planes_ * blocks; block < blocks; ++block) {
        Floats best = mine[block] = above[block] + along * axis[block];
        for (int place = block + blocks; place < end; place += blocks) {
          const Floats corner = above[place] + along * axis[place];
          mine[place] = corner;
          best = corner > best ? corner : best;
        }
        sum += best;
      }
    }
    return ((sum[0] + sum[4]) + (sum[2] + sum[6])) + ((sum[1] + sum[5]) + (sum[3] + sum[7]));
  }

  bool is_cut(int row, double along, double length) {
    return length > tree_.margins_.ball || length > support(row, static_cast<float>(along)) + tree_.margins_.support;
  }

  /// Fixes z. False if the point has a greater image, or a count is out of its range.
  bool enter(int row, int z) {
    z_[row] = z;
    if (!leader_.passes(row, z_.data())) return false;
    low_z_[row] = static_cast<Count>(z);
    for (const Tree::Tally& tally : tree_.settled_by_[row]) {
      // Stale values of z in earlier rows meet only zeros.
      using Lanes [[gnu::vector_size(32), gnu::aligned(2), gnu::may_alias]] = Count;
      Lanes sums{};
      for (int first = row / 16 * 16; first <= dimension_; first += 16) {
        sums += *reinterpret_cast<const Lanes*>(&tally.moves[first]) * *reinterpret_cast<const Lanes*>(&low_z_[first]);
      }
      Count count = 0;
      for (int lane = 0; lane < 16; ++lane) count += sums[lane];
      if (count > tally.size) return false;
      counts_[tally.place] = count;
    }
    add_multiple(offsets_[row], offsets_[row + 1], z, steps_[row], padded(row, 4));
    return true;
  }

  /// The values of z in a row are tried upwards from the middle, and then downwards.
  struct Cursor {
    double length;  ///< Of the node above.
    int first;
    int z;
    int direction;
  };

  Cursor start(int row, double length) const {
    const int first = static_cast<int>(nearest(0.5 - offsets_[row + 1][row] * tree_.inverse_heights_[row]));
    return {length, first, first, 1};
  }

  void descend(int top, double top_length) {
    int row = top;
    Cursor at = start(row, top_length);
    while (true) {
      const int z = at.z;
      at.z += at.direction;
      const double along = offsets_[row + 1][row] + z * steps_[row][row];
      const double length = at.length + along * along;
      if (is_cut(row, along, length)) {
        if (along * at.direction < 0) continue;  // Rounding put the middle on the wrong side of this value.
        if (at.direction > 0) {
          at.z = at.first - 1;
          at.direction = -1;
        } else if (row < top) {
          at = cursors_[++row];
        } else {
          return;
        }
        continue;
      }
      if (!enter(row, z)) continue;
      if (row == 0) {
        record();
      } else if (--budget_ < 0) {
        leave_open(row);
      } else {
        cursors_[row] = at;
        at = start(--row, length);
      }
    }
  }

  [[gnu::noinline]] void leave_open(int row) { found_.open.emplace_back(z_.rbegin() + 1, z_.rend() - row); }

  [[gnu::noinline]] void record() {
    if (!tree_.system().solved_by(counts_)) return;
    budget_ -= nodes_per_solution;
    found_.solutions.push_back(counts_);
  }

  const Tree& tree_;
  const Matrix& steps_;
  Leader leader_;
  int dimension_;
  int planes_;
  int width_;
  std::vector<float> projections_;  ///< For each row of the path, laid out like the corners. Row D+1 is zero.
  Matrix offsets_;                  ///< For each row of the path, what the z fixed so far add along each axis.
  std::vector<Cursor> cursors_;
  std::vector<int> z_;
  std::vector<Count> low_z_;
  Counts counts_;
  std::int64_t budget_ = 0;
  Findings found_;
};

Findings Tree::walk(const Node& node, std::int64_t budget) const { return Walk(*this).below(node, budget); }

}  // namespace oasolve::lattice
