#include "oa/construct/linear/cyclic.hpp"

#include <cstdint>

namespace oasolve {
namespace {

/// Additions of vectors, in a field of even size. Others take about eight times as long.
constexpr std::int64_t max_additions = 4'000'000;

/// The vectors that are combinations of fewer than `strength` of the chosen ones, and so cannot be chosen.
class Combinations {
 public:
  Combinations(const VectorSpace& space, int strength)
      : space_(space), terms_(space.size(), unreached), by_terms_(strength) {
    terms_[0] = 0;
    by_terms_[0] = {0};
  }

  [[nodiscard]] bool has(int v) const { return terms_[v] != unreached; }
  [[nodiscard]] std::int64_t additions() const { return additions_; }

  void choose(int v) {
    for (int terms = static_cast<int>(by_terms_.size()) - 1; terms > 0; --terms) {
      for (int scalar = 1; scalar < space_.scalars(); ++scalar) {
        const int multiple = space_.times(scalar, v);
        for (const int shorter : by_terms_[terms - 1]) reach(space_.plus(shorter, multiple), terms);
        additions_ += static_cast<std::int64_t>(by_terms_[terms - 1].size()) + 1;
      }
    }
  }

  void clear() {
    for (std::size_t terms = 1; terms < by_terms_.size(); ++terms) {
      for (const int v : by_terms_[terms]) terms_[v] = unreached;
      by_terms_[terms].clear();
    }
  }

 private:
  static constexpr std::uint8_t unreached = 255;

  void reach(int v, int terms) {
    if (terms_[v] <= terms) return;
    terms_[v] = terms;
    by_terms_[terms].push_back(v);
  }

  const VectorSpace& space_;
  std::vector<std::uint8_t> terms_;
  std::vector<std::vector<int>> by_terms_;
  std::int64_t additions_ = 0;
};

}  // namespace

std::vector<int> cyclic_vectors(const VectorSpace& space, int count, int strength) {
  const int q = space.scalars();
  const int top = space.size() / q;
  Combinations combinations(space, strength);
  std::vector<int> powers;
  // x^n is `remainder`. One with few terms gives a short word at once, so begin with those that have many.
  for (int remainder = space.size() - 1; remainder > 0; --remainder) {
    if (remainder % q == 0) continue;
    if (combinations.additions() * (q % 2 == 0 ? 1 : 8) > max_additions) break;
    combinations.clear();
    powers.clear();
    for (int power = 1; !combinations.has(power);) {
      powers.push_back(power);
      if (static_cast<int>(powers.size()) == count) return powers;
      combinations.choose(power);
      power = space.plus(power % top * q, space.times(power / top, remainder));
    }
  }
  return {};
}

}  // namespace oasolve
