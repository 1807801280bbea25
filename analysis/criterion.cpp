#include "analysis/criterion.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "analysis/figures.hpp"
#include "oa/text/spelling.hpp"

namespace oasolve {
namespace {

template <typename Number>
SortKey divided(const std::vector<Number>& numbers, const BigInt& divisor) {
  SortKey key;
  key.reserve(numbers.size());
  for (const Number& number : numbers) key.emplace_back(BigInt(number), divisor).canonicalize();
  return key;
}

/// Isomorphic arrays must tie, though rounding differs with the order of their columns.
SortKey highest_first(double value) { return {-std::round(std::min(value, 1e6) * 1e9)}; }

SortKey by_pattern(const ArrayFigures& f) {
  return divided(f.pattern, BigInt(f.record.array.runs()) * f.record.array.runs());
}

/// Minimum G-aberration: the fewest sets at the largest |J| / N, order by order.
SortKey by_frequencies(const ArrayFigures& f) {
  SortKey key{-f.strength};
  for (const JFrequencies& frequencies : f.j_frequencies) {
    for (const auto& [j, sets] : frequencies.counts) {
      if (j > 0) key.insert(key.end(), {Rational(j) / f.record.array.runs(), Rational(sets)});
    }
    key.emplace_back(0);
  }
  return key;
}

struct CriterionEntry {
  std::string_view name;
  SortKey (*key)(const ArrayFigures&);
  std::optional<CostlyFigure> needs = {};
  bool bounded_by_first_entry = false;  ///< See Criterion::bounded_by_entry().
};

/// The first is the default.
constexpr CriterionEntry criteria[] = {
    {.name = "gwp", .key = by_pattern, .bounded_by_first_entry = true},
    {"strength", [](const ArrayFigures& f) { return SortKey{-f.strength}; }},
    {"resolution", [](const ArrayFigures& f) { return highest_first(f.resolution ? f.resolution->value : 0); },
     CostlyFigure::resolution},
    {"j", by_frequencies, CostlyFigure::j},
    {"distances", [](const ArrayFigures& f) { return divided(f.pairs_at_distance, f.record.array.runs()); }},
    {"repeats", [](const ArrayFigures& f) { return SortKey{f.repeated_runs}; }},
    {"group", [](const ArrayFigures& f) { return SortKey{Rational(-f.group_order.value_or(0))}; }, CostlyFigure::group},
    {"rank", [](const ArrayFigures& f) { return SortKey{f.model ? -f.model->rank : 0}; }, CostlyFigure::model},
    {"d-efficiency", [](const ArrayFigures& f) { return highest_first(f.model ? f.model->d_efficiency : 0); },
     CostlyFigure::model},
    {"runs", [](const ArrayFigures& f) { return SortKey{f.record.array.runs()}; }},
    {"columns", [](const ArrayFigures& f) { return SortKey{-f.record.array.columns()}; }}};

}  // namespace

std::optional<Criterion> Criterion::named(std::string_view name) {
  std::string plain = io::lower_case(name);
  std::replace(plain.begin(), plain.end(), '_', '-');
  for (int index = 0; index < std::ssize(criteria); ++index) {
    if (criteria[index].name == plain) return Criterion(index, 0);
  }
  const std::int64_t order = plain.starts_with('a') ? io::whole_number(plain.substr(1)).value_or(0) : 0;
  if (order < 1 || order > max_file_columns) return std::nullopt;
  return Criterion(0, static_cast<int>(order));
}

std::string Criterion::names() {
  std::string text;
  for (const CriterionEntry& entry : criteria) text += fmt::format("{}, ", entry.name);
  return text + "or an entry such as A4";
}

std::string Criterion::name() const {
  return order_ > 0 ? fmt::format("A{}", order_) : std::string(criteria[index_].name);
}

std::optional<CostlyFigure> Criterion::needs() const { return criteria[index_].needs; }

SortKey Criterion::key(const ArrayFigures& figures) const {
  SortKey whole = criteria[index_].key(figures);
  if (order_ == 0) return whole;
  return {order_ <= std::ssize(whole) ? whole[order_ - 1] : Rational(0)};
}

bool Criterion::bounded_by_entry(int order) const {
  return order_ > 0 ? order_ <= order : criteria[index_].bounded_by_first_entry;
}

SortKey Criterion::key_of(const Array& array, const Stop& stop) const {
  ArrayFigures figures = cheap_figures({array}, stop);
  if (const auto figure = needs()) CostlyFigures(all_costly_figures, default_j_orders, stop).add(*figure, figures);
  stop.throw_if_requested();
  return key(figures);
}

std::weak_ordering Criterion::compare_keys(const Array& a, const Array& b) const {
  const Stop never;
  return key_of(a, never) <=> key_of(b, never);
}

}  // namespace oasolve
