#pragma once

#include <string>

#include "oasolve/api/analyze.hpp"

/// Figures in words, for the page of one array and the table of many.
namespace oasolve::cli {

/// Which columns fail, such as "columns 3, 4 are not balanced"; empty for an orthogonal array.
std::string failure_text(const ArrayFigures& figures);

/// "3.6667", or "inf" for a full factorial.
std::string resolution_text(const Resolution& resolution);

/// "|J3| 12:2 4:33"
std::string frequencies_text(const JFrequencies& frequencies);

/// As the file spelled it, or else its number.
std::string level_label(const ArrayRecord& record, int column, int level);

/// The page of one array. Its lines are in the order of computing, so a further figure only adds to the end.
std::string figure_lines(const ArrayFigures& figures);

/// What an array in blocks can estimate; empty without blocks.
std::string blocked_report_lines(const EffectsReport& report);

}  // namespace oasolve::cli
