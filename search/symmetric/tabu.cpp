// Each step makes the move that leaves the least defect, even if that is more than now. The variable may then not move
// again for a few steps, unless that gives a new best (Glover 1989).

#include "search/symmetric/tabu.hpp"

#include <algorithm>
#include <limits>

#include "search/symmetric/defect.hpp"

namespace oasolve::symmetric {

bool reach_strength(const Frame& frame, std::vector<MovingOrbit>& orbits, std::size_t first_moving, int strength,
                    int patience, Effort& effort, const std::function<bool()>& go_on) {
  Defect defect(frame, orbits, strength);
  std::int64_t now = defect.with_last();
  std::int64_t best = now;
  std::vector<std::vector<int>> free_from(orbits.size());
  int variables = 0;
  for (std::size_t orbit = first_moving; orbit < orbits.size(); ++orbit) {
    free_from[orbit].resize(orbits[orbit].space().variables());
    variables += orbits[orbit].space().variables();
  }
  const int max_tenure = 5 + std::min(variables / 16, 12);

  for (int step = 0, last_gain = 0; step - last_gain < patience || now == 0; ++step) {
    if (now == 0) {
      effort.work += defect.take_work();
      if (!go_on || !go_on()) break;
      last_gain = step;
    }
    effort.stop.throw_if_requested();
    std::int64_t least = std::numeric_limits<std::int64_t>::max();
    std::size_t chosen_orbit = 0;
    int chosen_move = 0;
    int ties = 0;
    for (std::size_t orbit = first_moving; orbit < orbits.size(); ++orbit) {
      const MovingOrbit& moving = orbits[orbit];
      const std::int64_t* sums = defect.by_lane(orbit);
      const int moves = moving.moves();
      const std::int64_t length = moving.space().length;
      const std::int64_t rest = now - sums[moves] * length;
      for (int move = 0; move < moves; ++move) {
        const std::int64_t after = rest + sums[move] * length;
        if (after > least) [[likely]]
          continue;
        if (after >= best && free_from[orbit][moving.variable_of(move)] > step) continue;
        ties = after < least ? 1 : ties + 1;
        if (ties > 1 && !effort.random.one_in(ties)) continue;
        least = after;
        chosen_orbit = orbit;
        chosen_move = move;
      }
    }
    if (ties == 0) continue;
    MovingOrbit& moved = orbits[chosen_orbit];
    free_from[chosen_orbit][moved.variable_of(chosen_move)] = step + 2 + effort.random.below(max_tenure);
    moved.make(chosen_move);
    defect.update(chosen_orbit);
    effort.work += 100 + moved.space().size() * (10 + moved.layout().lanes / 8);
    now = least;
    if (now < best) {
      best = now;
      last_gain = step;
    }
  }
  effort.work += 1000 + defect.take_work();
  return now == 0;
}

}  // namespace oasolve::symmetric
