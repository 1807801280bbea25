// A split-plot design is an array of the easy factors in blocks, with a run of the hard factors for each block. That
// always has strength 2. Swaps within the whole plots then lower its aberration, or reach a higher strength.

#include "design/plots/split_plot.hpp"

#include <bit>
#include <cmath>
#include <numeric>

#include "design/fractions/regular_design.hpp"
#include "design/plots/column_swaps.hpp"
#include "oa/construct/derived.hpp"
#include "oa/subsets.hpp"
#include "oa/text/number_text.hpp"
#include "optimum/bounds/existence.hpp"
#include "search/heuristics/exchange/exchange.hpp"

namespace oasolve {
namespace {

std::vector<int> easy_levels(const DesignSpec& spec, const Restrictions& restrictions) {
  std::vector<int> levels;
  for (int factor = 0; factor < spec.factors(); ++factor) {
    if (!restrictions.is_hard(factor)) levels.push_back(spec.levels[factor]);
  }
  return levels;
}

/// Here the runs of each whole plot are neighbours.
class SplitPlotSearch {
 public:
  SplitPlotSearch(const DesignSearch& search, const DesignSpec& spec, const Restrictions& restrictions,
                  const Design& of_plots, int runs)
      : search_(search),
        spec_(spec),
        restrictions_(restrictions),
        of_plots_(of_plots),
        runs_(runs),
        size_(runs / restrictions.plots),
        easy_(easy_levels(spec, restrictions)),
        plots_(restrictions.plots) {
    for (int run = 0; run < runs; ++run) plots_[run / size_].push_back(run);
  }

  std::optional<Design> run(double work) {
    const std::vector<Array> starts = constructed_starts();
    for (const Array& start : starts) offer(start, DesignSource::construction);
    // The search also weighs the words of the next length, so its sums need that much more room.
    if (!Exchange::can_take(runs_, spec_.levels, spec_.factor_strength() + 1)) return best_;
    for (std::size_t round = 0; work_ < work && !is_full_factorial() && !search_.stop.requested(); ++round) {
      const std::size_t kind = round % (starts.size() + 1);
      // Once the strength is above that which was asked for, the next words are those to lower.
      const int aim = best_ && random_.one_in(2) ? strength(best_->pattern) : spec_.factor_strength();
      const bool fits = Exchange::can_take(runs_, spec_.levels, aim + 1);
      improve(kind < starts.size() ? with_plots_shuffled(starts[kind]) : random_start(),
              fits ? aim : spec_.factor_strength(), work);
    }
    return best_;
  }

 private:
  [[nodiscard]] bool is_full_factorial() const { return best_ && strength(best_->pattern) == spec_.factors(); }

  /// Arrays of the easy factors.
  [[nodiscard]] std::vector<Array> constructed_starts() const {
    std::vector<Array> starts;
    Sizes within({easy_, spec_.strength, 1, spec_.use_catalog}, search_.sizes.stop());
    if (within.reached(size_)) starts.push_back(replicated(within.at_hand(size_).value().array, restrictions_.plots));
    Sizes blocked({easy_, std::min(spec_.strength, 3), restrictions_.plots, spec_.use_catalog}, search_.sizes.stop());
    if (blocked.reached(runs_)) {
      starts.push_back(sorted_by(blocked.at_hand(runs_).value().with_blocks(), static_cast<int>(easy_.size())));
    }
    return starts;
  }

  Array with_plots_shuffled(const Array& easy) {
    RunGroups plots = plots_;
    random_.shuffle(plots);
    std::vector<int> order;
    for (const std::vector<int>& plot : plots) order.insert(order.end(), plot.begin(), plot.end());
    return easy.select_runs(order);
  }

  Array random_start() {
    Array easy(runs_);
    for (const int levels : easy_) easy.append_entries(levels, random_column_within(plots_, levels, random_));
    return easy;
  }

  void improve(const Array& start, int aim, double end) {
    constexpr int sweeps = 4;
    const Array hard = stretched(of_plots_.array, size_);
    RunningPattern pattern(runs_, aim + 1);
    for (int column = 0; column < hard.columns(); ++column) pattern.add({hard.levels(column), hard.entries(column)});
    std::vector<std::vector<Level>> columns;
    for (int column = 0; column < start.columns(); ++column) {
      columns.push_back(start.entries(column));
      pattern.add({easy_[column], columns.back()});
    }
    const double update = 1.0 * runs_ * runs_ * (aim + 1) + 2000;
    work_ += update * spec_.factors();
    bool changed = true;
    for (int sweep = 0; sweep < sweeps && std::exchange(changed, false); ++sweep) {
      Array easy(runs_);
      for (std::size_t column = 0; column < columns.size(); ++column) {
        if (work_ < end && !search_.stop.requested()) {
          pattern.set_aside({easy_[column], columns[column]});
          pattern.drop();
          std::vector<Level> entries =
              swapped_within(plots_, pattern, easy_[column], columns[column], aim, random_, work_);
          changed = changed || entries != columns[column];
          columns[column] = std::move(entries);
          pattern.add({easy_[column], columns[column]});
          work_ += 2 * update;
        }
        easy.append_entries(easy_[column], columns[column]);
      }
      offer(easy, DesignSource::search);
      work_ += update + 3e4;
    }
  }

