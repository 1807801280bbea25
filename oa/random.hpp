#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "oasolve/bits.hpp"

namespace oasolve {

/// Random numbers that are the same on every machine, which the standard library's distributions are not.
class RandomGenerator {
 public:
  /// Each stream of a seed is a sequence of its own.
  RandomGenerator(std::uint64_t seed, std::uint64_t stream) : state_(scramble(scramble(seed) ^ stream)) {}

  std::uint64_t word() { return scramble(state_++); }

  /// From 0 to count - 1.
  int below(std::size_t count) { return static_cast<int>(word() % count); }

  /// From `least` to `most`.
  int between(int least, int most) { return least + below(most - least + 1); }

  bool one_in(int count) { return below(count) == 0; }

  template <typename Item>
  void shuffle(std::vector<Item>& items) {
    for (std::size_t left = items.size(); left > 1; --left) std::swap(items[left - 1], items[below(left)]);
  }

 private:
  std::uint64_t state_;
};

}  // namespace oasolve
