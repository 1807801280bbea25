#pragma once

#include <string>

#include "oasolve/types/figures.hpp"

namespace oasolve::cli {

/// A resolution, as "IV".
std::string roman_numeral(int number);

/// "III (generalized resolution 3.6667)", or "full (nothing is aliased)" if the strength is the number of columns.
std::string resolution_phrase(int strength, int columns, const std::optional<Resolution>& generalized);

}  // namespace oasolve::cli
