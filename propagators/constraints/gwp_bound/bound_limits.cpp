#include "propagators/constraints/gwp_bound/bound_limits.hpp"

#include <utility>

#include "oa/text/spelling.hpp"
#include "oasolve/error.hpp"
#include "propagators/kernel/shares.hpp"

namespace oasolve {
namespace {

std::optional<int> parse_count(std::string_view text) {
  const std::optional<std::int64_t> number = io::whole_number(text);
  if (!number || !std::in_range<int>(*number)) return std::nullopt;
  return static_cast<int>(*number);
}

/// One unit in the last place of a decimal such as "12.71"; nothing for a fraction or a whole number.
std::optional<Rational> last_place(std::string_view number) {
  const std::size_t point = number.find('.');
  if (point == std::string_view::npos || number.find('/') != std::string_view::npos) return std::nullopt;
  return parse_rational("1/1" + std::string(number.size() - point - 1, '0'));
}

// The text before and after the separator at `at`, which is npos where there is none.
std::pair<std::string_view, std::string_view> split_at(std::string_view text, std::size_t at) {
  if (at == std::string_view::npos) return {text, {}};
  return {text.substr(0, at), text.substr(at + 1)};
}

}  // namespace

PossibleValues::PossibleValues(const Family& family, int order, int columns) {
  if (!family.two_level()) return;
  const int t = family.strength;
  const bool odd = family.index() % 2 == 1 && binomial(order - 1, order - t - 1) % 2 == 1;
  if (odd) least = binomial(columns, order) << (2 * t);
  step <<= 2 * t + (odd ? 3 : 2);
}

BigInt PossibleValues::round_down(const Rational& value) const {
  return least + step * floor_of((value - least) / step);
}

ScaledBound parse_bound(const Family& family, std::string_view text) {
  const auto [bound, columns] = split_at(text, text.rfind('@'));
  const auto [name, number] = split_at(bound, bound.find('='));
  const auto order = name.starts_with('A') ? parse_count(name.substr(1)) : std::nullopt;
  const auto value = parse_rational(number);
  if (!order || !value) {
    refuse("cannot read the bound '{}'; write it as A4=13.75 or A3=9968/784, with a value of at least 0", bound);
  }
  const auto last = parse_count(columns);
  if (!last || *last < 1 || *last > most_solver_columns) {
    refuse("the bound {} needs the number of columns at which it holds, from 1 to {}", bound, most_solver_columns);
  }
  require_boundable(family, *order, *last);
  const int squared_runs = family.runs * family.runs;
  const Rational scaled = *value * squared_runs;
  if (scaled >= BigInt(1) << 62) refuse("the bound {} overflows: N²A{} must stay below 2^62", bound, *order);

  ScaledBound result{*order, floor_of(scaled).get_si(), *last};
  const PossibleValues values(family, *order, *last);
  const BigInt limit = values.round_down(scaled);
  if (const auto unit = last_place(number); unit && limit != scaled) {
    const Rational next_decimal = scaled + *unit * squared_runs;
    BigInt highest = values.round_down(next_decimal);
    if (highest == next_decimal) highest -= values.step;
    if (highest > limit && highest >= values.least) result.narrowly_excluded = highest.get_si();
  }
  return result;
}

void require_boundable(const Family& family, int order, int columns) {
  if (order <= family.strength) {
    refuse("at strength {} there is no A{} to bound; take A{} or a later one", family.strength, order,
           family.strength + 1);
  }
  if (order > columns) refuse("{} columns have no A{}; raise `at` or bound an earlier entry", columns, order);
  if (family.columns() > columns) {
    refuse("a bound at {0} columns says nothing about more; give `columns={0}` or less, or raise `at`", columns);
  }
  std::vector<int> levels(columns, family.levels[0]);
  if (family.mixed()) {
    // A forecast multiplies what a set adds by up to k for each of its columns.
    levels = family.levels;
    for (int& count : levels) count = (count - 1) * family.columns() + 1;
  }
  if (!Shares::fits(order, family.runs, levels)) {
    refuse("A{} at {} columns may overflow the 62 bits that a bound has; bound an earlier entry", order, columns);
  }
}

std::vector<std::int64_t> limits_by_columns(const Family& family, const ScaledBound& bound) {
  std::vector<std::int64_t> limits(bound.columns + 1);
  Rational max = bound.scaled;
  for (int columns = bound.columns; columns >= bound.order; --columns) {
    const BigInt limit = PossibleValues(family, bound.order, columns).round_down(max);
    limits[columns] = limit.get_si();
    if (!family.mixed()) max = Rational(limit * (columns - bound.order)) / columns;
  }
  return limits;
}

}  // namespace oasolve
