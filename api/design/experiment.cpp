#include "api/design/experiment.hpp"

#include <bit>
#include <filesystem>
#include <random>

#include "api/framework/options.hpp"
#include "design/blocks.hpp"
#include "design/factors/factor_file.hpp"
#include "oa/io/reading/reading.hpp"
#include "oa/run_bounds.hpp"
#include "oa/text/number_text.hpp"
#include "oa/text/spelling.hpp"
#include "oasolve/error.hpp"

namespace oasolve {
namespace {

void require_design_range(std::string_view field, int value, int min, int max) {
  if (value < min || value > max) refuse("`{}` takes a whole number from {} to {}, not {}", field, min, max, value);
}

/// Up to the last letter that they use.
int factors_in_generators(const DesignRequest& request) {
  int count = 0;
  for (const std::string& generator : request.generators) {
    for (const char letter : generator) count = letter <= 'Z' ? std::max(count, letter - 'A' + 1) : count;
  }
  return count;
}

std::vector<NamedFactor> factors_of(const DesignRequest& request, const Call& call) {
  const bool named = !request.factor.empty() || !request.factors.empty();
  if (!named && request.size.levels.empty() && request.size.columns == 0 && request.factors.empty()) {
    if (const int count = factors_in_generators(request); count > 0) {
      return default_factors(std::vector(count, 2), request.center_points > 0);
    }
  }
  if (named == (!request.size.levels.empty() || request.size.columns != 0)) {
    if (named) refuse("give the factors either by name or with `levels` and `columns`, not both ways");
    refuse("say which factors there are: `levels=3^2,2^5`, or `factor=Speed=low,high` for each, or `factors=FILE`");
  }
  if (request.factors.empty() && (request.factors_in || !request.encoding.empty())) {
    refuse("`{}` describes the table of `factors=FILE`", request.factors_in ? "factors_in" : "encoding");
  }
  if (!named) return default_factors(all_levels_of(request.size), request.center_points > 0);

  std::vector<NamedFactor> factors;
  if (const std::string& path = request.factors; !path.empty()) {
    if (io::whole_number(path) && !std::filesystem::exists(path)) {
      refuse("`factors` names a file; for {0} factors of two levels, give `columns={0}`", path);
    }
    factors =
        read_factor_file(path, request.factors_in, {.encoding = request.encoding, .stop = &call.stop()}, call.notes());
  }
  for (const NamedFactor& factor : request.factor) factors.push_back(factor_with(factor.name, factor.labels));
  require_distinct_names(factors);
  return factors;
}

int strength_asked(const DesignRequest& request) {
  if (request.resolution) require_design_range("resolution", *request.resolution, 2, most_solver_columns);
  const int strength = request.size.strength.value_or(request.resolution.value_or(3) - 1);
  require_design_range("strength", strength, 1, most_solver_columns);
  if (request.resolution && *request.resolution != strength + 1) {
    refuse("resolution {} is strength {}, not {}; keep one of `resolution` and `strength`", *request.resolution,
           *request.resolution - 1, strength);
  }
  return strength;
}

void require_fraction(const Experiment& experiment) {
  const DesignRequest& request = experiment.request;
  const std::string_view field = !request.clear.empty()       ? "clear"
                                 : request.generators.empty() ? "regular"
                                                              : "generators";
  for (const NamedFactor& factor : experiment.factors) {
    if (factor.labels.size() == 2) continue;
    refuse("`{0}` is for factors of two levels, and {1} has {2}; leave out `{0}`{3}", field, io::excerpt(factor.name),
           factor.labels.size(),
           request.clear.empty() ? "" : ", and add `resolution=V` to have all interactions clear");
  }
  if (const auto blocks = static_cast<unsigned>(experiment.spec.blocks); !std::has_single_bit(blocks)) {
    const int copies = request.blocks / experiment.spec.blocks;
    refuse("a regular fraction cannot be divided into {} blocks, only into a power of 2; try `blocks={}` or {}", blocks,
           copies * std::bit_floor(blocks), copies * std::bit_ceil(blocks));
  }
}

Restrictions restrictions_of(const Experiment& experiment) {
  const DesignRequest& request = experiment.request;
  const std::vector<std::string> names = names_of(experiment.factors);
  Restrictions restrictions{.regular = request.regular || !request.generators.empty() || !request.clear.empty(),
                            .clear = interactions_called(request.clear, names, "clear"),
                            .hard = factors_called(request.hard_to_change, names, "hard_to_change")};
  if (request.whole_plots != 0) require_design_range("whole_plots", request.whole_plots, 2, most_levels);
  if (request.whole_plots != 0 && restrictions.hard.empty()) {
    refuse("`whole_plots` needs the factors that stay constant within them; add `hard_to_change={}`", names.front());
  }
  if (!restrictions.any()) return restrictions;
  const std::string_view kind = restrictions.regular ? "a regular fraction" : "a split-plot design";
  if (request.nearly) refuse("{} has at least strength 2; leave out `nearly`, or ask for that strength", kind);
  if (!request.criterion.empty() && request.criterion != "gwp") {
    refuse("{} is chosen by its aberration; leave out `criterion`", kind);
  }
  if (restrictions.regular) require_fraction(experiment);
  if (restrictions.hard.size() == names.size()) {
    refuse(
        "with every factor hard to change, nothing varies within a whole plot; name fewer, or leave out "
        "`hard_to_change`");
  }
  if (!restrictions.hard.empty() && request.center_points > 0) {
    refuse("a centre point would change the hard-to-change factors within a whole plot; use `replicates` instead");
  }
  return restrictions;
}

}  // namespace

Experiment::Experiment(DesignRequest given, const Call& call) : request(std::move(given)) {
  constexpr int max_repeats = 10'000;
  if (request.size.runs != 0) require_design_range("runs", request.size.runs, 2, max_design_runs);
  require_design_range("min_residual_df", request.min_residual_df, 0, max_file_runs);
  require_design_range("blocks", request.blocks, 1, most_levels);
  require_design_range("replicates", request.replicates, 1, max_repeats);
  require_design_range("center_points", request.center_points, 0, max_repeats);
  factors = factors_of(request, call);
  for (const NamedFactor& factor : factors) {
    spec.levels.push_back(static_cast<int>(factor.labels.size()));
    if (request.center_points > 0) center_label(factor);
  }

  // Strength 1 only balances the columns, and of such arrays the most nearly orthogonal is the best.
  const int strength = strength_asked(request);
  request.nearly = request.nearly || strength == 1;
  if (request.nearly && strength > 2) {
    refuse("`nearly` gives up strength 2, so it cannot promise {}; leave out one of them", strength);
  }
  if (request.uneven && !request.nearly) refuse("`uneven` gives up the balance of an orthogonal array; add `nearly`");
  spec.strength = std::max(strength, 2);
  spec.blocks = blocks_of_array(request.blocks, request.replicates);
  spec.use_catalog = !request.no_catalog;
  restrictions = restrictions_of(*this);
  request.regular = restrictions.regular;
  require_response_names(request.response, names_of(factors));

  request.size.levels = spec.levels;
  request.size.strength = request.nearly ? 1 : strength;
  if (!request.seed) request.seed = 1 + std::random_device()() % 999'999;
  if (request.standard_order) request.seed.reset();
}

BigInt Experiment::residual_df(int runs) const {
  const int centers = request.center_points * request.blocks;
  return BigInt(runs) * request.replicates + std::max(centers - 1, 0) - (request.blocks - 1) -
         further_interactions().size() - model_size(spec.levels, spec.model_order());
}

BigInt Experiment::runs_for_model() const {
  const BigInt for_error = (request.min_residual_df - residual_df(0) + request.replicates - 1) / request.replicates;
  return std::max<BigInt>(for_error, model_size(spec.levels, spec.model_order()) + spec.blocks - 1);
}

int Experiment::min_runs() const {
  return static_cast<int>(std::min<BigInt>(runs_for_model(), max_design_runs + 1).get_si());
}

BigInt Experiment::balancing_step() const { return request.uneven ? BigInt(1) : run_step(spec.with_blocks(), 1); }

std::vector<Interaction> Experiment::further_interactions() const {
  return spec.model_order() == 1 ? restrictions.clear : std::vector<Interaction>();
}

std::string Experiment::text() const {
  return fmt::format("{} (levels {}) at strength {}{}{}", counted(spec.factors(), "factor"), levels_text(spec.levels),
                     spec.factor_strength(), spec.blocks > 1 ? fmt::format(" in {} blocks", spec.blocks) : "",
                     spec.blocks > 1 && request.replicates > 1 ? " for each replicate" : "");
}

void Experiment::refuse_for_error(int runs, const std::string& way_out) const {
  refuse("{} runs leave {} degrees of freedom for the error, not {}; {}", runs,
         std::max<BigInt>(residual_df(runs), 0).get_str(), request.min_residual_df, way_out);
}

}  // namespace oasolve
