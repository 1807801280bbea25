#pragma once

#include "oasolve/types/symmetric.hpp"
#include "search/symmetric/tabu.hpp"

namespace oasolve::symmetric {

/// A frame, and the best orbits that have been found for it. Their columns have the strength.
class GrowingArray {
 public:
  /// The goal outlives it.
  GrowingArray(const Goal& goal, Frame frame);

  /// Drops some of the orbits and adds others, and keeps the outcome unless it is worse. Throws Stopped.
  void regrow(OrbitMethod method, Effort& effort);

  [[nodiscard]] std::int64_t work() const { return work_; }
  /// About how much memory its orbits hold.
  [[nodiscard]] std::size_t words() const;
  [[nodiscard]] const Frame& frame() const { return frame_; }
  [[nodiscard]] const std::vector<Orbit>& orbits() const { return orbits_; }
  [[nodiscard]] Array array() const { return array_with(orbits_); }

  /// The degrees of freedom of the goal's columns that it lacks.
  [[nodiscard]] int shortfall() const { return shortfall_; }

 private:
  using Space = std::shared_ptr<const OrbitSpace>;

  void regrow_by_tabu(std::int64_t list_work, Effort& effort);
  void regrow_by_model(Effort& effort);
  [[nodiscard]] Array array_with(const std::vector<Orbit>& orbits) const;
  [[nodiscard]] ColumnCounts missing_with(const std::vector<Orbit>& orbits) const;
  [[nodiscard]] std::pair<std::vector<Orbit>, std::vector<Orbit>> without_some(std::size_t count,
                                                                               RandomGenerator& random) const;
  void add_from_list(const Space& space, int missing, std::int64_t work, std::vector<Orbit>& grown,
                     std::vector<MovingOrbit>& moving, Effort& effort) const;
  void add_orbit(const Space& space, std::vector<Orbit>& grown, std::vector<MovingOrbit>& moving, Effort& effort) const;
  Space draw_possible_space(int levels, int max_length, bool prefer_long, Effort& effort);
  Space draw_space(int levels, int max_length, bool prefer_long, Effort& effort) const;
  void offer(std::vector<Orbit> orbits);

  const Goal* goal_;
  Frame frame_;
  ColumnCounts wanted_;  ///< Beside the frame's columns.
  std::uint64_t tabu_calls_ = 0;
  std::int64_t work_ = 0;
  std::int64_t list_work_ = 0;
  std::int64_t model_work_ = 0;
  bool moves_all_ = false;  ///< In this call, a new two-level orbit may also move those with more levels.
  int patience_ = 0;        ///< Of tabu search, in this call.
  /// For each shape that was tried alone, the patience with which that last failed, or -1 once it has worked.
  std::map<std::pair<const Subgroup*, std::vector<const Subgroup*>>, int> failed_at_;
  std::size_t model_drops_ = 1;
  std::vector<Orbit> orbits_;
  int shortfall_ = 0;
};

}  // namespace oasolve::symmetric
