#pragma once

#include <vector>

#include "symmetry/group.hpp"

namespace oasolve {

/// The elements of a group as a tree, which grows as it is walked. A node at depth d is a coset: the elements that
/// agree on the points before d. Its children differ in the image of d. Only the depths with several children have
/// nodes.
///
/// The memory is limited, so the tree of a huge group lacks some branches. All that it holds are elements of the group.
class CosetTree {
 public:
  static constexpr int root = 0;

  /// The numbers of some nodes, from `first` up to but without `end`.
  struct Nodes {
    int first;
    int end;
  };

  /// It stores about `max_images` images of points for the transversals, and as many for the elements of the nodes.
  CosetTree(Group group, int points, std::size_t max_images);

  /// The product of the branchings down to the greatest depth that has been asked for.
  [[nodiscard]] double known_order() const { return known_order_; }

  /// The image under one element of the coset. The first child of a node has the node's own element.
  [[nodiscard]] int image(int node, int point) const { return images_[nodes_[node].images + point]; }
  [[nodiscard]] bool holds_identity(int node) const { return nodes_[node].images == 0; }

  /// The cosets into which a node at depth `point` splits. That may be just the node itself.
  Nodes children(int node, int point) {
    if (point >= static_cast<int>(transversals_.size())) extend_chain(point);
    return transversals_[point].empty() ? Nodes{node, node + 1} : split(node, point);
  }

 private:
  struct Node {
    int images;  ///< Where its element starts in `images_`.
    int first_child = 0;
  };

  void extend_chain(int last_point);
  Nodes split(int node, int point);

  int points_;
  std::size_t max_images_;
  double known_order_ = 1;
  Group stabiliser_;  ///< Of the points that have their transversals.
  /// For each point, elements that fix the points before it: one for each other point that it can then be taken to.
  std::vector<std::vector<Permutation>> transversals_;
  std::size_t chain_entries_ = 0;
  std::vector<Node> nodes_;
  std::vector<int> images_;
};

}  // namespace oasolve
