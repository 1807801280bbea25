#pragma once

#include "cli/framework/command.hpp"

/// The options of long runs.
namespace oasolve::cli::option {

inline constexpr Option out{
    .name = "--out", .value = "DIR", .help = "Store the run in this folder, or go on with the one that is there"};
inline constexpr Option checkpoint_seconds{
    .name = "--checkpoint-seconds", .value = "S", .help = "The most work that a kill may lose", .fallback = "60"};
inline constexpr Option part{.name = "--part", .value = "I/N", .help = "Do share I of N; 'oasolve merge' joins them"};
inline constexpr Option keep{.name = "--keep",
                             .value = "WHICH",
                             .help = "The classes to store or write: all, best, or numbers of columns such as 7,9-11"};
inline constexpr Option estimate{.name = "--estimate", .help = "Only estimate classes, time and disk, from a sample"};
inline constexpr Option store_folders{
    .name = "DIR", .help = "Stored runs, or a folder of them", .required = true, .repeatable = true};

}  // namespace oasolve::cli::option
