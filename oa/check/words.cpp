#include "oa/check/words.hpp"

namespace oasolve::check {

std::vector<std::uint64_t> count_words(int runs, const std::vector<int>& points, int max_length) {
  // sets[j][v] is the number of sets of j of the points so far that have the sum v.
  std::vector sets(max_length + 1, std::vector<std::uint64_t>(runs));
  sets[0][0] = 1;
  for (const int point : points) {
    for (int length = max_length; length > 0; --length) {
      std::uint64_t* const longer = sets[length].data();
      const std::uint64_t* const shorter = sets[length - 1].data();
      for (int sum = 0; sum < runs; ++sum) longer[sum] += shorter[sum ^ point];
    }
  }
  std::vector<std::uint64_t> words(max_length);
  for (int length = 1; length <= max_length; ++length) words[length - 1] = sets[length][0];
  return words;
}

}  // namespace oasolve::check
