#include "design/fewest_runs.hpp"

#include <array>
#include <map>

#include "oasolve/family.hpp"

namespace oasolve {
namespace {

/// At each stage, the search gives up on the smaller sizes after so many failures.
constexpr std::array<int, FirstDesign::stages> max_failures{8, 4, 3, 2};

/// In the least of these rising sizes that the search reaches. All get their first stage before any gets its second,
/// and a size in which the columns do not come close gets no second.
std::optional<Design> in_an_open_size(const DesignSearch& search, const std::vector<int>& open) {
  const bool timed = search.search_time != nullptr;
  const Stop stop(&search.stop, timed ? std::optional(search.search_time->seconds_left() / 2) : std::nullopt);
  std::map<int, FirstDesign, std::greater<>> searches;
  for (const int runs : open) searches.try_emplace(runs, search, runs);
  std::optional<Design> design;
  for (int stage = 0; (timed || stage < FirstDesign::stages) && !searches.empty() && !stop.requested(); ++stage) {
    int failures = 0;
    for (auto next = searches.begin(); next != searches.end() && !stop.requested();) {
      auto& [runs, first] = *next;
      if (failures == max_failures[std::min(stage, FirstDesign::stages - 1)]) {
        searches.erase(next, searches.end());
        break;
      }
      Attempt attempt = stage == 1 ? settle_quickly(search, runs) : Attempt();
      if (!attempt.design && !attempt.impossible) attempt = first.run_stage(stage, stop);
      if (attempt.design) {
        design = std::move(attempt.design);
        next = searches.erase(searches.begin(), std::next(next));
        continue;
      }
      if (attempt.impossible) search.sizes.rule_out(runs, *attempt.impossible);
      failures += attempt.impossible ? 0 : 1;
      next =
          attempt.impossible || (stage == 0 && !timed && !first.comes_close()) ? searches.erase(next) : std::next(next);
    }
  }
  return design;
}

}  // namespace

int first_open_size(const DesignSearch& search, int from, int to) {
  constexpr int max_proofs = 8;
  Sizes& sizes = search.sizes;
  BigInt runs = sizes.first_allowed(from);
  for (int proofs = 0; runs < to && proofs < max_proofs; ++proofs, runs = sizes.first_allowed(runs + 1)) {
    const int size = static_cast<int>(runs.get_si());
    if (sizes.reached(size)) break;
    const std::optional<std::string> reason = settle_quickly(search, size).impossible;
    if (!reason) break;
    sizes.rule_out(size, *reason);
  }
  return runs < to ? static_cast<int>(runs.get_si()) : to;
}

std::optional<Design> design_with_fewest_runs(const DesignSearch& search, int min_runs) {
  Sizes& sizes = search.sizes;
  const std::optional<int> reached = sizes.first_reached(min_runs, max_design_runs);
  const int end = std::min(reached.value_or(max_design_runs), most_solver_runs + 1);
  std::vector<int> open;
  for (BigInt runs = first_open_size(search, min_runs, end); runs < end; runs = sizes.first_allowed(runs + 1)) {
    if (FirstDesign::can_take(sizes.spec(), static_cast<int>(runs.get_si())))
      open.push_back(static_cast<int>(runs.get_si()));
  }
  std::optional<Design> design = in_an_open_size(search, open);
  if (!design && reached) design = sizes.at_hand(*reached);
  return design ? std::optional(polished(search, std::move(*design))) : std::nullopt;
}

}  // namespace oasolve
