#pragma once

#include "cli/framework/command.hpp"
#include "oasolve/error.hpp"

/// The options of long searches.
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

namespace oasolve::cli {

/// A request takes an empty text for none, so an unset variable in a script would pass unnoticed.
inline std::string read_nonempty(const Arguments& arguments, const Option& option) {
  if (arguments.has(option) && arguments.text(option).empty()) refuse("the value of {} is empty", option.name);
  return arguments.text(option);
}

template <typename Request>
void read_store_options(const Arguments& arguments, Request& request) {
  request.out = read_nonempty(arguments, option::out);
  request.part = read_nonempty(arguments, option::part);
  if (arguments.has(option::checkpoint_seconds))
    request.checkpoint_seconds = arguments.seconds(option::checkpoint_seconds);
}

}  // namespace oasolve::cli
