// The squares of four symmetric circulants of order n sum to 4nI exactly when the periodic autocorrelations of their
// first rows sum to zero at every shift. Their power spectra then sum to 4n at every frequency, which rules out most
// rows and most pairs of rows. The pairs that are left meet their complements in a hash table.

#include "oa/construct/hadamard/williamson.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <unordered_map>

#include "oa/construct/tabulate.hpp"
#include "oasolve/error.hpp"

namespace oasolve {
namespace {

constexpr int longest_row = 29;

struct FirstRow {
  Word minus = 0;                 ///< The places of -1.
  std::uint64_t correlation = 0;  ///< A linear hash of the autocorrelations.
  std::array<float, longest_row / 2 + 1> spectrum{};
};

bool fit_together(const FirstRow& a, const FirstRow& b, int length) {
  const float most = 4.0F * length + 0.01F;
  return std::equal(a.spectrum.begin(), a.spectrum.end(), b.spectrum.begin(),
                    [&](float x, float y) { return x + y <= most; });
}

/// The symmetric rows that start with +1 and whose spectra are low enough.
std::vector<FirstRow> candidate_rows(int length) {
  const int half = length / 2;
  std::vector<double> cosines(length);
  for (int i = 0; i < length; ++i) cosines[i] = std::cos(2 * std::numbers::pi * i / length);
  std::vector<FirstRow> rows;
  for (Word choice = 0; choice < Word{1} << half; ++choice) {
    FirstRow row;
    for_each_bit(choice, [&](int i) { row.minus |= Word{2} << i | Word{1} << (length - 1 - i); });
    for (int step = 0; step <= half; ++step) {
      double sum = 0;
      for (int i = 0; i < length; ++i) sum += (has_bit(&row.minus, i) ? -1 : 1) * cosines[i * step % length];
      row.spectrum[step] = static_cast<float>(sum * sum);
      const Word turned = (row.minus << step | row.minus >> (length - step)) & low_bits(length);
      if (step > 0) row.correlation += scramble(step) * (length - 2 * popcount(row.minus ^ turned));
    }
    if (fit_together(row, {}, length)) rows.push_back(row);
  }
  return rows;
}

std::array<Word, 4> first_rows(int length) {
  const std::vector<FirstRow> rows = candidate_rows(length);
  std::unordered_map<std::uint64_t, std::array<Word, 2>> pairs;
  for (std::size_t a = 0; a < rows.size(); ++a) {
    for (std::size_t b = 0; b <= a; ++b) {
      if (!fit_together(rows[a], rows[b], length)) continue;
      const std::uint64_t sum = rows[a].correlation + rows[b].correlation;
      pairs[sum] = {rows[a].minus, rows[b].minus};
      if (const auto rest = pairs.find(0 - sum); rest != pairs.end()) {
        return {rows[a].minus, rows[b].minus, rest->second[0], rest->second[1]};
      }
    }
  }
  throw CheckError(fmt::format("found no Williamson matrices of order {}", length));
}

}  // namespace

bool has_williamson(int order) { return order % 8 == 4 && order <= 4 * longest_row; }

Hadamard williamson(int order) {
  if (!has_williamson(order)) refuse("Williamson's construction gives the orders 4, 12, 20, ..., {}", 4 * longest_row);
  const int length = order / 4;
  const std::array<Word, 4> rows = first_rows(length);
  // The blocks multiply as the quaternions do.
  constexpr std::array<std::array<int, 4>, 4> negated{{{0, 0, 0, 0}, {1, 0, 1, 0}, {1, 0, 0, 1}, {1, 1, 0, 0}}};
  return Hadamard(tabulate(order, order, 2, [&](int run, int column) {
    const int i = run / length;
    const int j = column / length;
    return negated[i][j] ^ static_cast<int>(has_bit(&rows[i ^ j], (order + column - run) % length));
  }));
}

}  // namespace oasolve
