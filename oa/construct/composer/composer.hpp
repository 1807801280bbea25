#pragma once

#include "oa/construct/planner/planner.hpp"

namespace oasolve {

/// In the order in which they are tried.
std::span<const CompositionRule> composition_rules();

/// Finds a way to build an orthogonal array with any mix of levels, by rules that take stored arrays, and smaller ones
/// that it builds in turn. It remembers what it has found, so keep one for related requests.
/// Its arrays are not checked: check the columns that you keep. A strength above the number of columns counts as that
/// number.
class Composer {
 public:
  /// `more` adds to the stored ingredients. Once the stop is requested, every function throws Stopped.
  explicit Composer(const Stop* stop = nullptr, const IngredientSupply& more = {});
  Composer(const Composer&) = delete;
  Composer& operator=(const Composer&) = delete;

  bool can_make(int runs, std::span<const int> levels, int strength);

  /// An array that has columns with these levels, in any order, and often spare ones of the same strength. Each call
  /// takes the next of the ways. can_make() is true.
  Array make_with_spares(int runs, std::span<const int> levels, int strength);

  /// Just the columns asked for, in their order.
  Array make(int runs, std::span<const int> levels, int strength);

  /// Where the array that was made last comes from, as a phrase: "a Hadamard matrix".
  [[nodiscard]] const std::string& last_origin() const { return last_origin_; }

  [[nodiscard]] Planner& planner() { return planner_; }

 private:
  Planner planner_;
  RandomGenerator random_{1, 0};
  std::uint64_t turn_ = random_.word();
  std::string last_origin_;
};

}  // namespace oasolve
