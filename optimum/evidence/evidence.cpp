// The words for each kind of evidence. A new alternative does not compile until it has its words here.

#include "optimum/evidence/evidence.hpp"

#include <algorithm>
#include <array>

#include "oa/text/comma_list.hpp"
#include "oasolve/error.hpp"

namespace oasolve {
namespace {

constexpr std::array<std::string_view, 4> route_names{"auto", "delsarte", "projections", "enumeration"};

struct Wording {
  std::string route;
  std::string how;
  std::vector<std::string> assumes = {};
};

Wording words_for(const CountingBound& bound) { return {"bound", bound.reason}; }

Wording words_for(const DelsarteBound& bound) {
  return {"delsarte", bound.all_entries ? "Delsarte's linear programming bound, in exact arithmetic"
                                        : "counting, and Delsarte's bound as far as it was solved"};
}

Wording words_for(const ProjectionProof& proof) {
  return {"projections",
          "all projections of all saturated arrays",
          {"Verheiden's theorem (1978), by which N-7 orthogonal columns complete to a Hadamard matrix",
           fmt::format("the published number of classes of Hadamard matrices of order {}, which is {}", proof.runs,
                       proof.hadamard_classes)}};
}

Wording words_for(const EnumerationProof& proof) {
  const bool bounded = std::ssize(proof.at_most) > proof.strength + (proof.min_j ? 1 : 0);
  std::string how = fmt::format("an enumeration of the arrays with strength {}", proof.strength);
  if (proof.min_j) how += fmt::format("{} {}", bounded ? "," : " and", proof.two_level ? "minimal J" : "even cells");
  if (bounded) {
    how += fmt::format(" and A{} at most {}/{}", proof.at_most.size(), proof.at_most.back().get_str(),
                       proof.runs * proof.runs);
  }
  return {"enumeration", proof.found_none ? how + ", which finds none" : how};
}

Wording words_for(const CatalogProof& proof) {
  return {"catalog",
          proof.route ? fmt::format("the catalog, from {}: {}", proof.by, proof.how)
                      : fmt::format("only a citation: {} proved it, and oasolve has not repeated that proof", proof.by),
          proof.assumes};
}

Wording wording(const Evidence& evidence) {
  return std::visit([](const auto& alternative) { return words_for(alternative); }, evidence);
}

}  // namespace

std::string route_name(const Evidence& evidence) { return wording(evidence).route; }

std::string describe(const Evidence& evidence) { return wording(evidence).how; }

bool only_cited(const Evidence& evidence) {
  const auto* entry = std::get_if<CatalogProof>(&evidence);
  return entry != nullptr && !entry->route;
}

bool Optimum::weak_gma_proved() const {
  const auto entries = std::min(std::ssize(pattern), static_cast<std::ptrdiff_t>(strength(pattern)) + 1);
  return array && std::ssize(lower_bound) >= entries &&
         std::equal(pattern.begin(), pattern.begin() + entries, lower_bound.begin());
}

ScaledGwp Optimum::leading_bound() const {
  const auto first = lower_bound.begin();
  const auto same = std::mismatch(first, lower_bound.end(), pattern.begin(), pattern.end()).first - first;
  const auto entries = std::max<std::ptrdiff_t>(same, strength(lower_bound)) + 1;
  return {first, first + std::min(entries, std::ssize(lower_bound))};
}

std::vector<std::string> Optimum::assumes() const {
  std::vector<std::string> facts = proof ? wording(*proof).assumes : std::vector<std::string>();
  if (!counted_by) return facts;
  for (const std::string& fact : wording(*counted_by).assumes) {
    if (std::count(facts.begin(), facts.end(), fact) == 0) facts.push_back("for the number of classes, " + fact);
  }
  return facts;
}

std::string_view route_name(ProofRoute route) { return route_names.at(static_cast<std::size_t>(route)); }

std::optional<ProofRoute> parse_route(std::string_view name) {
  const auto index = std::find(route_names.begin(), route_names.end(), name) - route_names.begin();
  return index < std::ssize(route_names) ? std::optional(static_cast<ProofRoute>(index)) : std::nullopt;
}

std::string entries_text(const ScaledGwp& entries) {
  std::string text;
  for (const BigInt& entry : entries) text += fmt::format("{}{}", text.empty() ? "" : ",", entry.get_str());
  return text;
}

ScaledGwp parse_entries(std::string_view text) {
  ScaledGwp entries;
  for (const std::string_view entry : io::comma_list(text)) {
    if (entry.empty() || entry.find_first_not_of("0123456789") != std::string::npos) {
      refuse("cannot read the entries '{}'; give the whole numbers N²A1, N²A2, ... as in 0,0,9968", text);
    }
    entries.emplace_back(std::string(entry), 10);
  }
  return entries;
}

}  // namespace oasolve
