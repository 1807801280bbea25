#include "search/heuristics/forward/beam_scheduler.hpp"

#include <algorithm>

namespace oasolve {
namespace {

constexpr std::array aims{Aim::pattern, Aim::first_entry, Aim::both, Aim::reach, Aim::reach};

/// For one size of a beam. The upper limit keeps its lists within some tens of megabytes.
constexpr Cost narrow_beam = 2e5;
constexpr Cost widest_beam = 1e8;

}  // namespace

BeamScheduler::BeamScheduler(const Problem& subproblem, EliteSet& elite, Start& start)
    : subproblem_(subproblem),
      elite_(elite),
      start_(start),
      finder_(subproblem, start),
      beam_(subproblem.family(), subproblem.constraints(), finder_, elite, start) {}

Array BeamScheduler::draw(Base base) {
  if (base == Base::root) return subproblem_.family().root();
  const int listed = std::max(subproblem_.family().strength + 1, finder_.min_listed());
  int columns = listed + static_cast<int>(base) - static_cast<int>(Base::first_list);
  const int most = elite_.max_columns() - 1;
  if (base == Base::any_larger && columns < most) columns = start_.random.between(columns, most);
  return elite_.draw_part(std::max(subproblem_.family().strength, std::min(columns, most)), subproblem_);
}

void BeamScheduler::round(Cost length) {
  Kind& kind =
      *std::min_element(kinds_.begin(), kinds_.end(), [](const Kind& a, const Kind& b) { return a.spent < b.spent; });
  const Cost before = spent();
  const Array base = draw(kind.base);
  const Aim aim = before == 0 ? Aim::pattern : aims[start_.random.below(aims.size())];
  const Cost for_a_size = kind.base == Base::any_larger ? narrow_beam : std::min(length / 50, widest_beam);
  beam_.grow(base, aim, {for_a_size, length / 10});
  kind.spent += spent() - before;
}

}  // namespace oasolve
