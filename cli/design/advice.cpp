#include "cli/design/advice.hpp"

#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "oa/io/reading.hpp"
#include "oa/run_bounds.hpp"
#include "oa/text/gwp_text.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/family.hpp"

namespace oasolve::cli {
namespace {

/// Larger arrays are not made just to tell their aberration.
constexpr int max_runs_to_compare = 128;

std::string factors_text(const DesignOrder& order) {
  const std::vector<int>& levels = order.request.levels;
  return fmt::format("{} (levels {})", counted(levels.size(), "factor"), levels_text(levels));
}

std::string_view meaning_of(int strength, int factors) {
  if (strength == factors) return "every combination of levels occurs equally often";
  if (strength == 2) return "main effects are orthogonal, but interactions may bias them";
  if (strength == 3) return "main effects are clear of two-factor interactions";
  return "main effects and two-factor interactions are all orthogonal";
}

/// The options for a nearly orthogonal array of about these runs or more; empty if it would have `fewer_than` or more.
std::string nearly_options(const DesignOrder& order, BigInt runs, int fewer_than) {
  if (order.request.strength != 2) return {};
  runs = std::max(runs, order.runs_for_model());
  const BigInt step = order.balancing_step();
  const BigInt balanced = (runs + step - 1) / step * step;
  fewer_than = std::min(fewer_than, most_solver_runs + 1);
  if (balanced < fewer_than) return fmt::format("--nearly -N {}", balanced.get_str());
  return runs < fewer_than ? fmt::format("--nearly --uneven -N {}", runs.get_str()) : "";
}

class Advice {
 public:
  Advice(const DesignOrder& order, const Outcome& outcome, Sizes& sizes)
      : order_(order),
        request_(order.request),
        outcome_(outcome),
        design_(outcome.design),
        sizes_(sizes),
        runs_(design_.array.runs()),
        strength_(strength(design_.pattern)) {}

  [[nodiscard]] std::vector<std::string> lines() const {
    std::vector<std::string> all{heading(), guarantee(),  departure(), blocks(), runs(), aberration(),
                                 error(),   fewer_runs(), more_runs(), labels(), order()};
    std::erase(all, "");
    return all;
  }

 private:
  [[nodiscard]] std::string heading() const {
    const int centers = order_.sheet.center_points * request_.blocks;
    std::string size = counted(runs_, "run");
    if (order_.sheet.replicates > 1) size += fmt::format(" x {} replicates", order_.sheet.replicates);
    if (centers > 0) size += fmt::format(" + {}", counted(centers, "centre point"));
    if (order_.sheet.replicates > 1 || centers > 0) {
      size += fmt::format(" = {}", counted(runs_ * order_.sheet.replicates + centers, "run"));
    }
    return fmt::format("{} for {}.", size, factors_text(order_));
  }

  [[nodiscard]] std::string guarantee() const {
    const std::string_view meaning =
        strength_ >= std::min(2, request_.factors()) ? meaning_of(strength_, request_.factors())
        : strength_ == 1                             ? "each factor is balanced, but the array is NOT orthogonal"
                         : "the levels' counts differ by one run, and the array is NOT orthogonal";
    return fmt::format("Strength {}, checked: {}.", strength_, meaning);
  }

  [[nodiscard]] std::string name(int column) const {
    return column < request_.factors() ? order_.factors[column].name : "the blocks";
  }

  [[nodiscard]] std::string departure() const {
    if (!outcome_.departure) return {};
    const Departure& figures = *outcome_.departure;
    const int columns = static_cast<int>(request_.with_blocks().size());
    std::string text =
        fmt::format("Departure: {} of {} are correlated", figures.pairs, counted(columns * (columns - 1) / 2, "pair"));
    if (figures.pairs > 0) {
      text += fmt::format(", at most by {:.2g} ({} with {})", figures.worst_correlation, name(figures.worst_pair.first),
                          name(figures.worst_pair.second));
    }
    return fmt::format("{}; D-efficiency {:.1f}%.", text, std::floor(1000 * figures.d_efficiency) / 10);
  }

  [[nodiscard]] std::string blocks() const {
    if (request_.blocks == 1) return {};
    if (outcome_.departure) return fmt::format("Blocks: {}, counted among those pairs.", request_.blocks);
    const int clear = std::min(strength(design_.with_blocks()) - 1, request_.factors());
    const int size = runs_ / request_.blocks * order_.sheet.replicates + order_.sheet.center_points;
    return fmt::format("Blocks: {} of {}, orthogonal to all {}.", request_.blocks, counted(size, "run"),
                       clear > 1 ? "main effects and two-factor interactions" : "main effects");
  }

  [[nodiscard]] std::string runs() const {
    if (outcome_.departure) return {};
    const std::string condition =
        fmt::format("strength {}{}{}", request_.factor_strength(), request_.blocks > 1 ? " in these blocks" : "",
                    order_.min_residual_df > 0 ? " with that room for error" : "");
    const int open = outcome_.min_open_runs;
    if (open == runs_) return fmt::format("Runs: the least possible for {}.", condition);
    if (const std::optional<int> fewer = sizes_.first_reached(open, runs_ - 1)) {
      return fmt::format("Runs: {} would do for {}.", with_commas(*fewer), condition);
    }
    return fmt::format("Runs: the fewest found for {}; {} are not ruled out{}.", condition, with_commas(open),
                       open <= most_solver_runs ? fmt::format(" (-N {} searches longer)", open) : "");
  }

