// The choice of the runs and the whole plots, and the refusal of a wish that cannot be met.

#include "api/design/restricted.hpp"

#include <bit>

#include <fmt/ranges.h>

#include "catalog/catalog.hpp"
#include "design/fractions/fraction.hpp"
#include "design/fractions/regular_design.hpp"
#include "design/plots/split_plot.hpp"
#include "oa/run_bounds.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/error.hpp"

namespace oasolve {
namespace {

class RestrictedChoice {
 public:
  RestrictedChoice(const Experiment& experiment, const DesignSearch& search)
      : experiment_(experiment),
        request_(experiment.request),
        spec_(experiment.spec),
        search_(search),
        restrictions_(experiment.restrictions) {
    if (!restrictions_.hard.empty()) of_plots_.emplace(whole_plot_spec(spec_, restrictions_), search.sizes.stop());
  }

  RestrictedDesign choose() {
    const std::vector<int> choices = plot_choices();
    restrictions_.plots = choices.front();
    RestrictedDesign found = !request_.generators.empty() ? RestrictedDesign{from_generators(choices)}
                             : request_.size.runs != 0    ? with_given_runs(choices)
                                                          : with_fewest_runs();
    Design& design = found.design;
    const auto entry = spec_.use_catalog ? find_in_catalog(design.array.runs(), spec_.levels) : std::nullopt;
    design.proved =
        strength(design.pattern) == spec_.factors() || (entry && entry->proved && entry->pattern == design.pattern);
    return found;
  }

 private:
  static constexpr double work_for_any_plots = 4e7;

  /// "9 factors (levels 2^9) at strength 2 in a regular fraction with 15 clear interactions"
  [[nodiscard]] std::string wish() const {
    std::string text = experiment_.text();
    if (restrictions_.regular) text += " in a regular fraction";
    if (!restrictions_.clear.empty()) text += " with " + counted(restrictions_.clear.size(), "clear interaction");
    return of_plots_ ? fmt::format("{} in {} whole plots", text, restrictions_.plots) : text;
  }

  std::optional<std::string> obstacle_to_count(int plots) {
    if (restrictions_.regular && !std::has_single_bit(static_cast<unsigned>(plots))) {
      return "those of a regular fraction are a power of 2";
    }
    if (auto reason = of_plots_->obstacle(plots))
      return "each is one run of the hard-to-change factors, and " + *reason;
    if (!of_plots_->reached(plots)) return "no array of the hard-to-change factors with that many runs is at hand";
    return std::nullopt;
  }

  /// By preference: first the fewest that leave a degree of freedom for the error among them.
  std::vector<int> plot_choices() {
    constexpr std::size_t max_choices = 8;
    if (!of_plots_) return {1};
    const int given = request_.whole_plots;
    const std::optional<std::string> reason = given != 0 ? obstacle_to_count(given) : std::nullopt;
    if (given != 0 && !reason) return {given};
    const DesignSpec& hard = of_plots_->spec();
    const BigInt used = model_size(hard.levels, hard.model_order()) + request_.blocks - 1;
    std::vector<int> with_error;
    std::vector<int> without;
    for (int plots = 2; plots <= most_levels && with_error.size() < max_choices; ++plots) {
      if (obstacle_to_count(plots)) continue;
      plots* request_.replicates > used ? with_error.push_back(plots) : without.push_back(plots);
    }
    with_error.insert(with_error.end(), without.rbegin(), without.rend());
    if (with_error.empty()) {
      refuse("the hard-to-change factors need more than the limit of {} whole plots; name fewer", most_levels);
    }
    if (!reason) return with_error;
    refuse("{} whole plots will not do: {}; try {}", given, *reason, nearest_plots(given));
  }

  /// The nearest counts that work, with the runs if those are given and any count fits them.
  std::string nearest_plots(int given) {
    for (const bool with_runs : {true, false}) {
      if (std::string text = other_plots(given, with_runs ? request_.size.runs : 0); !text.empty()) return text;
    }
    return "fewer hard-to-change factors";
  }

  /// Empty if there are none. With 0 runs, any size will do.
  std::string other_plots(int given, int runs) {
    std::vector<int> found;
    for (const int step : {-1, 1}) {
      for (int plots = given + step; plots >= 2 && plots <= most_levels; plots += step) {
        restrictions_.plots = plots;
        if ((runs != 0 && runs % plots != 0) || obstacle_to_count(plots)) continue;
        if (runs != 0 && !attempt(runs, false).design) continue;
        found.push_back(plots);
        break;
      }
    }
    restrictions_.plots = given;
    return found.empty() ? "" : fmt::format("`whole_plots={}`", fmt::join(found, " or "));
  }

  Attempt attempt(int runs, bool polish) {
    constexpr int max_failed_searches = 8;
    search_.sizes.stop().throw_if_requested();
    const double work = !polish ? 0 : request_.search_time ? *request_.search_time * 5e8 : 2e8;
    if (auto reason = of_plots_ ? obstacle_to_plots(spec_, restrictions_, runs) : std::nullopt) {
      return {.impossible = std::move(reason)};
    }
    if (restrictions_.regular) return regular_design(search_, restrictions_, runs, work);
    if (auto reason = search_.sizes.obstacle(runs)) return {.impossible = std::move(reason)};
    const Design& hard = of_plots_->at_hand(restrictions_.plots).value();
    const double allowed = failed_searches_ < max_failed_searches ? std::max(work, work_for_any_plots) : 0;
    Attempt found{split_plot_design(search_, spec_, restrictions_, hard, runs, allowed)};
    if (found.design) return found;
    ++failed_searches_;
    return {.impossible = settle_quickly(search_, runs).impossible};
  }

