#include "oa/run_bounds.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <vector>

namespace oasolve {

BigInt run_step(std::span<const int> levels, int strength) {
  std::map<int, std::vector<int>> powers_by_prime;
  for (int rest : levels) {
    for (int prime = 2; rest > 1; ++prime) {
      int power = 1;
      for (; rest % prime == 0; rest /= prime) power *= prime;
      if (power > 1) powers_by_prime[prime].push_back(power);
    }
  }
  BigInt step = 1;
  for (auto& [prime, powers] : powers_by_prime) {
    std::sort(powers.rbegin(), powers.rend());
    powers.resize(std::min<std::size_t>(powers.size(), strength));
    for (const int power : powers) step *= power;
  }
  return step;
}

BigInt model_size(std::span<const int> levels, int order) {
  std::vector<BigInt> by_order(std::min<std::size_t>(order, levels.size()) + 1);
  by_order[0] = 1;
  for (const int count : levels) {
    for (std::size_t j = by_order.size() - 1; j > 0; --j) by_order[j] += by_order[j - 1] * (count - 1);
  }
  return std::accumulate(by_order.begin(), by_order.end(), BigInt(0));
}

BigInt rao_bound(std::span<const int> levels, int strength) {
  strength = std::min(strength, static_cast<int>(levels.size()));
  if (strength % 2 == 0) return model_size(levels, strength / 2);
  // The runs at each level of the largest column have the even strength below.
  std::vector<int> others(levels.begin(), levels.end());
  const auto largest = std::max_element(others.begin(), others.end());
  const int slices = *largest;
  others.erase(largest);
  return slices * model_size(others, strength / 2);
}

}  // namespace oasolve
