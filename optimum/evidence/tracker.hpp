#pragma once

#include <cstdint>
#include <mutex>
#include <optional>

#include "oasolve/constraint.hpp"
#include "oasolve/family.hpp"
#include "oasolve/types/optimum.hpp"

namespace oasolve {

/// The best array so far and the highest lower bound so far. Every route only adds to these two, and the status follows
/// from them alone: GMA is proved when they meet, and no array exists when the bound rules the strength out.
/// Any thread may call any member.
class OptimumTracker {
 public:
  /// With constraints, all of them hereditary, everything here is about the arrays that satisfy them.
  explicit OptimumTracker(Family family, Optimum known = {}, Constraints constraints = {})
      : family_(std::move(family)), constraints_(std::move(constraints)), known_(std::move(known)) {}

  [[nodiscard]] const Family& family() const { return family_; }
  [[nodiscard]] const Constraints& constraints() const { return constraints_; }

  /// Takes an array that has the family's size and strength, with its columns in any order, if it has a lower
  /// pattern, or the same pattern and less aliasing.
  void offer(const Array& array);

  /// No array with these runs and levels, of any strength, has a pattern that begins with less.
  void raise(ScaledGwp lower_bound, Evidence proof);

  /// The array has GMA, with this many classes if they were counted. It may be too weak for the family.
  void prove(const Array& array, std::optional<std::uint64_t> classes, const Evidence& proof);

  /// Throws CheckError if an array lies below the bound.
  [[nodiscard]] Optimum answer() const;

  [[nodiscard]] bool settled() const { return answer().status != Optimum::Status::best_known; }

 private:
  const Family family_;
  const Constraints constraints_;
  mutable std::mutex mutex_;
  Optimum known_;
};

}  // namespace oasolve
