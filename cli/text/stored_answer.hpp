#pragma once

#include <string_view>

#include "cli/framework/command.hpp"
#include "search/store/store.hpp"

namespace oasolve::cli {

/// Prints the answer of a whole finished run, be it an enumeration or a proof, and gives the exit status.
Status print_stored_answer(std::string_view command, const Manifest& manifest, const Tally& tally,
                           std::optional<std::uint64_t> resumed_classes, const Arguments& arguments,
                           const Registry& registry, const StoreFiles& files);

}  // namespace oasolve::cli
