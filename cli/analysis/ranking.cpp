#include "cli/analysis/ranking.hpp"

#include <algorithm>
#include <cmath>

#include "oa/io/spelling.hpp"
#include "oasolve/error.hpp"

namespace oasolve::cli {
namespace {

using Key = std::vector<Rational>;

template <typename Number>
Key divided(const std::vector<Number>& numbers, const BigInt& divisor) {
  Key key;
  key.reserve(numbers.size());
  for (const Number& number : numbers) key.emplace_back(BigInt(number), divisor).canonicalize();
  return key;
}

Key by_pattern(const Analysis& a) { return divided(a.pattern, BigInt(a.record.array.runs()) * a.record.array.runs()); }

/// Minimum G-aberration: the fewest sets at the largest |J| / N, order by order.
Key by_frequencies(const Analysis& a) {
  Key key{-a.strength};
  for (const JFrequencies& frequencies : a.frequencies) {
    for (const auto& [j, sets] : frequencies.counts) {
      if (j > 0) key.insert(key.end(), {Rational(j) / a.record.array.runs(), Rational(sets)});
    }
    key.emplace_back(0);
  }
  return key;
}

/// Isomorphic arrays must tie, though rounding differs with the order of their columns.
Key falling(double value) { return {-std::round(std::min(value, 1e6) * 1e9)}; }

struct Figure {
  std::string_view name;
  Key (*key)(const Analysis&);
  std::optional<Costly> needs = {};
};

constexpr Figure sort_figures[] = {
    {"gwp", by_pattern},
    {"strength", [](const Analysis& a) { return Key{-a.strength}; }},
    {"resolution", [](const Analysis& a) { return falling(a.resolution.value_or(Resolution()).value); },
     Costly::resolution},
    {"j", by_frequencies, Costly::j},
    {"distances", [](const Analysis& a) { return divided(a.pairs, a.record.array.runs()); }},
    {"repeats", [](const Analysis& a) { return Key{a.repeated_runs}; }},
    {"group", [](const Analysis& a) { return Key{Rational(-a.group_order.value_or(0))}; }, Costly::group},
    {"rank", [](const Analysis& a) { return Key{-a.model.value_or(InteractionModel()).rank}; }, Costly::model},
    {"d-efficiency", [](const Analysis& a) { return falling(a.model.value_or(InteractionModel()).d_efficiency); },
     Costly::model},
    {"runs", [](const Analysis& a) { return Key{a.record.array.runs()}; }},
    {"columns", [](const Analysis& a) { return Key{-a.record.array.columns()}; }}};

}  // namespace

Ranking::Ranking(std::string_view figure, bool reversed, std::int64_t most)
    : figure_(io::lower_case(figure)), reversed_(reversed), room_(most) {
  std::replace(figure_.begin(), figure_.end(), '_', '-');
  std::string names;
  for (const Figure& known : sort_figures) {
    names += fmt::format("{}, ", known.name);
    if (known.name != figure_) continue;
    key_ = known.key;
    if (known.needs) needs_ = only(*known.needs);
    return;
  }
  const std::int64_t order = figure_.starts_with('a') ? io::whole_number(figure_.substr(1)).value_or(0) : 0;
  if (order < 1 || order > max_file_columns) refuse("--sort takes {}or an entry such as A4, not '{}'", names, figure);
  order_ = static_cast<int>(order);
  key_ = by_pattern;
}

void Ranking::add(const Analysis& analysis, ArraySpool::Place place) {
  if ((needs_ & (only(Costly::j) | only(Costly::model))).any() && !analysis.record.array.two_level()) {
    refuse("--sort {} needs two levels, and {} has more; try --sort gwp", figure_, analysis.record.origin());
  }
  Key key = key_(analysis);
  if (order_ > 0) key = {order_ <= static_cast<int>(key.size()) ? key[order_ - 1] : 0};
  if (reversed_) {
    for (Rational& entry : key) entry = -entry;
  }
  tiers_[std::move(key)].places.push_back(place);
  if (--room_ >= 0) return;
  const auto last = std::prev(tiers_.end());
  last->second.places.pop_back();
  ++last->second.dropped;
  if (last->second.places.empty()) tiers_.erase(last);
}

std::vector<ArraySpool::Place> Ranking::places() const {
  std::vector<ArraySpool::Place> all;
  for (const auto& [key, tier] : tiers_) all.insert(all.end(), tier.places.begin(), tier.places.end());
  return all;
}

}  // namespace oasolve::cli
