// Let run u have w(u) entries at -1. The number of sets of j columns with the sum v is the mean over u of
// (-1)^(u.v) K_j(w(u)), where K_j is the Krawtchouk polynomial. So one Walsh-Hadamard transform gives it for every v.
// For v = 0 it is A_j, and for a new column v it is what that column would add to A_(j+1).
// All sums are taken modulo 2^64, which does no harm because the results are smaller.

#include "search/regular/word_counter.hpp"

#include <algorithm>
#include <bit>

#include "oa/regular_fraction.hpp"

namespace oasolve {
namespace {

constexpr int longest_counted_word = std::tuple_size_v<WordCounts> + 2;

/// Transforms `lanes` interleaved sequences at once.
template <typename Number>
void walsh_hadamard(std::vector<Number>& values, std::size_t lanes) {
  for (std::size_t half = lanes; half < values.size(); half *= 2) {
    for (std::size_t block = 0; block < values.size(); block += 2 * half) {
      Number* __restrict const low = &values[block];
      Number* __restrict const high = low + half;
      for (std::size_t i = 0; i < half; ++i) {
        const auto difference = static_cast<Number>(low[i] - high[i]);
        low[i] = static_cast<Number>(low[i] + high[i]);
        high[i] = difference;
      }
    }
  }
}

}  // namespace

WordCounter::WordCounter(int runs, int max_columns)
    : runs_(runs), dimension_(std::countr_zero(static_cast<unsigned>(runs))), krawtchouk_(max_columns + 1) {
  for (int columns = 0; columns <= max_columns + 1; ++columns) max_lengths_.push_back(max_word_length(runs, columns));
}

/// For each w, the coefficients of x^2, x^3, ... in (1 - x)^w (1 + x)^(columns - w).
const std::vector<std::uint64_t>& WordCounter::krawtchouk(int columns) {
  std::vector<std::uint64_t>& table = krawtchouk_[columns];
  if (!table.empty()) return table;
  std::array<std::uint64_t, longest_counted_word + 1> terms{1};
  for (int column = 0; column < columns; ++column) {
    for (int j = longest_counted_word; j > 0; --j) terms[j] += terms[j - 1];
  }
  for (int weight = 0; weight <= columns; ++weight) {
    table.insert(table.end(), terms.begin() + 2, terms.end());
    for (int j = 1; j <= longest_counted_word; ++j) terms[j] -= terms[j - 1];
    for (int j = longest_counted_word; j > 0; --j) terms[j] -= terms[j - 1];
  }
  return table;
}

void WordCounter::sum_runs(std::span<const int> points) {
  run_sums_.assign(runs_, 0);
  for (const int point : points) run_sums_[point] = 1;
  walsh_hadamard(run_sums_, 1);
}

WordCounts WordCounter::count(std::span<const int> points) {
  const int columns = static_cast<int>(points.size());
  sum_runs(points);
  std::vector<std::uint64_t> runs_of_weight(columns + 1);
  for (const int sum : run_sums_) ++runs_of_weight[(columns - sum) / 2];
  const std::vector<std::uint64_t>& table = krawtchouk(columns);
  WordCounts words{};
  for (int length = 3; length <= max_length(columns); ++length) {
    std::uint64_t total = 0;
    for (int weight = 0; weight <= columns; ++weight) {
      total += runs_of_weight[weight] * table[weight * (longest_counted_word - 1) + length - 2];
    }
    words[length - 3] = total >> dimension_;
  }
  return words;
}

void WordCounter::fill_words(RegularFraction& fraction) {
  const WordCounts words = count(points_of(fraction));
  fraction.words.assign(words.begin(), words.begin() + max_length(fraction.columns()) - 2);
}

void WordCounter::examine(std::span<const int> points) {
  columns_ = static_cast<int>(points.size());
  lanes_ = std::max(max_length(columns_ - 1), max_length(columns_ + 1)) - 1;
  sum_runs(points);
  const std::vector<std::uint64_t>& table = krawtchouk(columns_);
  sets_.resize(runs_ * lanes_);
  for (int run = 0; run < runs_; ++run) {
    const int weight = (columns_ - run_sums_[run]) / 2;
    std::copy_n(&table[weight * (longest_counted_word - 1)], lanes_, &sets_[run * lanes_]);
  }
  walsh_hadamard(sets_, lanes_);
}

WordCounts WordCounter::with(int point) const {
  WordCounts words{};
  for (int entry = 0; entry + 3 <= max_length(columns_ + 1); ++entry) {
    words[entry] = (sets_with_sum(0)[entry + 1] + sets_with_sum(point)[entry]) >> dimension_;
  }
  return words;
}

/// A set of j-1 columns with the sum v is a word of length j through v, or else v and a word of length j-2 without v.
WordCounts WordCounter::without(int point) const {
  WordCounts words{};
  for (int entry = 0; entry + 3 <= max_length(columns_ - 1); ++entry) {
    const std::uint64_t through = (sets_with_sum(point)[entry] >> dimension_) - (entry < 2 ? 0 : words[entry - 2]);
    words[entry] = (sets_with_sum(0)[entry + 1] >> dimension_) - through;
  }
  return words;
}

}  // namespace oasolve
