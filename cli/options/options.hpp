#pragma once

#include <algorithm>

#include "cli/framework/command.hpp"
#include "oasolve/api/options.hpp"
#include "oasolve/family.hpp"

/// The options that several commands share. Each means the same in all of them.
namespace oasolve::cli::option {

inline constexpr Option runs{.name = "--runs", .letter = "-N", .value = "N", .help = "Number of runs (rows)"};
inline constexpr Option levels{.name = "--levels",
                               .letter = "-s",
                               .value = "LEVELS",
                               .help = "Levels of all columns, or a list in column order such as 3,2^4",
                               .fallback = "2"};
inline constexpr Option strength{
    .name = "--strength", .letter = "-t", .value = "T", .help = "Strength", .fallback = "2"};
inline constexpr Option columns{.name = "--columns", .letter = "-k", .value = "K", .help = "Number of columns"};
inline constexpr Option threads{.name = "--threads", .value = "T", .help = "Threads to use (default: all cores)"};
inline constexpr Option time_limit{.name = "--time-limit", .value = "SECONDS", .help = "Stop after this long"};
inline constexpr Option from{.name = "--from", .value = "FILE...", .help = "Arrays to start from", .repeatable = true};
inline constexpr Option seed{
    .name = "--seed", .value = "NUMBER", .help = "Seed of the random choices", .fallback = "1"};
inline constexpr Option no_catalog{.name = "--no-catalog", .help = "Take nothing from the catalog"};
inline constexpr Option criterion{.name = "--criterion",
                                  .value = "NAME",
                                  .help = "What is best: gwp, resolution, or other keys of 'analyze --sort'",
                                  .fallback = "gwp"};
inline constexpr Option equivalence{.name = "--equivalence",
                                    .value = "isomorphism|od",
                                    .help = "With od, two-level arrays get a column of ones, and runs may be negated",
                                    .fallback = "isomorphism"};
inline constexpr Option json{.name = "--json", .help = "Print one JSON object instead of text"};

}  // namespace oasolve::cli::option

namespace oasolve::cli {

/// The options of the groups, one after another.
inline std::vector<Option> joined(std::initializer_list<std::vector<Option>> groups) {
  std::vector<Option> all;
  for (const std::vector<Option>& group : groups) all.insert(all.end(), group.begin(), group.end());
  return all;
}

/// The value that stands where the user's word does among the option's choices.
template <typename Value>
std::optional<Value> choice(const Arguments& arguments, const Option& option, std::initializer_list<Value> values) {
  if (!arguments.has(option)) return std::nullopt;
  const std::string_view before = option.value.substr(0, option.value.find(arguments.text(option)));
  return values.begin()[std::count(before.begin(), before.end(), '|')];
}

/// From --runs, --levels, --strength and --columns.
Size read_size(const Arguments& arguments, int max_runs = most_solver_runs);

/// From --threads; 0 stands for all cores.
int read_threads(const Arguments& arguments);

/// From --seed.
std::uint64_t read_seed(const Arguments& arguments);

}  // namespace oasolve::cli
