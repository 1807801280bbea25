#pragma once

#include <string>

#include "cli/analysis/analysis.hpp"

/// Figures in words, for the page of one array and the table of many.
namespace oasolve::cli {

/// Which columns fail, such as "columns 3, 4 are not balanced"; empty for an orthogonal array.
std::string failure_text(const Analysis& analysis);

/// "3.6667", or "inf" for a full factorial.
std::string resolution_text(const Resolution& resolution);

/// "|J3| 12:2 4:33"
std::string frequencies_text(const JFrequencies& frequencies);

/// The lines of the page of one array, in the order in which they are computed.
std::string heading_lines(const ArrayRecord& record);
std::string cheap_lines(const Analysis& analysis);
std::string costly_lines(const Analysis& analysis, Costly figure);

}  // namespace oasolve::cli
