#include "propagators/constraints/gwp_bound/forecast.hpp"

#include <algorithm>

namespace oasolve {
namespace {

/// C(n,i)/C(c,i) for each i up to the order, times the first of them, which makes them integers; 0 past c.
std::vector<std::uint64_t> extrapolation(int n, int c, int order) {
  const int last = std::min(c, order);
  std::vector<std::uint64_t> weights(order + 1);
  for (int i = 0; i <= last; ++i) {
    weights[i] = 1;
    for (int factor = 0; factor < last; ++factor) weights[i] *= factor < i ? n - factor : c - factor;
  }
  return weights;
}

/// The product of 1 + weight·x over the columns, up to the degree that the polynomial has room for.
void multiply_out(const std::vector<int>& columns, const std::vector<std::uint64_t>& weights,
                  std::vector<std::uint64_t>& polynomial) {
  std::fill(polynomial.begin(), polynomial.end(), 0);
  polynomial[0] = 1;
  for (const int column : columns) {
    for (std::size_t power = polynomial.size() - 1; power > 0; --power) {
      polynomial[power] += polynomial[power - 1] * weights[column];
    }
  }
}

}  // namespace

Forecasts::Forecasts(const Family& family, int order, const Array& parent, int new_levels)
    : runs_(parent.runs()), of_competing_(order + 1), of_others_(order + 1) {
  for (int c = 0; c < parent.columns(); ++c) (parent.levels(c) == new_levels ? competing_ : others_).push_back(c);
  competing_.push_back(parent.columns());
  const int placed = static_cast<int>(competing_.size());
  int in_the_end = placed;
  for (int c = parent.columns() + 1; c < family.columns() && family.levels[c] == new_levels; ++c) ++in_the_end;
  of_total_ = extrapolation(in_the_end, placed, order);
  of_share_ = extrapolation(in_the_end, placed - 1, order);

  const std::vector<std::vector<int>> rows = parent.rows();
  Numbers weights(parent.columns() + 1);
  Numbers agreeing;
  Numbers differing;
  constant_.resize(placed + 1);
  of_pair_.reserve(constant_.size() * runs_ * runs_ / 2);
  for (int a = 0; a < runs_; ++a) {
    for (int b = 0; b <= a; ++b) {
      for (int c = 0; c < parent.columns(); ++c) weights[c] = rows[a][c] == rows[b][c] ? parent.levels(c) - 1 : -1;
      weights.back() = new_levels - 1;
      write_terms(weights, agreeing);
      weights.back() = -1;
      write_terms(weights, differing);
      for (std::size_t i = 0; i < constant_.size(); ++i) {
        constant_[i] += a == b ? agreeing[i] : 2 * differing[i];
        if (a != b) of_pair_.push_back(2 * (agreeing[i] - differing[i]));
      }
    }
  }
}

bool Forecasts::within(Column column, std::int64_t limit) const {
  const auto forecast = static_cast<std::int64_t>(sums(column, competing_.size()).back());
  return forecast <= static_cast<__int128_t>(limit) * of_total_[0];
}

void Forecasts::score(Column column, std::vector<std::int64_t>& scores) const {
  const Numbers all = sums(column, 0);
  scores.assign(competing_.size() + others_.size(), 0);
  for (std::size_t i = 0; i < competing_.size(); ++i) scores[competing_[i]] = static_cast<std::int64_t>(all[i]);
}

/// What a pair with these weights adds to the score of each competing column, and then to the forecast.
void Forecasts::write_terms(const Numbers& weights, Numbers& result) {
  const std::size_t order = of_total_.size() - 1;
  multiply_out(competing_, weights, of_competing_);
  multiply_out(others_, weights, of_others_);
  result.assign(competing_.size() + 1, 0);
  for (std::size_t place = 0; place < competing_.size(); ++place) {
    std::uint64_t with = 0;  // The sum over the sets of i competing columns that hold this one.
    for (std::size_t i = 1; i <= order; ++i) {
      with = weights[competing_[place]] * (of_competing_[i - 1] - with);
      result[place] += of_share_[i] * with * of_others_[order - i];
    }
  }
  for (std::size_t i = 0; i <= order; ++i) result.back() += of_total_[i] * of_competing_[i] * of_others_[order - i];
}

/// The scores, and then the forecast. Only those from place `from` on are right.
Forecasts::Numbers Forecasts::sums(Column column, std::size_t from) const {
  Numbers result = constant_;
  std::vector<Level> entries(runs_);
  unpack(column, entries);
  const std::uint64_t* pair = of_pair_.data();
  for (int a = 0; a < runs_; ++a) {
    for (int b = 0; b < a; ++b, pair += result.size()) {
      const std::uint64_t agrees = entries[a] == entries[b] ? ~std::uint64_t{0} : 0;
      for (std::size_t i = from; i < result.size(); ++i) result[i] += pair[i] & agrees;
    }
  }
  return result;
}

std::vector<std::int64_t> ForecastScore::scores(const Array& array) const {
  const int last = array.columns() - 1;
  std::vector<std::int64_t> all;
  Forecasts(family_, order_, array.without(last), array.levels(last)).score(array.column(last), all);
  return all;
}

std::vector<Standing> ForecastScore::keep_highest(const Array& parent, ColumnList& columns) const {
  const Forecasts forecasts(family_, order_, parent, columns.levels());
  return keep_highest_by(parent, columns,
                         [&](Column column, std::vector<std::int64_t>& all) { forecasts.score(column, all); });
}

}  // namespace oasolve
