#pragma once

#include "cli/html/page.hpp"

namespace oasolve::cli {

/// What the page's array can estimate, in plain sentences. They call the factors by `names`.
std::vector<std::string> estimability_sentences(const Page& page, const std::vector<std::string>& names);

}  // namespace oasolve::cli
