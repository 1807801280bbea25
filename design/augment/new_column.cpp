// Candidates come from three sources: the products of a regular fraction's columns; the solver, which lists the columns
// of each strength from the highest down until some exist; and a tabu search, which also serves where the list is too
// long, or no column is orthogonal.

#include "design/augment/new_column.hpp"

#include <bit>

#include "cp/solver_choice.hpp"
#include "design/aliases/aliases.hpp"
#include "design/spec.hpp"
#include "optimum/bounds/existence.hpp"
#include "search/heuristics/exchange/exchange.hpp"

namespace oasolve {
namespace {

class NewColumnSearch {
 public:
  NewColumnSearch(const Array& array, int strength, const RunGroups& groups, int levels, const Stop& stop)
      : array_(array),
        strength_(strength),
        groups_(groups),
        levels_(levels),
        stop_(stop),
        all_levels_(with_level(array.levels(), levels)),
        pattern_(array.runs(), orders_to_compare()) {
    for (int column = 0; column < array.columns(); ++column)
      pattern_.add({array.levels(column), array.entries(column)});
  }

  NewColumn run(const SolverSetup& setup) {
    RandomGenerator random(1, 0);
    offer(random_column_within(groups_, levels_, random));
    offer_products();
    NewColumn result;
    bool complete = strength_ >= 2;
    for (int t = strength_; t >= 2 && !stop_.requested(); --t) {
      const std::optional<std::string> reason = why_impossible(array_.runs(), all_levels_, t);
      const bool listed = reason || list_columns(t, setup);
      complete = complete && listed;
      if (new_strength() >= t) break;
      if (t == 2 && listed) result.no_room = reason.value_or("a complete search finds no such column");
    }
    complete = complete && new_strength() >= 2 && !stop_.requested();
    for (double work = 0; !complete && !result.no_room && !is_ideal() && work < max_work && !stop_.requested();) {
      const int aim =
          std::clamp(new_strength() + random.below(2), 2, std::max(2, std::min(strength_, pattern_.orders() - 1)));
      if (aim >= pattern_.orders() || !Exchange::can_take(array_.runs(), all_levels_, aim + 1)) break;
      const std::vector<Level> start = random.one_in(4) ? best_ : random_column_within(groups_, levels_, random);
      offer(swapped_within(groups_, pattern_, levels_, start, aim, random, work));
    }
    result.entries = best_;
    result.proved = pattern_.orders() > array_.columns() && (is_ideal() || (complete && groups_.size() == 1));
    return result;
  }

 private:
  static constexpr double max_work = 4e8;

  static std::vector<int> with_level(std::vector<int> all, int levels) {
    all.push_back(levels);
    return all;
  }

  [[nodiscard]] int orders_to_compare() const {
    const int for_memory = std::max(8, 4'000'000 / array_.runs() / array_.runs());
    return std::max(4, RunningPattern::orders_that_fit(array_.runs(), all_levels_, for_memory));
  }

  /// Up to which length the best column is in no word.
  [[nodiscard]] int new_strength() const {
    return static_cast<int>(std::ranges::find_if(gains_, [](std::int64_t gain) { return gain != 0; }) - gains_.begin());
  }

  [[nodiscard]] bool is_ideal() const { return new_strength() == pattern_.orders(); }

  [[nodiscard]] bool is_balanced(std::span<const Level> entries) const {
    return std::ranges::all_of(groups_, [&](const std::vector<int>& group) {
      std::vector<int> counts(levels_);
      for (const int run : group) ++counts[entries[run]];
      return std::ranges::max(counts) - std::ranges::min(counts) <= 1;
    });
  }

  void offer(const std::vector<Level>& entries) {
    if (!is_balanced(entries)) return;
    const SplitColumn column(levels_, entries);
    std::vector<std::int64_t> gains;
    bool better = best_.empty();
    for (int order = 1; order <= pattern_.orders(); ++order) {
      gains.push_back(pattern_.gain(order, column));
      if (!better && gains.back() > gains_[order - 1]) return;
      better = better || gains.back() < gains_[order - 1];
    }
    if (!better) return;
    best_ = entries;
    gains_ = std::move(gains);
  }

