#pragma once

#include <deque>
#include <functional>
#include <mutex>
#include <vector>

#include "oa/construct/composer/constructed_arrays.hpp"
#include "oasolve/family.hpp"
#include "search/heuristics/starts.hpp"

namespace oasolve {

/// The large arrays that backward search takes its columns from. They are made when they are first needed, and
/// always in the same order.
class Sources {
 public:
  /// The arrays as they are, except that a Hadamard matrix stands for all its saturated arrays.
  explicit Sources(std::vector<Array> arrays);

  /// What the constructions give for the family's runs and levels, at any strength from 2: a projection may be
  /// stronger than its source. With two levels, switching adds saturated arrays and fold-overs.
  /// There are none if no array has the levels of more columns than the strength. Throws Stopped.
  explicit Sources(const Family& family, const Stop* stop = nullptr);

  /// Every other start takes the next array in turn. The rest favour the early ones, which have the most symmetry
  /// and often the best projections. There must be one. Safe from any thread.
  const Array& pick(Start& start);

  /// The greatest columns_supplied() among the arrays made so far. Switching gives none that is wider.
  [[nodiscard]] int max_columns(std::span<const int> wanted);

 private:
  /// Gives some more arrays, or none at the end.
  using Supply = std::function<std::vector<Array>(const Stop&)>;

  const Array& at(std::uint64_t index, const Stop& stop);

  std::mutex mutex_;
  std::deque<Array> arrays_;
  std::deque<Supply> supplies_;  ///< They take turns.
};

}  // namespace oasolve
