#include "search/symmetric/finite_group.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <unordered_set>

#include "oasolve/error.hpp"

namespace oasolve::symmetric {
namespace {

constexpr std::size_t max_listed_subgroups = 400;

/// The subgroup that `start` and one more element generate, as a union of right cosets of `start`.
Subgroup joined(const GroupTable& group, const Subgroup& start, int element) {
  Subgroup result{start.members, start.elements, start.generators, {}};
  result.generators.push_back(element);
  for (std::size_t coset = 0; coset < result.elements.size(); coset += start.elements.size()) {
    for (const int generator : result.generators) {
      const int next = group.times(result.elements[coset], generator);
      if (result.members[next]) continue;
      for (const int member : start.elements) {
        result.elements.push_back(group.times(member, next));
        result.members[result.elements.back()] = true;
      }
    }
  }
  return result;
}

}  // namespace

int GroupTable::order_of(int element) const {
  int count = 1;
  for (int power = element; power != 0; power = times(power, element)) ++count;
  return count;
}

int GroupTable::inverse(int element) const {
  int power = element;
  while (times(power, element) != 0) power = times(power, element);
  return power;
}

bool Subgroup::contains(const Subgroup& other) const {
  return std::all_of(other.generators.begin(), other.generators.end(), [&](int element) { return members[element]; });
}

bool Subgroup::meets(const Subgroup& other) const {
  return std::any_of(other.elements.begin() + 1, other.elements.end(), [&](int element) { return members[element]; });
}

FiniteGroup::FiniteGroup(GroupTable table) : GroupTable(std::move(table)) {
  std::unordered_set<std::bitset<max_group_order>> seen;
  const auto list = [&](Subgroup subgroup) {
    work_ += 200 + 3 * subgroup.order();
    const bool fresh = seen.insert(subgroup.members).second;
    if (fresh) subgroups_.push_back(std::move(subgroup));
    return fresh;
  };
  const Subgroup identity{1, {0}, {}, {}};
  Subgroup all = identity;
  for (const int generator : generators) all = joined(*this, all, generator);
  list(std::move(all));
  list(identity);

  // Every subgroup is a join of cyclic ones.
  std::vector<int> cyclic;
  for (int element = 1; element < order; ++element) {
    if (list(joined(*this, identity, element))) cyclic.push_back(element);
  }
  for (std::size_t next = 2; next < subgroups_.size() && subgroups_.size() < max_listed_subgroups; ++next) {
    std::bitset<max_group_order> tried = subgroups_[next].members;
    for (const int element : cyclic) {
      if (tried[element]) continue;
      for (const int member : subgroups_[next].elements) {
        tried[times(member, element)] = tried[times(element, member)] = true;
      }
      list(joined(*this, subgroups_[next], element));
    }
  }
  for (Subgroup& larger : subgroups_) {
    for (const Subgroup& smaller : subgroups_) {
      if (larger.contains(smaller)) larger.below.push_back(&smaller);
    }
    work_ += 3 * std::ssize(subgroups_);
  }
}

const Subgroup* FiniteGroup::find(const std::bitset<max_group_order>& members) const {
  for (const Subgroup& subgroup : subgroups_) {
    if (subgroup.members == members) return &subgroup;
  }
  return nullptr;
}

bool FiniteGroup::is_normal(const Subgroup& subgroup) const {
  for (const int generator : generators) {
    const int back = inverse(generator);
    for (const int member : subgroup.generators) {
      if (!subgroup.members[times(times(generator, member), back)]) return false;
    }
  }
  return true;
}

Cosets FiniteGroup::cosets(const Subgroup& larger, const Subgroup& subgroup) const {
  Cosets result{{}, std::vector(order, -1)};
  for (const int element : larger.elements) {
    if (result.of[element] >= 0) continue;
    for (const int member : subgroup.elements) {
      result.of[times(element, member)] = static_cast<int>(result.representatives.size());
    }
    result.representatives.push_back(element);
  }
  return result;
}

std::pair<GroupTable, Action> Action::generated_by(const std::vector<Permutation>& generators, int points) {
  std::vector<Permutation> elements(1, Permutation(points));
  std::iota(elements[0].begin(), elements[0].end(), 0);
  std::map<Permutation, int> numbers{{elements[0], 0}};
  // Each element is a generator times an earlier one, which gives its row of the table from the earlier row.
  std::vector<std::pair<std::size_t, std::size_t>> factors(1);
  std::vector<std::vector<int>> generator_rows(generators.size());
  for (std::size_t earlier = 0; earlier < elements.size(); ++earlier) {
    for (std::size_t generator = 0; generator < generators.size(); ++generator) {
      Permutation product = elements[earlier];
      for (int& image : product) image = generators[generator][image];
      const auto [place, fresh] = numbers.try_emplace(product, static_cast<int>(elements.size()));
      generator_rows[generator].push_back(place->second);
      if (!fresh) continue;
      if (elements.size() == max_group_order) {
        refuse("`group` generates more than {} permutations, which is the limit; give a subgroup", max_group_order);
      }
      elements.push_back(std::move(product));
      factors.emplace_back(generator, earlier);
    }
  }

  const int order = static_cast<int>(elements.size());
  GroupTable table{.order = order, .products = std::vector<std::uint16_t>(order * order)};
  std::iota(table.products.begin(), table.products.begin() + order, 0);
  for (int a = 1; a < order; ++a) {
    const auto [generator, earlier] = factors[a];
    for (int b = 0; b < order; ++b) {
      table.products[a * order + b] = generator_rows[generator][table.products[earlier * order + b]];
    }
  }
  for (const std::vector<int>& row : generator_rows) {
    if (row.front() != 0) table.generators.push_back(row.front());
  }
  Action action(order);
  for (int point = 0; point < points; ++point) {
    for (const Permutation& element : elements) action.images_.push_back(element[point]);
  }
  return {std::move(table), std::move(action)};
}

std::vector<int> Action::add_orbit(const FiniteGroup& group, const Subgroup& acting, const Subgroup& stabiliser) {
  Cosets cosets = group.cosets(acting, stabiliser);
  const int first = points();
  images_.resize(images_.size() + cosets.representatives.size() * order_);
  std::uint16_t* row = &images_[first * order_];
  for (const int representative : cosets.representatives) {
    for (const int element : acting.elements) row[element] = first + cosets.of[group.times(element, representative)];
    row += order_;
  }
  return std::move(cosets.representatives);
}

}  // namespace oasolve::symmetric
