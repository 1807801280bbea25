#include "propagators/constraints/gwp_bound/gwp_bound.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "oasolve/statistics.hpp"
#include "propagators/constraints/gwp_bound/share_limit.hpp"

namespace oasolve {
namespace {

constexpr std::string_view bound_name_prefix = "bound=";

std::shared_ptr<const Constraint> make_series_bound(const Family& family, std::string_view text) {
  return std::make_shared<GwpBound>(family, parse_bound(family, text), GwpBound::Use::series);
}

}  // namespace

GwpBound::GwpBound(Family family, const ScaledBound& bound, Use use)
    : family_(std::move(family)),
      bound_(bound),
      use_(use),
      by_forecast_(family_.mixed() && use != Use::extension),
      shares_(bound.order, family_.strength),
      forecast_score_(family_, bound.order) {
  require_boundable(family_, bound.order, bound.columns);
  const std::vector<std::int64_t> limits = limits_by_columns(family_, bound);
  limits_ = std::vector<std::atomic<std::int64_t>>(limits.begin(), limits.end());
  for (int columns = 0; columns <= bound.columns; ++columns) {
    min_totals_.push_back(PossibleValues(family_, bound.order, columns).least.get_si());
  }
}

void GwpBound::tighten(std::int64_t scaled) {
  const std::vector<std::int64_t> lower = limits_by_columns(family_, {bound_.order, scaled, bound_.columns});
  for (std::size_t columns = 0; columns < lower.size(); ++columns) {
    std::int64_t old = limits_[columns].load();
    while (lower[columns] < old && !limits_[columns].compare_exchange_weak(old, lower[columns])) {
    }
  }
}

std::string GwpBound::name() const {
  if (use_ == Use::proof) return fmt::format("scaled-A{}={}", bound_.order, bound_.scaled);
  // Bounds with the same limits have one name, in a form that parse_bound() reads.
  const std::int64_t rounded = limit(bound_.columns);
  return fmt::format("{}A{}={}/{}@{}", bound_name_prefix, bound_.order, rounded < 0 ? bound_.scaled : rounded,
                     family_.runs * family_.runs, bound_.columns);
}

bool GwpBound::holds(const Array& array) const {
  const int columns = array.columns();
  // Below j columns A_j does not exist. Past the root, a proof still asks for room for the columns to come.
  if (columns < (use_ == Use::proof ? family_.strength + 1 : bound_.order)) return true;
  if (by_forecast_) {
    const Forecasts forecasts(family_, bound_.order, array.without(columns - 1), array.levels().back());
    return forecasts.within(array.column(columns - 1), limit(columns));
  }
  if (use_ != Use::proof) return scaled_gwp(array)[bound_.order - 1] <= limit(columns);
  const std::vector<std::int64_t> shares = shares_.scores(array);
  const std::int64_t largest = *std::max_element(shares.begin(), shares.end());
  return largest <= room(columns, shares_.total(array) - largest);
}

std::unique_ptr<const Prepared> GwpBound::prepare(const Array& parent, int levels) const {
  const int columns = parent.columns() + 1;
  if (!by_forecast_) return prepare_share_limit(family_, parent, bound_.order, room(columns, shares_.total(parent)));
  // A partial column says too little about the forecast, and an enumeration filters the finished ones anyway.
  struct NoPropagator final : Prepared {
    void post(ColumnSpace& /*space*/) const override {}
  };
  if (use_ == Use::proof) return std::make_unique<NoPropagator>();
  return prepare_column_test([forecasts = Forecasts(family_, bound_.order, parent, levels),
                              max = limit(columns)](const ColumnList& one) { return forecasts.within(one[0], max); });
}

void GwpBound::filter(const Array& parent, ColumnList& columns) const {
  const int count = parent.columns() + 1;
  if (by_forecast_) {
    const Forecasts forecasts(family_, bound_.order, parent, columns.levels());
    columns.keep_if([&, max = limit(count)](Column column) { return forecasts.within(column, max); });
  } else {
    shares_.keep_within(parent, columns, [&](std::int64_t before) { return room(count, before); });
  }
}

const ColumnScore* GwpBound::score() const {
  if (by_forecast_) return &forecast_score_;
  return use_ == Use::extension ? nullptr : &shares_;
}

std::shared_ptr<const Constraint> GwpBound::hereditary_form() const {
  return std::make_shared<GwpBound>(family_, bound_, Use::extension);
}

std::shared_ptr<const Constraint> GwpBound::initial_form() const {
  return use_ == Use::proof ? std::make_shared<GwpBound>(family_, bound_, use_) : nullptr;
}

std::optional<GwpLimits> GwpBound::gwp_limits() const {
  GwpLimits limits{bound_.order, std::vector<std::optional<std::int64_t>>(limits_.size()), bound_.narrowly_excluded};
  for (int columns = bound_.order; columns <= bound_.columns; ++columns) {
    const bool looks_ahead =
        columns < family_.columns() &&
        (by_forecast_ ? family_.levels[columns] == family_.levels[columns - 1] : use_ == Use::proof);
    if (!looks_ahead) limits.by_columns[columns] = limit(columns);
  }
  return limits;
}

std::optional<std::int64_t> GwpBound::max_share(int columns, std::int64_t before) const {
  return by_forecast_ ? std::nullopt : std::optional(room(columns, before));
}

std::int64_t GwpBound::limit(int columns) const {
  return limits_[use_ == Use::extension ? bound_.columns : columns].load(std::memory_order_relaxed);
}

/// The largest share that the last of `columns` columns may have, when the others have the total `before`.
std::int64_t GwpBound::room(int columns, std::int64_t before) const {
  if (use_ != Use::proof) return limit(columns) - before;
  const std::int64_t min_share = min_totals_[columns] - min_totals_[columns - 1];
  std::int64_t excess = limit(columns) - before - min_share;
  for (int later = columns + 1; later <= bound_.columns && excess >= 0; ++later) {
    // What is left when every column from here on adds its least, shared out among them.
    const std::int64_t spare = limit(later) - before - (min_totals_[later] - min_totals_[columns - 1]);
    excess = spare < 0 ? -1 : std::min(excess, spare / (later - columns + 1));
  }
  return min_share + excess;
}

std::shared_ptr<GwpBound> make_proof_bound(const Family& family, int order, std::int64_t scaled) {
  return std::make_shared<GwpBound>(family, ScaledBound{order, scaled, family.columns()}, GwpBound::Use::proof);
}

Registry::Entry gwp_bound_entry() {
  return {"bound", "Aj=VALUE@K", "A_j is at most VALUE at K columns, and at most what that implies at fewer",
          make_series_bound};
}

}  // namespace oasolve
