#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "oasolve/detail/exact.hpp"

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

/// The lines of a table there, without its comment and its header. Empty cells at the end of a line are left out.
std::vector<std::vector<std::string>> reference_table(std::string_view name);

}  // namespace oasolve::test
