// A sentence rests either on the strength, which is exact for any size, or on the aliasing of all effects. Where that
// covers only some columns, nothing is said from it.

#include "cli/html/estimability.hpp"

#include <algorithm>
#include <span>

#include <fmt/format.h>

#include "oa/text/number_text.hpp"

namespace oasolve::cli {
namespace {

using Kind = Effect::Rival Effect::*;

std::string degrees(std::int64_t count) { return counted(count, "degree") + " of freedom"; }

class Sentences {
 public:
  Sentences(const Page& page, int strength, const EffectAliasing& aliasing, const std::vector<std::string>& names)
      : page_(page),
        array_(page.record.array),
        aliasing_(aliasing),
        names_(names),
        mains_(std::span(aliasing.effects).first(aliasing.columns)),
        interactions_(std::span(aliasing.effects).subspan(aliasing.columns)),
        strength_(strength == array_.columns() ? std::max(strength, 4) : strength),
        whole_(aliasing.columns == array_.columns()) {
    std::int64_t interacting = 0;
    for (int column = 0; column < array_.columns(); ++column) {
      const int parameters = array_.levels(column) - 1;
      main_parameters_ += parameters;
      if (column == page.block_column) continue;
      interaction_parameters_ += interacting * parameters;
      interacting += parameters;
    }
  }

  [[nodiscard]] std::vector<std::string> all() const {
    std::vector<std::string> sentences{main_effects(), error()};
    if (interaction_parameters_ > 0) {
      sentences.insert(sentences.end(), {main_effects_against_interactions(), interactions(), full_model()});
    }
    if (array_.columns() > 2 && strength_ < array_.columns()) {
      sentences.emplace_back("All of this takes interactions of three or more factors to be negligible.");
    }
    std::erase(sentences, "");
    return sentences;
  }

 private:
  [[nodiscard]] std::string name_of(const Effect& effect) const {
    return effect.is_main() ? names_[effect.first]
                            : fmt::format("{}\u00A0×\u00A0{}", names_[effect.first], names_[effect.second]);
  }

  /// "A, B and C"; many are only counted.
  template <typename Test>
  [[nodiscard]] std::pair<std::size_t, std::string> those(std::span<const Effect> effects, const Test& test) const {
    constexpr std::size_t max_named = 6;
    const std::size_t count = std::count_if(effects.begin(), effects.end(), test);
    std::string text;
    std::size_t named = 0;
    for (const Effect& effect : effects) {
      if (!test(effect)) continue;
      if (named == max_named) return {count, fmt::format("{} and {} more", text, with_commas(count - named))};
      ++named;
      text += fmt::format("{}{}", named == 1 ? "" : named == count ? " and " : ", ", name_of(effect));
    }
    return {count, text};
  }

  /// The worst pair of one of these effects with one of that kind; empty if all are orthogonal.
  [[nodiscard]] std::string worst_pair(std::span<const Effect> effects, Kind kind) const {
    const auto worst = std::max_element(effects.begin(), effects.end(), [&](const Effect& a, const Effect& b) {
      return (a.*kind).aliasing + 1e-12 < (b.*kind).aliasing;
    });
    if (worst == effects.end() || ((*worst).*kind).effect < 0) return {};
    const Effect::Rival& rival = (*worst).*kind;
    const std::string pair = fmt::format("{} with {}", name_of(*worst), name_of(aliasing_.effects[rival.effect]));
    if (rival.aliasing == 1) return fmt::format("Some aliasing is complete, such as that of {}.", pair);
    return fmt::format("The aliasing is only partial; the strongest is {:.2g}, of {}.", std::min(rival.aliasing, 0.99),
                       pair);
  }

  [[nodiscard]] std::optional<std::int64_t> main_rank() const {
    if (strength_ >= 2) return main_parameters_;
    if (whole_ && aliasing_.main_rank) return *aliasing_.main_rank;
    return std::nullopt;
  }

  [[nodiscard]] std::string main_effects() const {
    if (strength_ >= 2) {
      return array_.columns() == 1 ? "The main effect can be estimated, with all levels equally often."
                                   : "Every main effect can be estimated, independently of the other main effects.";
    }
    std::string text = array_.columns() == 1 ? "The levels do not occur equally often."
                                             : "This is not an orthogonal array of strength 2.";
    const std::optional<std::int64_t> rank = main_rank();
    if (rank == main_parameters_) {
      text += " Still, every main effect can be estimated.";
    } else if (rank || main_parameters_ > array_.runs()) {
      text += fmt::format(
          " Not all main effects can be estimated: with the mean they have {} parameters, and the runs "
          "determine {}{}.",
          with_commas(main_parameters_), rank ? "only " : "at most ", with_commas(rank.value_or(array_.runs())));
    }
    if (!whole_ || array_.columns() == 1) return text;
    const std::string worst = worst_pair(mains_, &Effect::main);
    return worst.empty() ? text + " No main effect is aliased with another."
                         : fmt::format("{} Some main effects are aliased with each other. {}", text, worst);
  }

