#pragma once

#include <string>
#include <vector>

#include "cli/html/page.hpp"

/// The page's tables, in HTML.
namespace oasolve::cli {

/// Each factor with its symbol, its name and its levels in their colours.
std::string factor_table(const ArrayRecord& record, const std::vector<std::string>& symbols);

/// The array's pattern beside the catalog's, and what follows from that.
std::string pattern_table(const EffectsReport& report);

/// Generators and alias chains, or each main effect's largest aliases. If there are none it is empty, unless it `must`
/// say so.
std::string alias_table(const EffectsReport& report, std::vector<std::string> symbols, bool must);

/// A sheet that is too wide for the paper comes in several tables, each with the run numbers.
std::string sheet_tables(const Page& page, const std::vector<std::string>& symbols);

}  // namespace oasolve::cli
