#include "design/fewest_runs.hpp"

#include "oasolve/family.hpp"

namespace oasolve {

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
    open.push_back(static_cast<int>(runs.get_si()));
  }

  std::optional<Design> design;
  for (auto runs = open.rbegin(); runs != open.rend(); ++runs) {
    std::optional<Design> found = search_briefly(search, *runs);
    if (!found) break;
    design = std::move(found);
  }
  if (!design && reached) design = sizes.at_hand(*reached);
  return design ? std::optional(polished(search, std::move(*design))) : std::nullopt;
}

}  // namespace oasolve
