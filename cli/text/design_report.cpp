#include "cli/text/design_report.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/quick_resolution.hpp"
#include "cli/text/resolution_text.hpp"
#include "design/factors/factors.hpp"
#include "oa/io/reading/reading.hpp"
#include "oa/text/gwp_text.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/family.hpp"

namespace oasolve::cli {
namespace {

/// "A3 = 2, A4 = 1.5": the first two that may be above 0.
std::string first_entries(const ScaledGwp& pattern, int runs) {
  std::vector<std::string> entries;
  for (int j = strength(pattern); j < std::ssize(pattern) && entries.size() < 2; ++j) {
    entries.push_back(fmt::format("A{} = {}", j + 1, gwp_entry_text(pattern[j], runs)));
  }
  return fmt::format("{}", fmt::join(entries, ", "));
}

/// Of the two-factor interactions; empty if none is confounded.
std::string confounding_note(const BlockConfounding& confounding, const std::vector<std::string>& factors) {
  constexpr std::size_t max_named = 6;
  std::vector<std::string> completely;
  std::vector<std::string> partly;
  for (const auto& effect : confounding.effects) {
    if (effect.second < 0) continue;
    (effect.complete ? completely : partly).push_back(factors[effect.first] + ':' + factors[effect.second]);
  }
  const std::size_t count = completely.size() + partly.size();
  std::vector<std::string> lists;
  const auto add_list = [&](std::string_view how, std::span<const std::string> names) {
    if (names.empty()) return;
    lists.push_back(fmt::format("{} {}{}", how, fmt::join(names.first(std::min(names.size(), max_named)), ", "),
                                names.size() > max_named ? " and " + counted(names.size() - max_named, "other") : ""));
  };
  add_list("completely", completely);
  add_list("partly", partly);
  const bool all_examined = confounding.columns == std::ssize(factors);
  if (count == 0) return all_examined ? "" : "Warning: two-factor interactions may be confounded with blocks.";
  return fmt::format("Confounded with blocks: {}{} of {}; {}.", all_examined ? "" : "at least ", with_commas(count),
                     counted(factors.size() * (factors.size() - 1) / 2, "two-factor interaction"),
                     fmt::join(lists, "; "));
}

class DesignNotes {
 public:
  explicit DesignNotes(const DesignAnswer& answer)
      : answer_(answer),
        request_(answer.request),
        runs_(answer.sheet.array.runs()),
        factors_(answer.sheet.array.columns()),
        strength_(answer.strength),
        strength_asked_(std::min(std::max(request_.size.strength.value_or(2), 2), factors_)) {}

  [[nodiscard]] std::vector<std::string> lines() const {
    std::vector<std::string> all{heading(),        guarantee(),  resolution(), aliasing(),    clear(),
                                 linear_effects(), departure(),  blocks(),     confounding(), whole_plots(),
                                 runs(),           aberration(), origin(),     error(),       whole_plot_error(),
                                 fewer_runs(),     more_runs(),  labels(),     order()};
    std::erase(all, "");
    return all;
  }

 private:
  [[nodiscard]] std::string heading() const {
    const int centers = request_.center_points * request_.blocks;
    std::string size = counted(runs_, "run");
    if (request_.replicates > 1) size += fmt::format(" x {} replicates", request_.replicates);
    if (centers > 0) size += fmt::format(" + {}", counted(centers, "centre point"));
    if (request_.replicates > 1 || centers > 0) size += fmt::format(" = {}", counted(answer_.sheet.rows.size(), "run"));
    return fmt::format("{} for {} (levels {}).", size, counted(factors_, "factor"), levels_text(request_.size.levels));
  }

  [[nodiscard]] std::string_view meaning() const {
    if (strength_ == factors_) return "every combination of levels occurs equally often";
    if (strength_ == 0) return "the levels' counts differ by one run, and the array is NOT orthogonal";
    if (strength_ == 1) return "each factor is balanced, but the array is NOT orthogonal";
    if (strength_ == 2) return "main effects are orthogonal, but interactions may bias them";
    if (strength_ == 3) return "main effects are clear of two-factor interactions";
    if (answer_.interactions_clear_of_blocks) return "main effects and two-factor interactions are all orthogonal";
    return "main effects and two-factor interactions are orthogonal to each other, but see the blocks";
  }

