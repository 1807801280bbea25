#pragma once

#include "api/framework/files.hpp"
#include "oasolve/api/search.hpp"
#include "search/heuristics/starts.hpp"

namespace oasolve {

/// What all heuristic searches share: the limits, the notes on the best so far, the check and the output.
SearchAnswer run_search(SearchAnswer::Request request, ArraySink& sink, const Call& call,
                        const std::function<void(const SearchSettings&, BestArrays&)>& search);

}  // namespace oasolve
