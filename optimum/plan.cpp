#include "optimum/plan.hpp"

#include "oa/text/spelling.hpp"
#include "oasolve/error.hpp"
#include "optimum/evidence/evidence.hpp"

namespace oasolve {
namespace {

/// A release that knows no constraints in proofs must not take such a run for a proof among all arrays.
constexpr const char* constrained_command = "gma under constraints";

std::string constraint_key(std::size_t index) { return fmt::format("constraint {}", index + 1); }

}  // namespace

std::optional<ProofPlan> ProofPlan::of(const Manifest& manifest) {
  const auto setting = [&](const char* name) {
    const auto found = manifest.settings.find(name);
    return found == manifest.settings.end() ? std::string() : found->second;
  };
  if (setting("command") != "gma" && setting("command") != constrained_command) return std::nullopt;
  const auto strength = io::whole_number(setting("strength")).value_or(0);
  const std::vector<int> levels = parse_levels(setting("levels"));
  ProofPlan plan{
      Family::make(manifest.family.runs, static_cast<int>(strength), levels, static_cast<int>(levels.size())),
      parse_route(setting("route")).value_or(ProofRoute::automatic)};
  if (plan.route == ProofRoute::enumeration) plan.at_most = parse_entries(setting("at-most"));
  while (manifest.settings.contains(constraint_key(plan.constraints.size()))) {
    plan.constraints.push_back(manifest.settings.at(constraint_key(plan.constraints.size())));
  }
  if (plan.route == ProofRoute::automatic || in_proof_order(plan.family).levels != manifest.family.levels) {
    refuse("the stored proof has a route or levels that this oasolve does not know; use the one that began it");
  }
  return plan;
}

std::map<std::string, std::string> ProofPlan::settings() const {
  std::map<std::string, std::string> all{{"command", "gma"},
                                         {"levels", levels_text(family.levels)},
                                         {"strength", std::to_string(family.strength)},
                                         {"route", std::string(route_name(route))}};
  if (route == ProofRoute::enumeration) all["at-most"] = entries_text(at_most);
  if (!constraints.empty()) all["command"] = constrained_command;
  for (std::size_t i = 0; i < constraints.size(); ++i) all[constraint_key(i)] = constraints[i];
  return all;
}

Family in_proof_order(Family family) {
  std::sort(family.levels.rbegin(), family.levels.rend());
  return family;
}

}  // namespace oasolve
