// The sets of columns are walked depth first. A further column adds its main effect and its interactions to an
// orthonormal basis of the model so far, by Gram and Schmidt's method, and the squares of what is left of them multiply
// to the determinant. A set whose model is singular adds nothing to either capacity, and nor does any set that holds
// it.

#include "analysis/capacity.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "analysis/interaction_model.hpp"
#include "oa/subsets.hpp"

namespace oasolve {
namespace {

/// An effect with less than this mean square left depends on the earlier ones. Rounding leaves about 1e-30.
constexpr double min_mean_square_left = 1e-16;

/// In four sums, which the processor adds side by side.
double inner_product(const double* a, const double* b, std::size_t size) {
  std::array<double, 4> sums{};
  std::size_t i = 0;
  for (; i + 4 <= size; i += 4) {
    for (std::size_t lane = 0; lane < 4; ++lane) sums[lane] += a[i + lane] * b[i + lane];
  }
  for (; i < size; ++i) sums[0] += a[i] * b[i];
  return sums[0] + sums[1] + sums[2] + sums[3];
}

class ProjectionWalk {
 public:
  ProjectionWalk(const Array& array, int max_columns, const Stop& stop)
      : runs_(array.runs()),
        stop_(stop),
        mean_{std::vector(runs_, 1)},
        chosen_{&mean_},
        basis_(runs_, 1 / std::sqrt(static_cast<double>(runs_))),
        sums_{std::vector<double>(max_columns), std::vector<double>(max_columns)} {
    for (int column = 0; column < array.columns(); ++column) {
      stop.throw_if_requested();
      main_effects_.push_back(main_effect(array, column));
    }
  }

  /// The sums over all projections, not yet their means.
  ProjectionCapacity sums() && {
    visit(0, 0, 0);
    return std::move(sums_);
  }

 private:
  /// Adds each column from `first` on to the set so far, which has `columns` of them.
  void visit(std::size_t first, std::size_t columns, double log_determinant_so_far) {
    if (columns == sums_.estimation.size()) return;
    const std::size_t parameters = basis_.size() / runs_;
    const std::size_t earlier = chosen_.size();
    for (std::size_t column = first; column < main_effects_.size(); ++column) {
      const std::vector<Contrast>& own = main_effects_[column];
      const std::size_t with_column = parameters + own.size() * earlier;
      double logarithm = log_determinant_so_far;
      if (with_column <= runs_ && add_effects(own, logarithm)) {
        sums_.estimation[columns] += 1;
        sums_.information[columns] += std::exp(logarithm / static_cast<double>(with_column));
        for (const Contrast& contrast : own) chosen_.push_back(&contrast);
        visit(column + 1, columns + 1, logarithm);
        chosen_.resize(earlier);
      }
      basis_.resize(parameters * runs_);
    }
  }

  /// False if the model becomes singular.
  bool add_effects(const std::vector<Contrast>& own, double& logarithm) {
    for (const Contrast& first : own) {
      for (const Contrast* second : chosen_) {
        stop_.throw_if_requested();
        const double left = add_product(first, *second);
        if (left < min_mean_square_left) return false;
        logarithm += std::log(left);
      }
    }
    return true;
  }

  /// Gives the mean square of what the basis left of the product.
  double add_product(const Contrast& first, const Contrast& second) {
    basis_.resize(basis_.size() + runs_);
    double* effect = &basis_[basis_.size() - runs_];
    for (std::size_t run = 0; run < runs_; ++run) effect[run] = first.entries[run] * second.entries[run];
    for (const double* unit = basis_.data(); unit != effect; unit += runs_) {
      const double along = inner_product(unit, effect, runs_);
      for (std::size_t run = 0; run < runs_; ++run) effect[run] -= along * unit[run];
    }
    const double squares = inner_product(effect, effect, runs_);
    const double scale = squares > 0 ? 1 / std::sqrt(squares) : 0;
    for (std::size_t run = 0; run < runs_; ++run) effect[run] *= scale;
    return squares / (static_cast<double>(runs_) * first.mean_square * second.mean_square);
  }

  std::size_t runs_;
  const Stop& stop_;
  Contrast mean_;
  std::vector<std::vector<Contrast>> main_effects_;
  std::vector<const Contrast*> chosen_;  ///< The mean, and the main effects of the set so far.
  std::vector<double> basis_;            ///< One vector after another.
  ProjectionCapacity sums_;
};

}  // namespace

ProjectionCapacity projection_capacity(const Array& array, int max_columns, const Stop& stop) {
  ProjectionCapacity capacity = ProjectionWalk(array, max_columns, stop).sums();
  for (int columns = 1; columns <= max_columns && capacity.estimation[columns - 1] > 0; ++columns) {
    const double sets = count_subsets(array.columns(), columns);
    capacity.estimation[columns - 1] /= sets;
    capacity.information[columns - 1] /= sets;
  }
  return capacity;
}

std::vector<double> projection_capacity_steps(const Array& array) {
  std::vector<int> levels = array.levels();
  std::sort(levels.begin(), levels.end());
  const std::span<const int> rising(levels);
  const double runs = array.runs();
  std::vector<double> steps{0};
  for (int columns = 1; columns <= array.columns(); ++columns) {
    if (interaction_parameters(rising.first(columns)) > array.runs()) break;
    const auto most = static_cast<double>(interaction_parameters(rising.last(columns)));
    const double parameters = std::min(runs, most);
    // The last column brings at most 2 / columns of the parameters.
    const double added = std::min(parameters, 2 * parameters / columns);
    steps.push_back(steps.back() + count_subsets(array.columns(), columns) * added * (parameters + 10) * runs);
  }
  steps.resize(array.columns() + 1, double{steps.back()});
  return steps;
}

}  // namespace oasolve