  [[nodiscard]] std::string guarantee() const { return fmt::format("Strength {}, checked: {}.", strength_, meaning()); }

  [[nodiscard]] std::string name(int column) const {
    return column < factors_ ? answer_.sheet.factors[column].name : "the blocks";
  }

  [[nodiscard]] std::string resolution() const {
    return fmt::format("Resolution: {}.", resolution_phrase(strength_, factors_, answer_.resolution));
  }

  /// Of a completely aliased set, it is a factor with the fewest levels whose main effect is lost.
  [[nodiscard]] std::string aliasing() const {
    if (!answer_.resolution || !has_aliased_main_effect(answer_.resolution)) return {};
    std::vector<int> set = answer_.resolution->columns;
    const auto lost = std::ranges::min_element(set, {}, [&](int column) { return request_.size.levels[column]; });
    std::rotate(set.begin(), lost, lost + 1);
    std::string way_out = request_.generators.empty() ? "-t 3" : "-t 3 in place of --generators";
    if (const std::optional<DesignAnswer::Unaliased>& other = answer_.unaliased) {
      const std::string size = fmt::format("-N {}", other->runs);
      const std::string criterion = "--criterion resolution";
      way_out = !other->by_resolution ? size : other->runs == runs_ ? criterion : size + ' ' + criterion;
    }
    return fmt::format(
        "Warning: the main effect {} is completely aliased with the interaction {}:{}; {} avoids all "
        "such aliasing.",
        name(set[0]), name(set[1]), name(set[2]), way_out);
  }

  [[nodiscard]] std::string departure() const {
    if (!answer_.departure) return {};
    const Departure& figures = *answer_.departure;
    const int columns = factors_ + (request_.blocks > 1 ? 1 : 0);
    std::string text =
        fmt::format("Departure: {} of {} are correlated", figures.pairs, counted(columns * (columns - 1) / 2, "pair"));
    if (figures.pairs > 0) {
      text += fmt::format(", at most by {:.2g} ({} with {})", figures.worst_correlation, name(figures.worst_pair.first),
                          name(figures.worst_pair.second));
    }
    return fmt::format("{}; D-efficiency {:.1f}%.", text, std::floor(1000 * figures.d_efficiency) / 10);
  }

  [[nodiscard]] std::string clear() const {
    constexpr std::size_t max_named = 20;
    if (answer_.clear.empty()) return {};
    std::vector<std::string> names;
    for (const SignedEffect& effect : std::span(answer_.clear).first(std::min(answer_.clear.size(), max_named))) {
      names.push_back(name(effect.columns[0]) + ':' + name(effect.columns[1]));
    }
    return fmt::format(
        "Clear of main effects and other two-factor interactions, checked: {}{}.", fmt::join(names, ", "),
        answer_.clear.size() > max_named ? " and " + counted(answer_.clear.size() - max_named, "other") : "");
  }

  [[nodiscard]] std::string linear_effects() const {
    if (!answer_.linear_aliasing) return {};
    return fmt::format(
        "Numeric levels: ordered so that linear effects are {} with linear-by-linear interactions{}.",
        *answer_.linear_aliasing == 0 ? "not correlated" : "correlated",
        *answer_.linear_aliasing == 0 ? "" : fmt::format(" by at most {:.2g}", *answer_.linear_aliasing));
  }

  [[nodiscard]] std::string whole_plots() const {
    if (answer_.whole_plots == 0) return {};
    return fmt::format("Whole plots: {} of {}, each with one setting of {}, and with the other factors balanced.",
                       answer_.whole_plots * request_.replicates, counted(runs_ / answer_.whole_plots, "run"),
                       fmt::join(request_.hard_to_change, ", "));
  }

  [[nodiscard]] std::string whole_plot_error() const {
    if (answer_.whole_plots == 0) return {};
    if (answer_.whole_plot_df > 0) {
      return fmt::format("Error among whole plots: {} of those, to test the hard-to-change factors.",
                         answer_.whole_plot_df);
    }
    return "Warning: no degree of freedom is left among the whole plots, so the hard-to-change factors cannot be "
           "tested; see --whole-plots and --replicates.";
  }

