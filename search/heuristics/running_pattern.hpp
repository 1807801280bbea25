#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "oasolve/array.hpp"

namespace oasolve {

/// A column, unpacked for RunningPattern.
class SplitColumn {
 public:
  SplitColumn(int runs, int levels, Column packed);
  SplitColumn(int levels, std::span<const Level> entries);

  [[nodiscard]] int levels() const { return static_cast<int>(starts_.size()) - 1; }
  [[nodiscard]] const std::vector<Level>& entries() const { return entries_; }

  /// In rising order.
  [[nodiscard]] std::span<const int> runs_at(int level) const {
    return std::span(runs_).subspan(starts_[level], starts_[level + 1] - starts_[level]);
  }

 private:
  void split();

  std::vector<Level> entries_;
  std::vector<int> runs_;
  std::vector<int> starts_;
};

/// The first entries of the pattern of an array whose columns come and go, at a cost that does not grow with it.
///
/// N²A_j is the coefficient of x^j in the sum over the pairs of runs of Π(1 + wx), with a factor for each column:
/// w = s-1 if the two runs agree there, and -1 otherwise. Each pair's product is kept. A new column multiplies it by
/// one factor, and so adds Σ w·(coefficient of x^(j-1)) to N²A_j; a column that leaves divides it by one.
class RunningPattern {
 public:
  /// The highest order up to `wanted` whose entries stay inside 64 bits, for any of these columns.
  static int orders_that_fit(int runs, std::span<const int> levels, int wanted);

  /// No columns yet. It follows A_1, ..., A_orders.
  RunningPattern(int runs, int orders);

  [[nodiscard]] int orders() const { return orders_; }

  /// Adds a column, in place of the one that is set aside if there is one.
  void add(const SplitColumn& column);

  /// Leaves one of the columns out until add(), drop() or put_back().
  void set_aside(const SplitColumn& column);
  void drop();
  void put_back() { rest_orders_ = 0; }

  /// What the column would add to N²A_order.
  std::int64_t gain(int order, const SplitColumn& column);

  /// N²A_order, for an order below orders(). Nothing is set aside.
  [[nodiscard]] std::int64_t entry(int order) const { return all_.sums[order]; }

  /// A table of N by N: for each two different runs, the sum over j of factors[j] times their coefficient of x^j.
  /// Nothing is set aside.
  [[nodiscard]] std::vector<std::int64_t> pair_table(std::span<const std::int64_t> factors) const;

 private:
  /// For each power of x below `orders_`, its coefficient for each pair a >= b. A pair a > b counts twice.
  struct Products {
    std::vector<std::int64_t> coefficients;
    std::vector<std::int64_t> sums;
  };

  void weigh(const SplitColumn& column);
  void divide_up_to(int orders);

  int runs_;
  int orders_;
  std::size_t pairs_;
  Products all_;
  Products rest_;        ///< Without the column that is set aside. Most comparisons end early, so it is made lazily.
  int rest_orders_ = 0;  ///< How many powers of `rest_` are ready; 0 if nothing is set aside.
  std::vector<std::int16_t> weights_;
};

}  // namespace oasolve