  void offer_products() {
    const std::optional<RegularColumns> regular = levels_ == 2 ? regular_columns(array_) : std::nullopt;
    if (!regular) return;
    std::vector<Level> product(array_.runs());
    for (unsigned step = 1; step < 1U << regular->basic.size() && !stop_.requested(); ++step) {  // A Gray code.
      const int column = regular->basic[std::countr_zero(step)];
      for (int run = 0; run < array_.runs(); ++run) product[run] ^= array_.at(run, column);
      offer(product);
    }
  }

  /// The factors that vary within the groups, and the groups as one more. Nothing unless that has strength 2.
  [[nodiscard]] std::optional<Array> with_groups() const {
    if (groups_.size() == 1 || groups_.size() > most_levels) return std::nullopt;
    std::vector<Level> group_of(array_.runs());
    for (std::size_t group = 0; group < groups_.size(); ++group) {
      for (const int run : groups_[group]) group_of[run] = static_cast<Level>(group);
    }
    Array grouped(array_.runs());
    grouped.append_entries(static_cast<int>(groups_.size()), group_of);
    for (int column = 0; column < array_.columns(); ++column) {
      bool varies = false;
      for (int run = 0; run < array_.runs(); ++run) {
        varies = varies || array_.at(run, column) != array_.at(groups_[group_of[run]].front(), column);
      }
      if (varies) grouped.append(array_.levels(column), array_.column(column));
    }
    return strength(grouped) >= 2 ? std::optional(grouped) : std::nullopt;
  }

  /// Offers the columns that keep strength t. True if it saw all of them.
  bool list_columns(int t, const SolverSetup& setup) {
    constexpr double max_seconds = 2;
    const std::optional<Array> grouped = t == 2 ? with_groups() : std::nullopt;
    const Array& unsorted = grouped ? *grouped : array_;
    const std::vector<int> order = unsorted.sorted_order();
    const Array parent = unsorted.select_runs(order);
    const Family family{array_.runs(), t, with_level(parent.levels(), levels_)};
    if (why_impossible(family.runs, family.levels, t)) return true;
    Problem problem(family, setup);
    problem.set_symmetry(SymmetryBreaking::none);
    SolverStatistics statistics;
    const auto max_nodes = static_cast<std::uint64_t>(max_work / 100 / array_.runs());
    std::vector<Level> sorted(order.size());
    std::vector<Level> entries(order.size());
    double work = 0;
    const auto visit = [&](Column column) {
      unpack(column, sorted);
      for (std::size_t run = 0; run < order.size(); ++run) entries[order[run]] = sorted[run];
      offer(entries);
      work += 1000 + 2.0 * array_.runs() * array_.runs();
      return work < max_work;
    };
    try {
      const Stop limit(&stop_, max_seconds, Stop::Clock::thread);
      // The solver takes equal runs to be interchangeable, which they are not in different groups.
      return make_column_solver(problem, parent, levels_, statistics)->solve({}, max_nodes, limit, visit) &&
             (grouped || groups_.size() == 1 || work == 0);
    } catch (const Stopped&) {
      return false;
    }
  }

  const Array& array_;
  int strength_;
  const RunGroups& groups_;
  int levels_;
  const Stop& stop_;
  std::vector<int> all_levels_;
  RunningPattern pattern_;
  std::vector<Level> best_;
  std::vector<std::int64_t> gains_;  ///< What it adds to N²A_1, N²A_2, ...
};

}  // namespace

NewColumn best_new_column(const Array& array, int strength, const RunGroups& groups, int levels,
                          const SolverSetup& setup, const Stop& stop) {
  return NewColumnSearch(array, strength, groups, levels, stop).run(setup);
}

}  // namespace oasolve
