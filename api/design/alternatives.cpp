#include "api/design/alternatives.hpp"

#include <fmt/ranges.h>

#include "analysis/quick_resolution.hpp"
#include "oasolve/family.hpp"

namespace oasolve {
namespace {

DesignAlternative alternative_of(const Experiment& experiment, int runs, int strength) {
  return {runs, strength, experiment.residual_df(runs).get_si()};
}

/// The array at hand in a size that is reached, with its pattern unless it is too large to be made just for that.
DesignAlternative compared_alternative(const Experiment& experiment, Sizes& sizes, int runs) {
  constexpr int max_runs_to_compare = 512;
  DesignAlternative alternative = alternative_of(experiment, runs, sizes.spec().factor_strength());
  if (runs > max_runs_to_compare) return alternative;
  if (const std::optional<Design>& design = sizes.at_hand(runs)) {
    alternative.pattern = design->pattern;
    alternative.strength = strength(design->pattern);
  }
  return alternative;
}

/// A nearly orthogonal array of about these runs or more, if it has fewer than `limit`.
std::optional<DesignAlternative> nearly_alternative(const Experiment& experiment, BigInt runs, int limit) {
  runs = std::max(runs, experiment.runs_for_model());
  limit = std::min(limit, most_solver_runs + 1);
  if (experiment.spec.strength != 2 || runs >= limit) return std::nullopt;
  const BigInt step = experiment.balancing_step();
  const BigInt balanced = (runs + step - 1) / step * step;
  return balanced < limit ? alternative_of(experiment, static_cast<int>(balanced.get_si()), 1)
                          : alternative_of(experiment, static_cast<int>(runs.get_si()), 0);
}

bool is_unaliased(const Design& design, const Stop& stop) {
  const std::optional<Resolution> resolution = quick_resolution(design.array, strength(design.pattern), stop);
  return resolution && !has_aliased_main_effect(resolution);
}

}  // namespace

void add_alternatives(DesignAnswer& answer, const Experiment& experiment, Sizes& sizes) {
  const int runs = answer.sheet.array.runs();
  if (answer.departure) {
    const std::optional<int> exact = sizes.first_reached(runs + 1, max_design_runs);
    if (exact) answer.more_runs = alternative_of(experiment, *exact, experiment.spec.factor_strength());
    return;
  }
  if (const std::optional<int> fewer = sizes.first_reached(answer.min_open_runs, runs - 1)) {
    answer.fewer_runs = compared_alternative(experiment, sizes, *fewer);
  }
  // Orthogonality counts as costly once it takes several times the runs that the effects need.
  const BigInt needed = experiment.runs_for_model();
  if (experiment.request.size.runs == 0 && !experiment.request.nearly && runs >= 48 && runs > 3 * needed) {
    answer.nearly = nearly_alternative(experiment, needed + needed / 4 + 1, runs / 2 + 1);
  }
  if (answer.strength == experiment.spec.factors()) return;

  const auto sizes_at = [&](int strength) {
    DesignSpec spec = experiment.spec;
    spec.strength = strength;
    return Sizes(spec, sizes.stop());
  };
  const int horizon = std::clamp(10 * runs, 256, 2048);
  const std::optional<int> stronger = sizes_at(answer.strength + 1).first_reached(runs + 1, horizon);
  if (stronger) answer.stronger = alternative_of(experiment, *stronger, answer.strength + 1);
  Sizes as_strong = sizes_at(answer.strength);
  if (const std::optional<int> next = as_strong.first_reached(runs + 1, stronger.value_or(max_design_runs + 1) - 1)) {
    answer.more_runs = compared_alternative(experiment, as_strong, *next);
  }
}

std::optional<DesignAnswer::Unaliased> unaliased_alternative(const DesignSearch& search, const Design& design) {
  constexpr int max_larger_sizes = 4;
  Sizes& sizes = search.sizes;
  const DesignSearch brief{.sizes = sizes,
                           .setup = search.setup,
                           .stop = search.stop,
                           .criterion = Criterion::named("resolution").value(),
                           .work = 3e7,
                           .threads = search.threads};
  const auto search_avoids_it = [&](const Design& start) { return is_unaliased(polished(brief, start), sizes.stop()); };
  std::optional<int> runs = design.array.runs();
  if (search.criterion.name() != brief.criterion.name() && search_avoids_it(design)) return {{*runs, true}};
  for (int tried = 0; tried < max_larger_sizes; ++tried) {
    runs = sizes.first_reached(*runs + 1, most_solver_runs + 4);
    if (!runs) break;
    const Design& larger = sizes.at_hand(*runs).value();
    // A search for less aberration might bring the aliasing back, unless the runs rule that out.
    const bool stays = (larger.proved && search.criterion.is_gwp()) || (larger.array.two_level() && *runs % 8 == 4);
    if (is_unaliased(larger, sizes.stop())) return {{*runs, !stays}};
    if (search_avoids_it(larger)) return {{*runs, true}};
  }
  return std::nullopt;
}

std::string ways_out(const Experiment& experiment, Sizes& sizes, int runs) {
  const std::optional<int> below = sizes.last_reached(experiment.min_runs(), runs - 1);
  const std::optional<int> above = sizes.first_reached(std::max(experiment.min_runs(), runs + 1), max_design_runs);
  std::vector<std::string> ways;
  if (below && above) {
    ways.push_back(fmt::format("{} or {} runs", *below, *above));
  } else if (below || above) {
    ways.push_back(fmt::format("{} runs", below ? *below : above.value_or(0)));
  }
  if (!below && (!above || *above > runs + runs / 4)) {
    if (const auto nearly = nearly_alternative(experiment, runs, above.value_or(max_design_runs))) {
      ways.push_back(fmt::format("`nearly`{} `runs={}`", nearly->strength == 0 ? " `uneven`" : "", nearly->runs));
    }
  }
  if (ways.empty()) return experiment.spec.strength > 2 ? "try a lower strength" : "try fewer factors or levels";
  return fmt::format("try {}", fmt::join(ways, ", or "));
}

}  // namespace oasolve