  [[nodiscard]] std::string blocks() const {
    if (request_.blocks == 1) return {};
    const std::string size = counted(answer_.sheet.rows.size() / request_.blocks, "run");
    if (answer_.array_blocks == 1) {
      return fmt::format("Blocks: {} of {}, with {} in each, so orthogonal to all effects.", request_.blocks, size,
                         counted(request_.replicates / request_.blocks, "replicate"));
    }
    if (answer_.departure) return fmt::format("Blocks: {}, counted among those pairs.", request_.blocks);
    return fmt::format("Blocks: {} of {}, orthogonal to all main effects{}.", request_.blocks, size,
                       factors_ > 1 && answer_.interactions_clear_of_blocks ? " and two-factor interactions" : "");
  }

  [[nodiscard]] std::string confounding() const {
    if (answer_.interactions_clear_of_blocks) return {};
    return confounding_note(answer_.confounding, names_of(answer_.sheet.factors));
  }

  [[nodiscard]] std::string runs() const {
    if (answer_.min_open_runs == 0) return {};
    std::string condition = fmt::format("strength {}", strength_asked_);
    if (answer_.array_blocks > 1) {
      condition += request_.replicates > 1 ? fmt::format(" in {} blocks for each replicate", answer_.array_blocks)
                                           : " in these blocks";
    }
    if (request_.regular) condition += " in a regular fraction";
    if (!answer_.clear.empty()) condition += " with those interactions clear";
    if (answer_.whole_plots > 0) condition += fmt::format(" in {} whole plots", answer_.whole_plots);
    if (request_.min_residual_df > 0) condition += " with that room for error";
    const int open = answer_.min_open_runs;
    if (open == runs_) return fmt::format("Runs: the least possible for {}.", condition);
    if (const std::optional<DesignAlternative>& fewer = answer_.fewer_runs) {
      const std::string loss =
          fmt::format(", but the resolution {} from {} to {}", fewer->pattern.empty() ? "may fall" : "falls",
                      roman_numeral(strength_ + 1), roman_numeral(fewer->strength + 1));
      return fmt::format("Runs: {} would do for {}{}.", with_commas(fewer->runs), condition,
                         fewer->strength >= strength_ ? ""
                         : strength_ < factors_       ? loss
                                                      : ", as a fraction with aliasing");
    }
    return fmt::format("Runs: the fewest found for {}; {} are not ruled out{}.", condition, with_commas(open),
                       open <= most_solver_runs && !request_.regular && answer_.whole_plots == 0
                           ? fmt::format(" (-N {} searches longer)", open)
                           : "");
  }

  [[nodiscard]] std::string aberration() const {
    if (strength_ == factors_) return "Aberration: none, so the array is proved GMA.";
    return fmt::format(
        "Aberration: {}; {}.", first_entries(answer_.pattern, runs_),
        answer_.proved ? "proved GMA, so no array of this size has less" : "the best found, without proof of GMA");
  }

  [[nodiscard]] std::string origin() const { return fmt::format("Origin: {}.", answer_.origin); }

  [[nodiscard]] std::string error() const {
    if (answer_.departure && answer_.departure->d_efficiency == 0) {
      return "Warning: not all main effects can be estimated, nor can the error; take more runs.";
    }
    const std::string model =
        answer_.model_order == 1
            ? (answer_.clear.empty() ? "the main effects" : "the main effects and those interactions")
        : answer_.model_order == 2 ? "the main effects and two-factor interactions"
                                   : fmt::format("the effects of up to {} factors", answer_.model_order);
    if (answer_.residual_df > 0) {
      return fmt::format("Error: {} of freedom left by {}.", counted(answer_.residual_df, "degree"), model);
    }
    return fmt::format("Warning: {} leave no degrees of freedom to estimate the error; see --min-residual-df.", model);
  }

  [[nodiscard]] std::string fewer_runs() const {
    if (!answer_.nearly) return {};
    return fmt::format("Fewer runs: --nearly{} -N {} gives a nearly orthogonal array.",
                       answer_.nearly->strength == 0 ? " --uneven" : "", answer_.nearly->runs);
  }

  [[nodiscard]] std::string more_runs() const {
    std::vector<std::string> gains;
    if (const std::optional<DesignAlternative>& more = answer_.more_runs) {
      gains.push_back(with_commas(more->runs) + (answer_.departure ? " give an orthogonal array" : gain_of(*more)));
    }
    if (const std::optional<DesignAlternative>& stronger = answer_.stronger) {
      gains.push_back(fmt::format("{0} give strength {1} (-t {1})", with_commas(stronger->runs), stronger->strength));
    }
    return gains.empty() ? "" : fmt::format("More runs: {}.", fmt::join(gains, "; "));
  }