  /// The first size from this one on that gives a design.
  std::optional<RestrictedDesign> first_from(int from, bool polish) {
    int open = 0;
    for (BigInt size = search_.sizes.first_allowed(from); size <= max_design_runs;
         size = search_.sizes.first_allowed(size + 1)) {
      const int runs = static_cast<int>(size.get_si());
      Attempt found = attempt(runs, polish);
      if (open == 0 && !found.impossible) open = runs;
      if (found.design) return RestrictedDesign{std::move(*found.design), open};
    }
    return std::nullopt;
  }

  [[nodiscard]] std::string_view lesser_wish() const {
    return restrictions_.clear.empty() ? "fewer factors or a lower strength" : "fewer clear interactions";
  }

  RestrictedDesign with_fewest_runs() {
    if (std::optional<RestrictedDesign> found = first_from(experiment_.min_runs(), true)) return std::move(*found);
    throw DesignNotFound(fmt::format("found no array of up to {} runs for {}; try {}", with_commas(max_design_runs),
                                     wish(), lesser_wish()));
  }

  std::string ways_out_of(int runs) {
    std::vector<int> sizes;
    for (int fewer = runs - 1; fewer >= experiment_.min_runs() && sizes.empty(); --fewer) {
      if (attempt(fewer, false).design) sizes.push_back(fewer);
    }
    failed_searches_ = 0;
    if (const auto more = first_from(std::max(runs + 1, experiment_.min_runs()), false)) {
      sizes.push_back(more->design.array.runs());
    }
    std::vector<std::string> ways;
    if (!sizes.empty()) ways.push_back(fmt::format("{} runs", fmt::join(sizes, " or ")));
    if (request_.whole_plots != 0) ways.push_back(other_plots(request_.whole_plots, runs));
    if (sizes.empty() || !restrictions_.clear.empty()) ways.emplace_back(lesser_wish());
    std::erase(ways, "");
    return fmt::format("try {}", fmt::join(ways, ", or "));
  }

  RestrictedDesign with_given_runs(const std::vector<int>& choices) {
    const int runs = request_.size.runs;
    if (request_.min_residual_df > 0 && runs < experiment_.min_runs()) {
      experiment_.refuse_for_error(runs, ways_out_of(runs));
    }
    std::optional<std::string> reason;
    std::optional<int> open_plots;
    for (const int plots : choices) {
      restrictions_.plots = plots;
      Attempt found = attempt(runs, true);
      if (found.design) return {std::move(*found.design)};
      if (!found.impossible && !open_plots) open_plots = plots;
      if (!reason) reason = std::move(found.impossible);
    }
    restrictions_.plots = open_plots.value_or(choices.front());
    const std::string way_out = ways_out_of(runs);
    if (!open_plots) refuse("{} runs are impossible for {}: {}; {}", runs, wish(), reason.value_or(""), way_out);
    throw DesignNotFound(
        fmt::format("found no array of {} runs for {}, though one may exist; {}", runs, wish(), way_out));
  }

  Design from_generators(const std::vector<int>& choices) {
    const std::vector<std::string> names = names_of(experiment_.factors);
    Fraction fraction = fraction_from_generators(request_.generators, names);
    const int runs = fraction.runs;
    if (const int asked = request_.size.runs; asked != 0 && asked != runs) {
      refuse("{} and {} give {} runs, not {}; leave out `runs`{}", counted(spec_.factors(), "factor"),
             counted(request_.generators.size(), "generator"), runs, asked,
             asked % runs == 0 ? fmt::format(", and add `replicates={}`", asked / runs) : "");
    }
    constexpr std::string_view let_search = "leave out `generators` and add `regular`, and they are chosen for you";
    const int reached = strength(design_of(fraction, DesignSource::construction, search_.sizes.stop()).pattern);
    if (reached < spec_.factor_strength()) {
      refuse("these generators give strength {} (resolution {}), not {}; {}", reached, reached + 1, spec_.strength,
             let_search);
    }
    for (const Interaction& interaction : restrictions_.clear) {
      if (const std::vector<int> alias = alias_of(fraction, interaction); !alias.empty()) {
        refuse("these generators alias {} with {}, so it is not clear; {}",
               effect_text({{interaction.first, interaction.second}}, names), effect_text({alias}, names), let_search);
      }
    }
    if (request_.min_residual_df > 0 && runs < experiment_.min_runs()) {
      experiment_.refuse_for_error(runs, "give fewer generators, or add `replicates`");
    }
    for (const int plots : choices) {
      restrictions_.plots = plots;
      if (!divide_fraction(fraction, spec_, restrictions_)) continue;
      Design design = design_of(fraction, DesignSource::construction, search_.sizes.stop());
      design.origin = "the generators that were given";
      return design;
    }
    refuse("found no way to divide the {} runs of these generators into {} that leave the factors free of them; {}",
           runs,
           !of_plots_                  ? counted(spec_.blocks, "block")
           : request_.whole_plots != 0 ? counted(request_.whole_plots, "whole plot")
                                       : "whole plots",
           let_search);
  }

  const Experiment& experiment_;
  const DesignRequest& request_;
  const DesignSpec& spec_;
  const DesignSearch& search_;
  Restrictions restrictions_;
  std::optional<Sizes> of_plots_;
  int failed_searches_ = 0;
};

}  // namespace

RestrictedDesign restricted_design(const Experiment& experiment, const DesignSearch& search) {
  return RestrictedChoice(experiment, search).choose();
}

}  // namespace oasolve
