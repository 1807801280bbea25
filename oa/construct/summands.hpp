#pragma once

#include <algorithm>
#include <vector>

namespace oasolve {

/// Multiples of `step` that work and add up to `total`; none if there are no such. Small ones are preferred, and
/// `works` is never asked about a sum of smaller ones.
template <typename Works>
std::vector<int> summands(int total, int step, Works&& works) {
  std::vector<int> sizes;
  std::vector<int> last_summand(total / step + 1);
  for (int sum = 1; sum <= total / step; ++sum) {
    const auto size = std::find_if(sizes.rbegin(), sizes.rend(), [&](int one) { return last_summand[sum - one] != 0; });
    if (size != sizes.rend()) {
      last_summand[sum] = *size;
    } else if (works(sum * step)) {
      last_summand[sum] = sizes.emplace_back(sum);
    }
  }
  std::vector<int> result;
  for (int sum = total / step; last_summand[sum] != 0; sum -= last_summand[sum]) {
    result.push_back(last_summand[sum] * step);
  }
  return result;
}

}  // namespace oasolve
