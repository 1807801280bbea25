#include "oa/construct/linear/vector_space.hpp"

namespace oasolve {

int VectorSpace::plus_by_digits(int u, int v) const {
  const int q = scalars();
  int sum = 0;
  for (int place = 1; u > 0 || v > 0; place *= q, u /= q, v /= q) sum += place * field_.plus(u % q, v % q);
  return sum;
}

int VectorSpace::times(int scalar, int v) const {
  if (scalar == 1) return v;
  const int q = scalars();
  int product = 0;
  for (int place = 1; v > 0; place *= q, v /= q) product += place * field_.times(scalar, v % q);
  return product;
}

void VectorSpace::translate(int u, std::vector<int>& sums) const {
  sums.resize(size_);
  sums[0] = 0;
  for (int place = 1; place < size_; place *= scalars(), u /= scalars()) {
    for (int digit = scalars() - 1; digit >= 0; --digit) {
      const int high = place * field_.plus(u % scalars(), digit);
      for (int low = 0; low < place; ++low) sums[digit * place + low] = high + sums[low];
    }
  }
}

void VectorSpace::widen(std::vector<int>& subspace, int v) const {
  const std::size_t before = subspace.size();
  subspace.reserve(before * scalars());
  for (int scalar = 1; scalar < scalars(); ++scalar) {
    const int multiple = times(scalar, v);
    for (std::size_t i = 0; i < before; ++i) subspace.push_back(plus(subspace[i], multiple));
  }
}

Array VectorSpace::array_of(const std::vector<std::vector<int>>& subspaces) const {
  const int q = scalars();
  Array array(size_);
  std::vector<int> values(size_);
  for (const std::vector<int>& subspace : subspaces) {
    std::vector<Level> entries(size_);
    for (std::size_t weight = 1; weight < subspace.size(); weight *= q) {
      for (int place = 1, v = subspace[weight]; place < size_; place *= q, v /= q) {
        for (int form = place; form < place * q; ++form) {
          values[form] = field_.plus(values[form % place], field_.times(form / place, v % q));
        }
      }
      for (int form = 0; form < size_; ++form) entries[form] += weight * values[form];
    }
    array.append_entries(static_cast<int>(subspace.size()), entries);
  }
  return array;
}

}  // namespace oasolve
