#pragma once

#include <bitset>
#include <cstdint>
#include <string>
#include <vector>

/// The search for arrays that a group of run permutations maps to themselves.
namespace oasolve::symmetric {

inline constexpr int max_group_order = 1024;

using Permutation = std::vector<int>;

/// A group by its multiplication table. Element 0 is the identity.
struct GroupTable {
  int order = 1;
  std::vector<std::uint16_t> products = {0};
  std::vector<int> generators = {};
  std::string name = {};  ///< Its structure, where that is known.

  [[nodiscard]] int times(int a, int b) const { return products[a * order + b]; }
  [[nodiscard]] int order_of(int element) const;
  [[nodiscard]] int inverse(int element) const;
};

struct Subgroup {
  std::bitset<max_group_order> members;
  std::vector<int> elements;  ///< The identity comes first.
  std::vector<int> generators;
  std::vector<const Subgroup*> below;  ///< Its listed subgroups, itself among them.

  [[nodiscard]] int order() const { return static_cast<int>(elements.size()); }
  [[nodiscard]] bool contains(const Subgroup& other) const;
  /// Whether the two share more than the identity.
  [[nodiscard]] bool meets(const Subgroup& other) const;
};

/// The left cosets xH in a larger subgroup.
struct Cosets {
  std::vector<int> representatives;  ///< The identity comes first.
  std::vector<int> of;               ///< For each element of the larger subgroup, the number of its coset.
};

/// A group with a list of its subgroups: all of them, or some hundreds where there are more.
class FiniteGroup : public GroupTable {
 public:
  explicit FiniteGroup(GroupTable table);
  FiniteGroup(const FiniteGroup&) = delete;
  FiniteGroup& operator=(const FiniteGroup&) = delete;

  [[nodiscard]] const Subgroup& whole() const { return subgroups_.front(); }
  [[nodiscard]] const Subgroup& trivial() const { return subgroups_[order == 1 ? 0 : 1]; }
  /// Null if it is not listed.
  [[nodiscard]] const Subgroup* find(const std::bitset<max_group_order>& members) const;
  [[nodiscard]] bool is_normal(const Subgroup& subgroup) const;
  [[nodiscard]] Cosets cosets(const Subgroup& larger, const Subgroup& subgroup) const;

  /// What it took to list the subgroups, in about nanoseconds.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  std::vector<Subgroup> subgroups_;
  std::int64_t work_ = 0;
};

/// How a group, or one of its subgroups, permutes some points.
class Action {
 public:
  explicit Action(int group_order = 1) : order_(group_order) {}

  /// The group that the permutations generate, and its action. Throws InputError above `max_group_order`.
  static std::pair<GroupTable, Action> generated_by(const std::vector<Permutation>& generators, int points);

  /// Adds an orbit: the cosets of `stabiliser` in `acting`. Returns their representatives.
  std::vector<int> add_orbit(const FiniteGroup& group, const Subgroup& acting, const Subgroup& stabiliser);

  [[nodiscard]] int points() const { return static_cast<int>(images_.size()) / order_; }
  [[nodiscard]] int operator()(int element, int point) const { return images_[point * order_ + element]; }

 private:
  int order_;
  std::vector<std::uint16_t> images_;
};

}  // namespace oasolve::symmetric
