#pragma once

#include <array>
#include <string_view>

#include "oasolve/stop.hpp"
#include "oasolve/types/figures.hpp"

namespace oasolve {

inline constexpr std::array all_costly_figures{CostlyFigure::resolution, CostlyFigure::j,
                                               CostlyFigure::model,      CostlyFigure::group,
                                               CostlyFigure::capacity,   CostlyFigure::word_types};
inline constexpr int default_j_orders = 2;

constexpr std::string_view name_of(CostlyFigure figure) {
  return std::array{"resolution", "j", "model", "group", "capacity", "word-types"}[static_cast<int>(figure)];
}

/// Whether the figure has a meaning for an array with these levels, and says more than its GWP.
bool applies_to(CostlyFigure figure, std::span<const int> levels);

/// Throws Stopped on request.
ArrayFigures cheap_figures(ArrayRecord record, const Stop& stop);

/// Adds costly figures to those of one array after another. Each figure has its own budget of processor time, which
/// starts at two seconds and grows a little with every array, so that neither one large array nor a long list waits for
/// it. For one thread.
class CostlyFigures {
 public:
  /// The figures in `unlimited` take the time that they need. The capacity ends at `projection_columns`.
  CostlyFigures(std::span<const CostlyFigure> unlimited, int j_orders, const Stop& stop,
                int projection_columns = max_file_columns);

  /// If the budget runs out or the stop is requested, the figure is listed as left out, and the result is false.
  bool add(CostlyFigure figure, ArrayFigures& figures);

 private:
  void compute(CostlyFigure figure, ArrayFigures& figures);
  void compute_capacity(ArrayFigures& figures);

  template <typename Work>
  void within_budget(CostlyFigure figure, double steps, const Work& work);

  std::array<double, all_costly_figures.size()> seconds_{};
  int j_orders_;
  int projection_columns_;
  const Stop& stop_;
};

}  // namespace oasolve