  [[nodiscard]] std::string error() const {
    const std::optional<std::int64_t> rank = main_rank();
    if (!rank) return {};
    const std::int64_t left = array_.runs() - *rank;
    const std::int64_t further = std::ssize(page_.sheet) - 1 - array_.runs();
    if (further > 0) {
      return fmt::format("With main effects alone, the array's {} runs leave {} for the error. The sheet has {} more.",
                         with_commas(array_.runs()), degrees(left),
                         further == 1 ? "one run" : with_commas(further) + " runs");
    }
    if (left > 0) return fmt::format("A model of main effects alone leaves {} to estimate the error.", degrees(left));
    return "The main effects use up all the runs, so the error cannot be estimated without replicates or a smaller "
           "model.";
  }

  [[nodiscard]] std::string main_effects_against_interactions() const {
    constexpr const char* none = "No main effect is aliased with a two-factor interaction.";
    if (strength_ >= 3) return none;
    if (!whole_) {
      return "Main effects may be aliased with two-factor interactions, and so biased by any that are active.";
    }
    const auto [count, list] = those(mains_, [](const Effect& effect) { return effect.interaction.effect >= 0; });
    if (count == 0) return none;
    return fmt::format("Two-factor interactions, if they are active, can bias {}. {}",
                       count == mains_.size() ? "every main effect"
                                              : fmt::format("the main effect{} of {}", count == 1 ? "" : "s", list),
                       worst_pair(mains_, &Effect::interaction));
  }

  [[nodiscard]] std::string interactions() const {
    constexpr const char* all_clear =
        "Every two-factor interaction can be estimated, independently of the other effects.";
    if (strength_ >= 4) return all_clear;
    if (!whole_ || !aliasing_.among_interactions) return "Two-factor interactions may be aliased with each other.";
    const auto [count, list] = those(interactions_, [](const Effect& effect) {
      return effect.freedom == effect.parameters && effect.main.effect < 0 && effect.interaction.effect < 0;
    });
    if (count == interactions_.size()) return all_clear;
    std::string text =
        count == 0
            ? "No two-factor interaction is clear of all the other effects."
            : fmt::format("Of the {} two-factor interactions, {} {} clear of all the other effects: {}.",
                          with_commas(interactions_.size()), with_commas(count), count == 1 ? "is" : "are", list);
    if (const std::string worst = worst_pair(interactions_, &Effect::interaction); !worst.empty()) {
      text += fmt::format(" Some are aliased with each other. {}", worst);
    }
    const auto [lacking, lacking_list] =
        those(interactions_, [](const Effect& effect) { return effect.freedom < effect.parameters; });
    if (lacking > 0) text += fmt::format(" Some combinations of levels never occur for {}.", lacking_list);
    return text;
  }

  [[nodiscard]] std::string full_model() const {
    const std::int64_t parameters = main_parameters_ + interaction_parameters_;
    std::optional<std::int64_t> rank;
    if (whole_) rank = aliasing_.full_rank;
    if (strength_ >= 4) rank = parameters;
    const std::string model =
        fmt::format("The model with all two-factor interactions has {} parameters", with_commas(parameters));
    if (rank == parameters) {
      return fmt::format("{}. The array can fit it, with {} left.", model, degrees(array_.runs() - parameters));
    }
    if (!rank && parameters <= array_.runs()) return {};
    return fmt::format("{}, and the array determines {} {}: it cannot be fitted whole.", model,
                       rank ? "only" : "at most", with_commas(rank.value_or(array_.runs())));
  }

  const Page& page_;
  const Array& array_;
  const EffectAliasing& aliasing_;
  const std::vector<std::string>& names_;
  std::span<const Effect> mains_;
  std::span<const Effect> interactions_;
  int strength_;  ///< A full factorial is as good as strength 4, however few its columns.
  bool whole_;
  std::int64_t main_parameters_ = 1;  ///< With the mean.
  std::int64_t interaction_parameters_ = 0;
};

}  // namespace

std::vector<std::string> estimability(const Page& page, int strength, const EffectAliasing& aliasing,
                                      const std::vector<std::string>& names) {
  return Sentences(page, strength, aliasing, names).all();
}

}  // namespace oasolve::cli
