#include "api/design/experiment.hpp"

#include <filesystem>
#include <random>

#include "api/framework/options.hpp"
#include "design/blocks.hpp"
#include "design/factors/factor_file.hpp"
#include "oa/run_bounds.hpp"
#include "oa/text/spelling.hpp"
#include "oasolve/error.hpp"

namespace oasolve {
namespace {

void require_design_range(std::string_view field, int value, int min, int max) {
  if (value < min || value > max) refuse("`{}` takes a whole number from {} to {}, not {}", field, min, max, value);
}

std::vector<NamedFactor> factors_of(const DesignRequest& request, const Call& call) {
  const bool named = !request.factor.empty() || !request.factors.empty();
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

  request.size.levels = spec.levels;
  request.size.strength = request.nearly ? 1 : strength;
  if (!request.seed) request.seed = 1 + std::random_device()() % 999'999;
  if (request.standard_order) request.seed.reset();
}

BigInt Experiment::residual_df(int runs) const {
  const int centers = request.center_points * request.blocks;
  return BigInt(runs) * request.replicates + std::max(centers - 1, 0) - (request.blocks - 1) -
         model_size(spec.levels, spec.model_order());
}

BigInt Experiment::runs_for_model() const {
  const BigInt for_error = (request.min_residual_df - residual_df(0) + request.replicates - 1) / request.replicates;
  return std::max<BigInt>(for_error, model_size(spec.levels, spec.model_order()) + spec.blocks - 1);
}

int Experiment::min_runs() const {
  return static_cast<int>(std::min<BigInt>(runs_for_model(), max_design_runs + 1).get_si());
}

BigInt Experiment::balancing_step() const { return request.uneven ? BigInt(1) : run_step(spec.with_blocks(), 1); }

}  // namespace oasolve
