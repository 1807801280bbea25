#include "cp/branchers/coset_tree.hpp"

#include <numeric>

namespace oasolve {

CosetTree::CosetTree(Group group, int points, std::size_t max_images)
    : points_(points), max_images_(max_images), stabiliser_(std::move(group)), nodes_{{0}}, images_(points) {
  std::iota(images_.begin(), images_.end(), 0);
  transversals_.reserve(points);
}

void CosetTree::extend_chain(int last_point) {
  for (int point = static_cast<int>(transversals_.size()); point <= last_point; ++point) {
    std::vector<Permutation>& found = transversals_.emplace_back();
    if (!stabiliser_.moves(point)) continue;
    std::vector<bool> reached(points_);
    reached[point] = true;
    found.emplace_back(images_.begin(), images_.begin() + points_);
    for (std::size_t next = 0; next < found.size() && chain_entries_ < max_images_; ++next) {
      for (const Permutation& generator : stabiliser_.generators()) {
        if (reached[generator[found[next][point]]]) continue;
        Permutation longer = found[next];
        for (int& image : longer) image = generator[image];
        reached[longer[point]] = true;
        found.push_back(std::move(longer));
        chain_entries_ += points_;
      }
    }
    known_order_ *= static_cast<double>(found.size());
    found.erase(found.begin());
    stabiliser_ = chain_entries_ < max_images_ ? stabiliser_.stabiliser(point) : Group();
  }
}

CosetTree::Nodes CosetTree::split(int node, int point) {
  const std::vector<Permutation>& transversal = transversals_[point];
  if (nodes_[node].first_child == 0) {
    const int own = nodes_[node].images;
    // A node that is left whole here must never split at a later point, and it cannot: the memory only fills up.
    if (images_.size() >= max_images_ && !holds_identity(node)) return {node, node + 1};
    nodes_[node].first_child = static_cast<int>(nodes_.size());
    nodes_.push_back({own});
    std::size_t at = images_.size();
    images_.resize(at + transversal.size() * points_);
    for (const Permutation& element : transversal) {
      nodes_.push_back({static_cast<int>(at)});
      for (const int image : element) images_[at++] = images_[own + image];
    }
  }
  const int first = nodes_[node].first_child;
  return {first, first + 1 + static_cast<int>(transversal.size())};
}

}  // namespace oasolve
