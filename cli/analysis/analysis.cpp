#include "cli/analysis/analysis.hpp"

#include <algorithm>
#include <limits>

#include "oa/equal_runs.hpp"
#include "oa/subsets.hpp"
#include "symmetry/array_symmetry.hpp"

namespace oasolve::cli {
namespace {

constexpr double first_seconds = 2;
constexpr double seconds_for_each_array = 0.01;
/// Work that needs more steps than its allowance has room for is not begun.
constexpr double steps_in_a_second = 1e9;
constexpr std::size_t max_named_pairs = 100;

}  // namespace

Analysis::Analysis(ArrayRecord source)
    : record(std::move(source)),
      pattern(scaled_gwp(record.array)),
      strength(oasolve::strength(pattern)),
      pairs(pairs_at_distance(record.array)),
      repeated_runs(pairs[0] == record.array.runs() ? 0 : record.array.runs() - EqualRuns(record.array).sets()) {
  if (strength < std::min(2, record.array.columns())) imbalances = find_imbalances(record.array, max_named_pairs);
}

Analyst::Analyst(CostlySet unhurried, int j_orders, const Stop& stop)
    : unhurried_(unhurried), j_orders_(j_orders), timekeeper_(stop) {
  for (std::size_t i = 0; i < seconds_.size(); ++i) {
    seconds_[i] = unhurried_[i] ? std::numeric_limits<double>::infinity() : first_seconds;
  }
}

bool Analyst::attempt(Costly figure, double steps, const std::function<void(const Stop&)>& work) {
  double& seconds = seconds_[static_cast<std::size_t>(figure)];
  return steps <= seconds * steps_in_a_second && timekeeper_.run(seconds, work);
}

bool Analyst::add_one(Analysis& analysis, Costly figure) {
  const Array& array = analysis.record.array;
  const double runs = array.runs();
  const auto steps_for_sets = [&](int order) {
    return count_subsets(array.columns(), order) * (array.two_level() ? array.words() + 1 : runs);
  };
  if (figure == Costly::resolution) {
    return attempt(figure, steps_for_sets(analysis.strength + 1), [&](const Stop& stop) {
      analysis.resolution = generalized_resolution(array, analysis.strength, stop);
    });
  }
  if (figure == Costly::group) {
    return attempt(figure, runs * (runs * words_for(array.columns()) + 500.0 * array.columns()), [&](const Stop& stop) {
      analysis.group_order = ArraySymmetry(array, standard_colouring(array), Labelling::none, &stop).order();
    });
  }
  if (!array.two_level()) return true;
  if (figure == Costly::model) {
    const double size = std::min(array.runs(), interaction_parameters(array.columns()));
    return attempt(figure, size * size * size / 2,
                   [&](const Stop& stop) { analysis.model = interaction_model(array, stop); });
  }
  for (int order = analysis.strength + 1; order <= std::min(array.columns(), analysis.strength + j_orders_); ++order) {
    const auto work = [&](const Stop& stop) { analysis.frequencies.push_back(j_frequencies(array, order, stop)); };
    if (!attempt(figure, steps_for_sets(order), work)) return false;
  }
  return true;
}

void Analyst::add(Analysis& analysis, CostlySet figures) {
  for (std::size_t i = 0; i < figures.size(); ++i) {
    if (!figures[i]) continue;
    seconds_[i] += seconds_for_each_array;
    if (add_one(analysis, static_cast<Costly>(i))) continue;
    analysis.left_out.set(i);
    ++left_out_[i];
  }
}

}  // namespace oasolve::cli