  [[nodiscard]] std::string gain_of(const DesignAlternative& more) const {
    std::string text = strength_ > strength_asked_ ? fmt::format(" keep strength {0} (-t {0}),", strength_) : "";
    text += fmt::format(" leave {} of freedom", counted(more.residual_df, "degree"));
    if (more.pattern.empty()) return text + " (their aberration may be higher)";
    const BigInt& words = more.pattern[strength_];
    const int change = cmp(words * runs_ * runs_, answer_.pattern[strength_] * more.runs * more.runs);
    if (change == 0) return text;
    return fmt::format("{} {} A{} to {}", text, change < 0 ? "and lower" : "but raise", strength_ + 1,
                       gwp_entry_text(words, more.runs));
  }

  [[nodiscard]] std::string labels() const {
    if (!answer_.label_read_as_missing) return {};
    return fmt::format("Warning: R or pandas read the level {} as missing unless told otherwise.",
                       io::excerpt(*answer_.label_read_as_missing));
  }

  [[nodiscard]] std::string order() const {
    if (!request_.seed) return "Order: standard, not random.";
    return fmt::format("Order: random{}{}, seed {}.", request_.blocks > 1 ? " within blocks" : "",
                       answer_.whole_plots > 0 ? ", of the whole plots and within them" : "", *request_.seed);
  }

  const DesignAnswer& answer_;
  const DesignRequest& request_;
  int runs_;
  int factors_;
  int strength_;
  int strength_asked_;
};

}  // namespace

std::vector<std::string> design_notes(const DesignAnswer& answer) { return DesignNotes(answer).lines(); }

std::vector<std::string> augment_notes(const AugmentAnswer& answer) {
  const AugmentRequest& request = answer.request;
  const std::vector<std::string>& names = answer.record.names;
  const Array& array = answer.record.array;
  const std::int64_t rows = std::ssize(answer.sheet) - 1;
  std::vector<std::string> notes{fmt::format("{} for {} (levels {}): {}.", counted(rows, "run"),
                                             counted(names.size(), "factor"), levels_text(array.levels()),
                                             fmt::join(names, ", "))};
  if (request.fold_over) {
    notes.push_back(fmt::format("Fold-over on {}: the last {} are new, in {}.",
                                request.on.empty() ? "all factors" : fmt::format("{}", fmt::join(request.on, ", ")),
                                counted(answer.new_runs, "run"),
                                answer.confounding.blocks == 2 ? "a block of their own" : "blocks of their own"));
  } else {
    notes.push_back(fmt::format(
        "Added: {}, {}.", fmt::join(names_of(request.add_factor), ", "),
        answer.proved ? "with the least aberration that these runs allow" : "with the least aberration found"));
  }
  if (answer.only_repeats) {
    notes.push_back(
        fmt::format("Warning: the new runs only repeat the old ones{}.",
                    answer.better_fold ? fmt::format("; --on {} gives others", names[*answer.better_fold]) : ""));
  }
  if (!request.fold_over && answer.has_responses) {
    notes.emplace_back("Warning: some responses are filled in. They hold only if those runs had the new levels.");
  }
  notes.push_back(fmt::format("Strength {}, checked; it was {}.", answer.strength, answer.old_strength));
  notes.push_back(
      fmt::format("Resolution: {}.", resolution_phrase(answer.strength, array.columns(), answer.resolution)));
  if (answer.strength < array.columns())
    notes.push_back(fmt::format("Aberration: {}.", first_entries(answer.pattern, array.runs())));
  if (!answer.record.blocks.empty()) notes.push_back(confounding_note(answer.confounding, names));
  if (answer.whole_plots > 0) notes.push_back(fmt::format("Whole plots: {}.", answer.whole_plots));
  if (request.fold_over) {
    notes.push_back(request.seed ? fmt::format("Order of the new runs: random, seed {}.", *request.seed)
                                 : "Order of the new runs: that of the old ones, not random.");
  }
  std::erase(notes, "");
  return notes;
}

}  // namespace oasolve::cli