  [[nodiscard]] std::string aberration() const {
    if (strength_ == request_.factors()) return "Aberration: none, so the array is proved GMA.";
    std::vector<std::string> entries;
    for (int j = strength_; j < std::min(strength_ + 2, request_.factors()); ++j) {
      entries.push_back(fmt::format("A{} = {}", j + 1, gwp_entry_text(design_.pattern[j], runs_)));
    }
    return fmt::format(
        "Aberration: {}; {}.", fmt::join(entries, ", "),
        design_.proved ? "proved GMA, so no array of this size has less" : "the lowest found, without proof of GMA");
  }

  [[nodiscard]] std::string error() const {
    if (outcome_.departure && outcome_.departure->d_efficiency == 0) {
      return "Warning: not all main effects can be estimated, nor can the error; take more runs.";
    }
    const BigInt left = residual_degrees(request_, runs_, order_.sheet);
    const std::string model = request_.model_order() == 1 ? "the main effects"
                              : request_.model_order() == 2
                                  ? "the main effects and two-factor interactions"
                                  : fmt::format("the effects of up to {} factors", request_.model_order());
    if (left > 0) return fmt::format("Error: {} of freedom left by {}.", counted(left, "degree"), model);
    return fmt::format("Warning: {} leave no degrees of freedom to estimate the error; see --min-residual-df.", model);
  }

  /// Orthogonality is called costly once it takes several times the runs that the effects need.
  [[nodiscard]] std::string fewer_runs() const {
    const BigInt needed = order_.runs_for_model();
    if (order_.runs || order_.nearly || runs_ < 48 || runs_ <= 3 * needed) return {};
    const std::string options = nearly_options(order_, needed + needed / 4 + 1, runs_ / 2 + 1);
    return options.empty() ? "" : fmt::format("Fewer runs: {} gives a nearly orthogonal array.", options);
  }

  [[nodiscard]] std::string more_runs() const {
    if (strength_ == request_.factors()) return {};
    if (outcome_.departure) {
      const std::optional<int> exact = sizes_.first_reached(runs_ + 1, max_design_runs);
      return exact ? fmt::format("More runs: {} give an orthogonal array.", with_commas(*exact)) : "";
    }
    DesignRequest raised = request_;
    raised.strength = strength_ + 1;
    const int horizon = std::clamp(10 * runs_, 256, 2048);
    const std::optional<int> stronger = Sizes(raised).first_reached(runs_ + 1, horizon);
    std::vector<std::string> gains;
    if (const std::optional<int> next = sizes_.first_reached(runs_ + 1, stronger.value_or(max_design_runs + 1) - 1)) {
      gains.push_back(gain_of(*next));
    }
    if (stronger) {
      gains.push_back(
          fmt::format("{} give strength {} (-t {})", with_commas(*stronger), raised.strength, raised.strength));
    }
    return gains.empty() ? "" : fmt::format("More runs: {}.", fmt::join(gains, "; "));
  }

  [[nodiscard]] std::string gain_of(int more) const {
    std::string text = fmt::format("{} leave {} of freedom", with_commas(more),
                                   counted(residual_degrees(request_, more, order_.sheet), "degree"));
    if (more > max_runs_to_compare) return text;
    const std::optional<Design>& larger = sizes_.at_hand(more);
    if (!larger || strength(larger->pattern) < strength_) return text;
    const BigInt& words = larger->pattern[strength_];
    if (words * runs_ * runs_ >= design_.pattern[strength_] * more * more) return text;
    return fmt::format("{} and lower A{} to {}", text, strength_ + 1, gwp_entry_text(words, more));
  }

  [[nodiscard]] std::string labels() const {
    const std::optional<std::string> label = label_read_as_missing(order_.factors);
    return label ? fmt::format("Warning: R or pandas read the level {} as missing unless told otherwise.",
                               io::excerpt(*label))
                 : "";
  }

  [[nodiscard]] std::string order() const {
    if (!order_.sheet.seed) return "Order: standard, not random.";
    return fmt::format("Order: random{}, seed {}.", request_.blocks > 1 ? " within blocks" : "", *order_.sheet.seed);
  }

  const DesignOrder& order_;
  const DesignRequest& request_;
  const Outcome& outcome_;
  const Design& design_;
  Sizes& sizes_;
  int runs_;
  int strength_;
};

}  // namespace

std::vector<std::string> describe(const DesignOrder& order, const Outcome& outcome, Sizes& sizes) {
  return Advice(order, outcome, sizes).lines();
}

std::string request_text(const DesignOrder& order) {
  const int blocks = order.request.blocks;
  return fmt::format("{} at strength {}{}", factors_text(order), order.request.factor_strength(),
                     blocks > 1 ? fmt::format(" in {} blocks", blocks) : "");
}

std::string ways_out(const DesignOrder& order, Sizes& sizes, int runs) {
  const int least = static_cast<int>(std::min<BigInt>(order.runs_for_model(), max_design_runs + 1).get_si());
  const std::optional<int> below = sizes.last_reached(least, runs - 1);
  const std::optional<int> above = sizes.first_reached(std::max(least, runs + 1), max_design_runs);
  std::vector<std::string> ways;
  if (below && above) {
    ways.push_back(fmt::format("{} or {} runs", *below, *above));
  } else if (below || above) {
    ways.push_back(fmt::format("{} runs", below ? *below : above.value_or(0)));
  }
  if (!below && (!above || *above > runs + runs / 4)) {
    const std::string options = nearly_options(order, runs, above.value_or(max_design_runs));
    if (!options.empty()) ways.push_back(options);
  }
  if (ways.empty()) return order.request.strength > 2 ? "try a lower strength" : "try fewer factors or levels";
  return fmt::format("try {}", fmt::join(ways, ", or "));
}

}  // namespace oasolve::cli
