#pragma once

#include <optional>
#include <string>
#include <vector>

#include "oa/exact.hpp"

/// The published figures of tests/data.
namespace oasolve::test {

struct ReferenceSeries {
  int runs = 0;
  std::string levels;
  int strength = 0;
  std::string options;
  std::vector<long> classes;  ///< From strength + 1 columns upward.
};

std::vector<ReferenceSeries> reference_series();

/// N²A_1, ..., N²A_k of the GMA array, if it is listed.
std::optional<std::vector<BigInt>> reference_gma(int runs, int columns, const std::string& levels);

}  // namespace oasolve::test
