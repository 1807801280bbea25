#pragma once

#include <unordered_set>

#include "search/symmetric/tabu.hpp"

namespace oasolve::symmetric {

/// Orbits with one number of levels, each of which can be added to a parent by itself. A list of L orbits holds about
/// L²/2 pairs, so some that fit together turn up much sooner than in a search for one after the other.
class OrbitList {
 public:
  OrbitList(Array parent, int strength) : array_(std::move(parent)), strength_(strength) {}

  /// Each column of the orbit keeps the parent's strength. Unless `checked`, they need not do so together.
  /// Returns whether the orbit fits and is new.
  bool add(const std::shared_ptr<const OrbitSpace>& space, const std::vector<int>& values, bool checked,
           Effort& effort);

  [[nodiscard]] std::size_t size() const { return members_.size(); }

  struct Choice {
    std::vector<Orbit> orbits;
    bool exhaustive = true;  ///< No other orbits of the list supply more.
  };

  /// The orbits that together supply the most of the `missing` columns, as far as about `max_work` shows. Only with
  /// `spares` may they have more. Throws Stopped.
  Choice choose(int missing, bool spares, std::int64_t max_work, Effort& effort);

 private:
  struct Member {
    std::shared_ptr<const OrbitSpace> space;
    std::size_t values;  ///< Where they start in `values_`,
    std::size_t masks;   ///< and in `masks_`.
  };
  class Chooser;

  void append(const Member& member);
  void remove(const Member& member);
  bool fits(const Member& member, Effort& effort);

  Array array_;
  int strength_;
  std::vector<Member> members_;
  std::vector<int> values_;
  std::vector<Word> masks_;
  std::unordered_set<std::uint64_t> hashes_;
};

}  // namespace oasolve::symmetric
