#include "cli/design/order.hpp"

#include <array>
#include <filesystem>
#include <random>

#include "cli/framework/terminal.hpp"
#include "cli/options/options.hpp"
#include "design/factors/factor_file.hpp"
#include "oa/io/spelling.hpp"
#include "oa/run_bounds.hpp"
#include "oasolve/error.hpp"

namespace oasolve::cli {
namespace {

constexpr Option factor{.name = "--factor",
                        .value = "NAME=LEVELS...",
                        .help = "A factor with the labels of its levels: Speed=low,high",
                        .repeatable = true};
constexpr Option factor_file{.name = "--factors", .value = "FILE", .help = "A table of factors and their levels"};
constexpr Option factors_in{
    .name = "--factors-in", .value = "rows|columns", .help = "Where that table has its factors (default: guessed)"};
constexpr Option resolution{.name = "--resolution", .value = "R", .help = "III, IV, V, ...: the strength plus 1"};
constexpr Option nearly_flag{.name = "--nearly",
                             .help = "Balance each factor, and come as near to orthogonal as can be"};
constexpr Option uneven_flag{.name = "--uneven", .help = "With --nearly: let the levels' counts differ by one run"};
constexpr Option residual{.name = "--min-residual-df",
                          .value = "D",
                          .help = "Degrees of freedom to leave for estimating the error",
                          .fallback = "0"};
constexpr Option blocks{.name = "--blocks", .value = "B", .help = "Blocks, orthogonal to the factors", .fallback = "1"};
constexpr Option replicates{.name = "--replicates", .value = "R", .help = "Times to make each run", .fallback = "1"};
constexpr Option center_points{.name = "--center-points",
                               .value = "C",
                               .help = "Runs halfway between the two levels of all factors, in each block",
                               .fallback = "0"};
constexpr Option seed{
    .name = option::seed.name, .value = option::seed.value, .help = "Seed of the run order (default: a new one)"};
constexpr Option standard_order{.name = "--standard-order", .help = "List the runs in standard order, not at random"};

constexpr int most_repeats = 10'000;

std::vector<NamedFactor> read_factors(const Arguments& arguments, bool signs) {
  const bool named = arguments.has(factor) || arguments.has(factor_file);
  if (named == (arguments.has(option::levels) || arguments.has(option::columns))) {
    if (named) refuse("give the factors either by name or with -s and -k, not both ways");
    refuse("say which factors there are: -s 3^2,2^5, or --factor Speed=low,high for each, or --factors FILE");
  }
  if (arguments.has(factors_in) && !arguments.has(factor_file)) {
    refuse("--factors-in describes the table of --factors FILE");
  }
  if (!named) return default_factors(read_all_levels(arguments), signs);

  std::vector<NamedFactor> factors;
  if (arguments.has(factor_file)) {
    const std::string path = arguments.text(factor_file);
    if (io::whole_number(path) && !std::filesystem::exists(path)) {
      refuse("--factors names a file; for {0} factors of two levels, give -k {0}", path);
    }
    std::optional<FactorsIn> layout;
    if (arguments.has(factors_in)) layout = arguments.text(factors_in) == "rows" ? FactorsIn::rows : FactorsIn::columns;
    factors = read_factor_file(path, layout, {}, [](const std::string& text) { print_note(text); });
  }
  for (const std::string& text : arguments.texts(factor)) factors.push_back(parse_factor(text));
  require_distinct_names(factors);
  return factors;
}

int read_strength(const Arguments& arguments) {
  const int strength = arguments.integer(option::strength, 1, most_solver_columns);
  if (!arguments.has(resolution)) return strength;
  constexpr std::array numerals{"ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"};
  const std::string text = arguments.text(resolution);
  const auto* numeral = std::find(numerals.begin(), numerals.end(), io::lower_case(text));
  const std::int64_t number =
      numeral != numerals.end() ? numeral - numerals.begin() + 2 : io::whole_number(text).value_or(0);
  if (number < 2 || number > most_solver_columns) {
    refuse("--resolution takes III, IV, V, ... or 3, 4, 5, ..., not '{}'", text);
  }
  if (arguments.has(option::strength) && strength != number - 1) {
    refuse("resolution {} is strength {}, not {}; keep one of --resolution and -t", text, number - 1, strength);
  }
  return static_cast<int>(number - 1);
}

std::optional<std::uint64_t> read_order_seed(const Arguments& arguments) {
  if (arguments.has(standard_order)) return std::nullopt;
  if (arguments.has(seed)) return read_seed(arguments);
  return 1 + std::random_device()() % 999'999;
}

}  // namespace

std::vector<Option> DesignOrder::options() {
  return {option::levels,   option::columns, factor,      factor_file,    factors_in,        option::runs,
          option::strength, resolution,      nearly_flag, uneven_flag,    residual,          blocks,
          replicates,       center_points,   seed,        standard_order, option::no_catalog};
}

DesignOrder::DesignOrder(const Arguments& arguments)
    : factor_path(arguments.text(factor_file)),
      uneven(arguments.has(uneven_flag)),
      min_residual_df(arguments.integer(residual, 0, max_file_runs)),
      sheet{arguments.integer(replicates, 1, most_repeats), arguments.integer(center_points, 0, most_repeats),
            read_order_seed(arguments)} {
  factors = read_factors(arguments, sheet.center_points > 0);
  for (const NamedFactor& one : factors) {
    request.levels.push_back(static_cast<int>(one.labels.size()));
    if (sheet.center_points > 0) center_label(one);
  }
  request.strength = read_strength(arguments);
  request.blocks = arguments.integer(blocks, 1, most_levels);
  request.use_catalog = !arguments.has(option::no_catalog);
  if (arguments.has(option::runs)) runs = arguments.integer(option::runs, 2, max_design_runs);

  // Strength 1 only balances the columns, and of such arrays the most nearly orthogonal is the best.
  nearly = arguments.has(nearly_flag) || request.strength == 1;
  if (nearly && request.strength > 2) {
    refuse("--nearly gives up strength 2, so it cannot promise {}; leave out one of them", request.strength);
  }
  if (uneven && !nearly) refuse("--uneven gives up the balance of an orthogonal array; add --nearly");
  if (nearly) request.strength = 2;
}

BigInt DesignOrder::runs_for_model() const {
  const BigInt lacking = min_residual_df - residual_degrees(request, 0, sheet);
  const BigInt for_error = (lacking + sheet.replicates - 1) / sheet.replicates;
  return std::max<BigInt>(for_error, -residual_degrees(request, 0, {}));
}

BigInt DesignOrder::balancing_step() const { return uneven ? BigInt(1) : run_step(request.with_blocks(), 1); }

}  // namespace oasolve::cli