  void offer(const Array& easy, DesignSource source) {
    const Stop& stop = search_.sizes.stop();
    const Array hard = stretched(of_plots_.array, size_);
    Array array(runs_);
    for (int factor = 0, next_hard = 0; factor < spec_.factors(); ++factor) {
      array.append(spec_.levels[factor],
                   restrictions_.is_hard(factor) ? hard.column(next_hard++) : easy.column(factor - next_hard));
    }
    Design design = Design::of(array, 1, source, stop);
    if (strength(design.pattern) < spec_.factor_strength() || (best_ && design.pattern >= best_->pattern)) return;
    design.origin = "an array in blocks, with a run of the hard-to-change factors for each";
    for (int run = 0; run < runs_; ++run) {
      design.plots.push_back(static_cast<Level>(run / size_));
      if (spec_.blocks > 1) design.blocks.push_back(of_plots_.blocks[run / size_]);
    }
    if (spec_.blocks > 1 && strength(pattern_of(design.with_blocks(), stop)) <= spec_.model_order()) return;
    best_ = std::move(design);
  }

  const DesignSearch& search_;
  const DesignSpec& spec_;
  const Restrictions& restrictions_;
  const Design& of_plots_;
  int runs_;
  int size_;  ///< Of a whole plot.
  std::vector<int> easy_;
  RunGroups plots_;
  RandomGenerator random_{1, 0};
  double work_ = 0;
  std::optional<Design> best_;
};

/// Adds the part of the vector that the orthonormal basis does not span, if any.
void extend_basis(std::vector<std::vector<double>>& basis, std::vector<double> vector) {
  for (const std::vector<double>& axis : basis) {
    const double part = std::inner_product(axis.begin(), axis.end(), vector.begin(), 0.0);
    for (std::size_t place = 0; place < vector.size(); ++place) vector[place] -= part * axis[place];
  }
  const double length = std::sqrt(std::inner_product(vector.begin(), vector.end(), vector.begin(), 0.0));
  if (length < 1e-6) return;
  for (double& entry : vector) entry /= length;
  basis.push_back(std::move(vector));
}

}  // namespace

DesignSpec whole_plot_spec(const DesignSpec& spec, const Restrictions& restrictions) {
  DesignSpec of_plots = spec;
  of_plots.levels.clear();
  for (const int factor : restrictions.hard) of_plots.levels.push_back(spec.levels[factor]);
  return of_plots;
}

std::optional<std::string> obstacle_to_plots(const DesignSpec& spec, const Restrictions& restrictions, int runs) {
  const int plots = restrictions.plots;
  if (runs % plots != 0) return fmt::format("{} does not divide {}", plots, runs);
  std::vector<int> levels = easy_levels(spec, restrictions);
  for (const int count : levels) {
    if (runs / plots % count == 0) continue;
    return fmt::format("a whole plot of {} cannot balance a factor of {} levels", counted(runs / plots, "run"), count);
  }
  levels.push_back(plots);
  const std::optional<std::string> reason = why_impossible(runs, levels, 2);
  if (!reason) return std::nullopt;
  return "the other factors must be balanced in each whole plot, and with the plots as a factor " + *reason;
}

std::optional<Design> split_plot_design(const DesignSearch& search, const DesignSpec& spec,
                                        const Restrictions& restrictions, const Design& of_plots, int runs,
                                        double work) {
  std::optional<Design> best = SplitPlotSearch(search, spec, restrictions, of_plots, runs).run(work);
  if (std::ranges::max(spec.levels) > 2 || !std::has_single_bit(static_cast<unsigned>(runs))) return best;
  std::optional<Design> regular = regular_design(search, restrictions, runs, work).design;
  return regular && (!best || regular->pattern <= best->pattern) ? regular : best;
}

int rank_among_plots(const Design& design, int order, std::span<const Interaction> further, const Stop& stop) {
  const Array& array = design.array;
  const std::size_t plots = std::ranges::max(design.plots) + 1;
  std::vector<std::vector<double>> basis;
  const auto add_effect = [&](std::span<const int> columns) {
    stop.throw_if_requested();
    std::size_t cells = 1;
    for (const int column : columns) cells *= array.levels(column);
    std::vector counts(cells, std::vector<double>(plots));
    for (int run = 0; run < array.runs(); ++run) {
      int cell = 0;
      for (const int column : columns) cell = cell * array.levels(column) + array.at(run, column);
      ++counts[cell][design.plots[run]];
    }
    for (std::vector<double>& in_plots : counts) extend_basis(basis, std::move(in_plots));
  };
  for_each_subset(array.columns(), order, add_effect);
  for (const auto& [a, b] : further) add_effect(std::vector{a, b});
  return static_cast<int>(basis.size());
}

}  // namespace oasolve
