// The bound of a proof with mixed levels.
//
// Only the columns with the newest levels compete for deletion, and a largest share among those says little. So they
// are scored by what they add to a forecast. Say that c of the n columns with those levels are in place, and that X_i
// is the part of N²A_j from the sets with i of them. The forecast is F = Σ X_i·C(n,i)/C(c,i), over i up to c. It is
// N²A_j itself when c = n, and its mean over the c deletions is at most F. So deleting the column that leaves the least
// F never raises it, and every array on the way to one within the bound has its forecast within the bound.
// With one number of levels this is the usual recursion, without its rounding.

#include <algorithm>

#include "oasolve/column_score.hpp"
#include "optimum/routes/proof_bound.hpp"

namespace oasolve {
namespace {

using Number = std::uint64_t;  // Sums wrap on the way, and their ends fit.

/// C(n,i)/C(c,i) for each i up to the order, times the first of them, which makes them integers; 0 past c.
std::vector<Number> extrapolation(int n, int c, int order) {
  const int last = std::min(c, order);
  std::vector<Number> weights(order + 1);
  for (int i = 0; i <= last; ++i) {
    weights[i] = 1;
    for (int factor = 0; factor < last; ++factor) weights[i] *= factor < i ? n - factor : c - factor;
  }
  return weights;
}

/// Multiplies the polynomial by 1 + weight·x.
void multiply(std::vector<Number>& polynomial, Number weight) {
  for (std::size_t power = polynomial.size() - 1; power > 0; --power) {
    polynomial[power] += polynomial[power - 1] * weight;
  }
}

/// The forecast and the scores in the children of one parent, as sums over pairs of runs (oa/shares/pair_shares.hpp).
class Forecasts {
 public:
  Forecasts(const Family& family, int order, const Array& parent)
      : runs_(parent.runs()),
        levels_(family.levels[parent.columns()]),
        first_(
            static_cast<int>(std::find(family.levels.begin(), family.levels.end(), levels_) - family.levels.begin())),
        placed_(parent.columns() + 1 - first_),
        of_total_(extrapolation(columns_with(family), placed_, order)),
        of_share_(extrapolation(columns_with(family), placed_ - 1, order)),
        constant_(placed_ + 1) {
    const std::vector<std::vector<int>> rows = parent.rows();
    std::vector<Number> weights(parent.columns() + 1);
    std::vector<Number> agreeing;
    std::vector<Number> differing;
    of_pair_.reserve(constant_.size() * runs_ * runs_ / 2);
    for (int a = 0; a < runs_; ++a) {
      for (int b = 0; b <= a; ++b) {
        for (int c = 0; c < parent.columns(); ++c) weights[c] = rows[a][c] == rows[b][c] ? parent.levels(c) - 1 : -1;
        weights.back() = levels_ - 1;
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

  [[nodiscard]] bool within(Column column, std::int64_t most) const {
    return static_cast<std::int64_t>(sums(column, placed_).back()) <= static_cast<__int128_t>(most) * of_total_[0];
  }

  /// Columns with other levels get 0.
  void score(Column column, std::vector<std::int64_t>& scores) const {
    const std::vector<Number> all = sums(column, 0);
    scores.assign(first_, 0);
    scores.insert(scores.end(), all.begin(), all.end() - 1);
  }

 private:
  [[nodiscard]] int columns_with(const Family& family) const {
    return static_cast<int>(std::count(family.levels.begin(), family.levels.end(), levels_));
  }

  /// What a pair with these weights adds to the score of each competing column, and then to the forecast.
  void write_terms(const std::vector<Number>& weights, std::vector<Number>& result) {
    const std::size_t order = of_total_.size() - 1;
    earlier_.assign(order + 1, 0);
    earlier_[0] = 1;
    competing_ = earlier_;
    for (int column = 0; column < std::ssize(weights); ++column) {
      multiply(column < first_ ? earlier_ : competing_, weights[column]);
    }
    result.assign(placed_ + 1, 0);
    for (int column = 0; column < placed_; ++column) {
      Number with = 0;  // The sum over the sets of i competing columns that hold this one.
      for (std::size_t i = 1; i <= order; ++i) {
        with = weights[first_ + column] * (competing_[i - 1] - with);
        result[column] += of_share_[i] * with * earlier_[order - i];
      }
    }
    for (std::size_t i = 0; i <= order; ++i) result.back() += of_total_[i] * competing_[i] * earlier_[order - i];
  }

  /// Those from place `from` on are right.
  [[nodiscard]] std::vector<Number> sums(Column column, std::size_t from) const {
    std::vector<Number> result = constant_;
    std::vector<Level> entries(runs_);
    unpack(column, entries);
    const Number* pair = of_pair_.data();
    for (int a = 0; a < runs_; ++a) {
      for (int b = 0; b < a; ++b, pair += result.size()) {
        const Number agrees = entries[a] == entries[b] ? ~Number{0} : 0;
        for (std::size_t i = from; i < result.size(); ++i) result[i] += pair[i] & agrees;
      }
    }
    return result;
  }

  int runs_;
  int levels_;
  int first_;   ///< The first column that competes,
  int placed_;  ///< and their number in a child.
  std::vector<Number> of_total_;
  std::vector<Number> of_share_;
  std::vector<Number> constant_;
  std::vector<Number> of_pair_;    ///< What is added if the new column joins the pair.
  std::vector<Number> earlier_;    ///< Room for the polynomials of one pair: of the columns with more levels,
  std::vector<Number> competing_;  ///< and of the others.
};

class MixedBound final : public ProofBound, public ColumnScore {
 public:
  MixedBound(Family family, int order, std::int64_t most)
      : ProofBound(order, most), family_(std::move(family)), order_(order), most_(most) {}

  void tighten(std::int64_t most) override { lower(most_, most); }

  [[nodiscard]] const ColumnScore* score() const override { return this; }

  [[nodiscard]] bool holds(const Array& array) const override {
    const int last = array.columns() - 1;
    return Forecasts(family_, order_, array.without(last)).within(array.column(last), most_);
  }

  /// A partial column says too little about the forecast, so all is left to the filter.
  [[nodiscard]] std::unique_ptr<const Prepared> prepare(const Array& /*parent*/, int /*levels*/) const override {
    struct Nothing final : Prepared {
      void post(ColumnSpace& /*space*/) const override {}
    };
    return std::make_unique<Nothing>();
  }

  void filter(const Array& parent, ColumnList& columns) const override {
    const Forecasts forecasts(family_, order_, parent);
    columns.keep_if([&, most = most_.load()](Column column) { return forecasts.within(column, most); });
  }

  [[nodiscard]] std::vector<std::int64_t> scores(const Array& array) const override {
    const int last = array.columns() - 1;
    std::vector<std::int64_t> all;
    Forecasts(family_, order_, array.without(last)).score(array.column(last), all);
    return all;
  }

  std::vector<Standing> keep_highest(const Array& parent, ColumnList& columns) const override {
    const Forecasts forecasts(family_, order_, parent);
    return keep_highest_by(parent, columns,
                           [&](Column column, std::vector<std::int64_t>& all) { forecasts.score(column, all); });
  }

 private:
  Family family_;
  int order_;
  std::atomic<std::int64_t> most_;
};

}  // namespace

std::shared_ptr<ProofBound> make_mixed_bound(const Family& family, int order, std::int64_t most) {
  return std::make_shared<MixedBound>(family, order, most);
}

}  // namespace oasolve
