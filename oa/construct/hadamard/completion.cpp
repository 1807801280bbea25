// The rows of a Hadamard matrix of order n differ in n/2 places. So the given columns fix the distance between any two
// rows of the missing ones, and the search takes one row after the other.

#include "oa/construct/hadamard/completion.hpp"

#include <numeric>

#include "oa/construct/tabulate.hpp"

namespace oasolve {
namespace {

class CompletionSearch {
 public:
  CompletionSearch(const Array& given, int missing, RandomGenerator& random)
      : given_(given.rows()), candidates_(std::size_t{1} << missing) {
    std::iota(candidates_.begin(), candidates_.end(), 0);
    random.shuffle(candidates_);
  }

  bool extend() {
    const std::size_t next = rows.size();
    if (next == given_.size()) return true;
    if (--steps_left_ < 0) return false;
    std::vector<int> distances(next, static_cast<int>(given_.size()) / 2);
    for (std::size_t row = 0; row < next; ++row) {
      for (std::size_t c = 0; c < given_[row].size(); ++c) distances[row] -= given_[row][c] ^ given_[next][c];
    }
    for (const Word candidate : candidates_) {
      std::size_t row = 0;
      while (row < next && popcount(candidate ^ rows[row]) == distances[row]) ++row;
      if (row < next) continue;
      rows.push_back(candidate);
      if (extend()) return true;
      rows.pop_back();
      if (steps_left_ < 0) break;
    }
    return false;
  }

  std::vector<Word> rows;

 private:
  std::vector<std::vector<int>> given_;
  std::vector<Word> candidates_;
  int steps_left_ = 300;
};

}  // namespace

std::optional<Array> hadamard_completion(const Array& given, RandomGenerator& random) {
  constexpr int max_missing = 12;
  const int missing = given.runs() - given.columns();
  if (missing > max_missing) return std::nullopt;
  CompletionSearch search(given, missing, random);
  if (!search.extend()) return std::nullopt;
  return tabulate(given.runs(), missing, 2, [&](int row, int column) { return search.rows[row] >> column & 1; });
}

}  // namespace oasolve
