#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "analysis/criterion.hpp"
#include "oasolve/api/analyze.hpp"

/// Which figures the tables of `analyze` show.
namespace oasolve::cli {

inline bool is_among(CostlyFigure figure, const std::vector<CostlyFigure>& figures) {
  return std::count(figures.begin(), figures.end(), figure) > 0;
}

/// A column for each of the `wanted` keys whose figure was attempted, and then for the others that the arrays are
/// ranked by, apart from those that the table `has_already`. A tally shows only what its arrays have in common.
inline std::vector<Criterion> table_keys(const AnalyzeAnswer& answer, std::vector<std::string> wanted,
                                         std::vector<std::string> has_already) {
  if (answer.tally) {
    return Criterion::parse(answer.sort.value_or(answer.pareto.value_or("gwp")), "sort").terms();
  }
  wanted.insert(wanted.end(), answer.keys.begin(), answer.keys.end());
  std::vector<Criterion> keys;
  for (const std::string& name : wanted) {
    if (std::count(has_already.begin(), has_already.end(), name) > 0) continue;
    has_already.push_back(name);
    Criterion key = Criterion::parse(name, "sort");
    const std::vector<CostlyFigure> needs = key.needs();
    if (needs.empty() || is_among(needs.front(), answer.figures)) keys.push_back(std::move(key));
  }
  return keys;
}

}  // namespace oasolve::cli
