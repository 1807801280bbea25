#include "cli/html/estimability.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "oa/text/number_text.hpp"

namespace oasolve::cli {
namespace {

std::string degrees(std::int64_t count) { return counted(count, "degree") + " of freedom"; }

class Sentences {
 public:
  Sentences(const Page& page, const std::vector<std::string>& names)
      : page_(page), array_(page.report.record.array), found_(page.report.estimability), names_(names) {}

  [[nodiscard]] std::vector<std::string> all() const {
    std::vector<std::string> sentences{main_effects(), error()};
    if (found_.interactions > 0) {
      sentences.insert(sentences.end(), {main_effects_against_interactions(), interactions(), full_model()});
    }
    if (found_.ignores_higher_interactions) {
      sentences.emplace_back("All of this takes interactions of three or more factors to be negligible.");
    }
    std::erase(sentences, "");
    return sentences;
  }

 private:
  [[nodiscard]] std::string effect_name(int index) const {
    const Effect& effect = page_.report.aliasing.effects[index];
    return effect.is_main() ? names_[effect.first]
                            : fmt::format("{}\u00A0×\u00A0{}", names_[effect.first], names_[effect.second]);
  }

  /// "A, B and C"; many are only counted.
  [[nodiscard]] std::string listed(const std::vector<int>& effects) const {
    const std::size_t named = std::min<std::size_t>(effects.size(), 6);
    std::string text;
    for (std::size_t i = 0; i < named; ++i) {
      text += fmt::format("{}{}", i == 0 ? "" : i + 1 == effects.size() ? " and " : ", ", effect_name(effects[i]));
    }
    return named == effects.size() ? text : fmt::format("{} and {} more", text, with_commas(effects.size() - named));
  }

  [[nodiscard]] std::string worst_pair(const Estimability::Aliased& aliased) const {
    const std::string pair = fmt::format("{} with {}", effect_name(aliased.worst), effect_name(aliased.rival.effect));
    if (aliased.rival.aliasing == 1) return fmt::format("Some aliasing is complete, such as that of {}.", pair);
    return fmt::format("The aliasing is only partial; the strongest is {:.2g}, of {}.",
                       std::min(aliased.rival.aliasing, 0.99), pair);
  }

  [[nodiscard]] std::string determined(const Estimability::Model& model) const {
    return fmt::format("{} {}", model.rank ? "only" : "at most", with_commas(model.rank.value_or(array_.runs())));
  }

  [[nodiscard]] std::string main_effects() const {
    const bool single = array_.columns() == 1;
    if (found_.orthogonal) {
      return single ? "The main effect can be estimated, with all levels equally often."
                    : "Every main effect can be estimated, independently of the other main effects.";
    }
    std::string text =
        single ? "The levels do not occur equally often." : "This is not an orthogonal array of strength 2.";
    if (const Estimability::Model& model = found_.main_model; model.estimable.has_value()) {
      text += *model.estimable ? " Still, every main effect can be estimated."
                               : fmt::format(
                                     " Not all main effects can be estimated: with the mean they have {} parameters, "
                                     "and the runs determine {}.",
                                     with_commas(model.parameters), determined(model));
    }
    const Estimability::Aliased& aliased = found_.mains_with_mains;
    if (!aliased.known || single) return text;
    if (aliased.effects.empty()) return text + " No main effect is aliased with another.";
    return fmt::format("{} Some main effects are aliased with each other. {}", text, worst_pair(aliased));
  }

  [[nodiscard]] std::string error() const {
    const std::optional<std::int64_t> left = found_.main_model.residual_df;
    if (!left) return {};
    const std::int64_t further = std::ssize(page_.sheet) - 1 - array_.runs();
    if (further > 0) {
      return fmt::format("With main effects alone, the array's {} runs leave {} for the error. The sheet has {} more.",
                         with_commas(array_.runs()), degrees(*left),
                         further == 1 ? "one run" : with_commas(further) + " runs");
    }
    if (*left > 0) return fmt::format("A model of main effects alone leaves {} to estimate the error.", degrees(*left));
    return "The main effects use up all the runs, so the error cannot be estimated without replicates or a smaller "
           "model.";
  }

  [[nodiscard]] std::string main_effects_against_interactions() const {
    const Estimability::Aliased& biased = found_.mains_with_interactions;
    if (!biased.known) {
      return "Main effects may be aliased with two-factor interactions, and so biased by any that are active.";
    }
    const auto count = std::ssize(biased.effects);
    if (count == 0) return "No main effect is aliased with a two-factor interaction.";
    return fmt::format("Two-factor interactions, if they are active, can bias {}. {}",
                       count == array_.columns()
                           ? "every main effect"
                           : fmt::format("the main effect{} of {}", count == 1 ? "" : "s", listed(biased.effects)),
                       worst_pair(biased));
  }

  [[nodiscard]] std::string interactions() const {
    if (!found_.clear_count) return "Two-factor interactions may be aliased with each other.";
    const std::int64_t count = *found_.clear_count;
    if (count == found_.interactions) {
      return "Every two-factor interaction can be estimated, independently of the other effects.";
    }
    std::string text = count == 0
                           ? "No two-factor interaction is clear of all the other effects."
                           : fmt::format("Of the {} two-factor interactions, {} {} clear of all the other effects: {}.",
                                         with_commas(found_.interactions), with_commas(count),
                                         count == 1 ? "is" : "are", listed(found_.clear));
    if (const Estimability::Aliased& aliased = found_.interactions_with_interactions; !aliased.effects.empty()) {
      text += fmt::format(" Some are aliased with each other. {}", worst_pair(aliased));
    }
    if (found_.incomplete.empty()) return text;
    return fmt::format("{} Some combinations of levels never occur for {}.", text, listed(found_.incomplete));
  }

  [[nodiscard]] std::string full_model() const {
    const Estimability::Model& model = found_.full_model;
    if (!model.estimable.has_value()) return {};
    const std::string size =
        fmt::format("The model with all two-factor interactions has {} parameters", with_commas(model.parameters));
    if (*model.estimable) {
      return fmt::format("{}. The array can fit it, with {} left.", size, degrees(model.residual_df.value_or(0)));
    }
    return fmt::format("{}, and the array determines {}: it cannot be fitted whole.", size, determined(model));
  }

  const Page& page_;
  const Array& array_;
  const Estimability& found_;
  const std::vector<std::string>& names_;
};

}  // namespace

std::vector<std::string> estimability_sentences(const Page& page, const std::vector<std::string>& names) {
  return Sentences(page, names).all();
}

}  // namespace oasolve::cli
