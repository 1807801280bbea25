// The search of bounds/delsarte.cpp once more, but depth first and with the answer known. Every condition is an
// inequality with a name here, so the last tableau of an empty region shows which of them contradict each other.

#include "optimum/certificate/multipliers.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "optimum/bounds/distance_program.hpp"

namespace oasolve {
namespace {

constexpr int max_split_depth = 2'000;

/// sign·form + constant.
Simplex::Form affine(Simplex::Form form, int sign, const BigInt& constant) {
  for (BigInt& coefficient : form) coefficient *= sign;
  form[0] += constant;
  return form;
}

class Refuter {
 public:
  Refuter(const Family& family, int strength, bool exact_strength, WorkBudget& budget)
      : program_(family.runs, family.levels, strength, budget.stop),
        strength_(strength),
        pairs_(binomial(family.runs, 2)),
        unknowns_(program_.entries()[0].size() - 1),
        budget_(budget) {
    Simplex::Form uncounted(unknowns_ + 1, -1);
    uncounted[0] = pairs_;
    add_equation("pairs", uncounted);
    const int pair_step = must_be_fold_over(family.runs, level_groups(family.levels), strength) ? 2 : 1;
    for (std::size_t number = 1; number <= program_.types().size(); ++number) {
      const DistanceProgram::WordType& type = program_.types()[number - 1];
      const std::string name = fmt::format("words {}", number);
      if (type.step) {
        premises_.emplace_back(name, type.excess);
        if (*type.step > 1) whole_.push_back({name, type.length, type.excess, *type.step});
      } else {
        add_equation(name, type.excess);
      }
      if (type.length <= strength) continue;
      whole_.push_back(
          {fmt::format("agreeing {}", number), type.length, program_.agreeing_pairs(type.columns), pair_step});
    }
    std::stable_sort(whole_.begin(), whole_.end(), [](const auto& a, const auto& b) { return a.order < b.order; });
    if (exact_strength) premises_.emplace_back("strength", affine(program_.entries()[strength], 1, -1));
  }

  std::optional<MultiplierSteps> refute(const ScaledGwp& pattern) {
    Cut all{Simplex(unknowns_, pairs_, {}), {}};
    for (std::size_t unknown = 1; unknown <= unknowns_; ++unknown)
      all.sources.push_back({fmt::format("unknown {}", unknown)});
    all.sources.push_back({"pairs"});
    if (pattern.empty()) {
      steps_.text = fmt::format("no-strength {} delsarte\n", strength_);
      if (!close(std::move(all), strength_ + 1, 0)) return std::nullopt;
      return steps_;
    }
    for (int order = strength_ + 1; order <= std::ssize(pattern); ++order) {
      const Simplex::Form room = affine(program_.entries()[order - 1], -1, pattern[order - 1]);
      const std::string name = fmt::format("entry {}", order);
      if (pattern[order - 1] > 0) {
        if (!minimise(all, order)) throw std::logic_error("Delsarte's program excludes an array that exists");
        steps_.text += fmt::format("no-lower {}\n", order);
        if (!close_side(all, {name, affine(room, 1, -1)}, order, 0)) return std::nullopt;
      }
      add_equation(name, room);
    }
    return steps_;
  }

 private:
  /// A form of the certificate, or with the sign -1 its negative.
  struct Source {
    std::string name;
    int sign = 1;
  };
  struct Premise {
    Premise(std::string name, Simplex::Form terms, int sign = 1)
        : source{std::move(name), sign}, form(std::move(terms)) {}

    Source source;
    Simplex::Form form;
  };
  struct Whole {
    std::string name;
    int order;
    Simplex::Form form;
    BigInt step;
  };
  /// A region, with the source of each multiplier of its contradiction.
  struct Cut {
    Simplex points;
    std::vector<Source> sources;
  };

  void add_equation(const std::string& name, const Simplex::Form& form) {
    premises_.emplace_back(name, form);
    premises_.emplace_back(name, affine(form, -1, 0), -1);
  }

  bool impose(Cut& cut, const Premise& premise) {
    cut.sources.push_back(premise.source);
    return cut.points.require(premise.form, true, budget_).has_value();
  }

  /// A premise enters the tableau only once it is broken. False if no point is left.
  bool minimise(Cut& cut, int order) {
    cut.points.minimise(program_.entries()[order - 1], budget_);
    while (true) {
      budget_.spend(cut.points.size());
      const Premise* worst = nullptr;
      Rational lowest = 0;
      for (const Premise& premise : premises_) {
        const Rational relative = cut.points.value_of(premise.form) / (abs(premise.form[0]) + 1);
        if (relative >= lowest) continue;
        lowest = relative;
        worst = &premise;
      }
      if (worst == nullptr) return true;
      if (!impose(cut, *worst)) return false;
    }
  }

  void write_contradiction(const Cut& cut) {
    const std::vector<BigInt> multipliers = cut.points.contradiction();
    BigInt common = 0;
    for (const BigInt& multiplier : multipliers) common = gcd(common, multiplier);
    steps_.text +=
        fmt::format("empty {}\n", std::ssize(multipliers) - std::count(multipliers.begin(), multipliers.end(), 0));
    for (std::size_t i = 0; i < multipliers.size(); ++i) {
      if (multipliers[i] == 0) continue;
      const Source& source = cut.sources[i];
      steps_.text += fmt::format(" {} {}\n", BigInt(multipliers[i] / common * source.sign).get_str(), source.name);
      if (source.name == "strength") steps_.uses_exact_strength = true;
    }
  }

  bool close_side(Cut cut, const Premise& side, int order, int depth) {
    if (impose(cut, side)) return close(std::move(cut), order, depth);
    write_contradiction(cut);
    return true;
  }

  /// Writes a tree that empties the region, whose entries before `order` are fixed. False if there is none.
  bool close(Cut cut, int order, int depth) {
    if (!minimise(cut, order)) {
      write_contradiction(cut);
      return true;
    }
    if (depth == max_split_depth) return false;
    const auto split = [&](const Whole& whole, int order_below) {
      const BigInt steps = floor_of(cut.points.value_of(whole.form) / whole.step);
      steps_.text += fmt::format("split {} {}\n", whole.name, steps.get_str());
      const std::string branch = fmt::format("branch {}", depth);
      return close_side(cut, {branch, affine(whole.form, -1, steps * whole.step)}, order_below, depth + 1) &&
             close_side(std::move(cut), {branch, affine(whole.form, 1, -(steps + 1) * whole.step)}, order, depth + 1);
    };
    for (const Whole& whole : whole_) {
      if (whole.order > order) break;
      if (Rational(cut.points.value_of(whole.form) / whole.step).get_den() != 1) return split(whole, order);
    }
    if (order == std::ssize(program_.entries())) return false;
    return split({fmt::format("entry {}", order), order, program_.entries()[order - 1], 1}, order + 1);
  }

  DistanceProgram program_;
  int strength_;
  BigInt pairs_;
  std::size_t unknowns_;
  WorkBudget& budget_;
  std::vector<Premise> premises_;
  std::vector<Whole> whole_;  ///< By rising order.
  MultiplierSteps steps_;
};

}  // namespace

std::optional<MultiplierSteps> refute_rivals(const Family& family, int strength, bool exact_strength,
                                             const ScaledGwp& pattern, WorkBudget& budget) {
  return Refuter(family, strength, exact_strength, budget).refute(pattern);
}

}  // namespace oasolve
