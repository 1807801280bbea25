#include "oa/check/checker.hpp"

#include <algorithm>
#include <map>

namespace oasolve::check {
namespace {

bool equally_often(const std::vector<std::size_t>& cells, std::size_t combinations) {
  std::vector<unsigned> seen(combinations);
  for (const std::size_t cell : cells) ++seen[cell];
  return std::all_of(seen.begin(), seen.end(), [&](std::size_t count) { return count * combinations == cells.size(); });
}

/// The entries column by column, since a set of columns is then read in the order of memory.
using Columns = std::vector<std::vector<int>>;

/// `cells` has each run's combination of levels in the columns chosen so far, which have `combinations` of them. So
/// many `more` are to be chosen, from `first` on.
bool all_balanced(const Columns& columns, const std::vector<int>& levels, const std::vector<std::size_t>& cells,
                  std::size_t combinations, std::size_t first, int more, const Stop* stop) {
  if (stop != nullptr) stop->throw_if_requested();
  if (combinations > cells.size()) return false;
  if (more == 0) return equally_often(cells, combinations);
  std::vector<std::size_t> finer(cells.size());
  for (std::size_t next = first; next + more <= columns.size(); ++next) {
    for (std::size_t run = 0; run < cells.size(); ++run) finer[run] = cells[run] * levels[next] + columns[next][run];
    if (!all_balanced(columns, levels, finer, combinations * levels[next], next + 1, more - 1, stop)) return false;
  }
  return true;
}

}  // namespace

bool is_balanced(const Rows& rows, const std::vector<int>& levels, const std::vector<int>& columns) {
  std::size_t combinations = 1;
  for (const int column : columns) {
    combinations *= levels[column];
    if (combinations > rows.size()) return false;
  }
  std::vector<std::size_t> cells(rows.size());
  for (std::size_t run = 0; run < rows.size(); ++run) {
    for (const int column : columns) cells[run] = cells[run] * levels[column] + rows[run][column];
  }
  return equally_often(cells, combinations);
}

bool has_strength(const Rows& rows, const std::vector<int>& levels, int strength, const Stop* stop) {
  Columns columns(levels.size());
  for (const auto& row : rows) {
    if (row.size() != levels.size()) return false;
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (row[column] < 0 || row[column] >= levels[column]) return false;
      columns[column].push_back(row[column]);
    }
  }
  if (strength > std::ssize(levels)) return false;
  return strength <= 0 || all_balanced(columns, levels, std::vector<std::size_t>(rows.size()), 1, 0, strength, stop);
}

std::vector<BigInt> scaled_gwp(const Rows& rows, const std::vector<int>& levels, const Stop* stop) {
  // A pair of runs gives the product of 1 + wx over the columns, with w = s-1 where they agree and -1 elsewhere.
  // It depends only on how many columns of each level count agree.
  std::map<int, std::vector<int>> columns_with;
  for (int column = 0; column < std::ssize(levels); ++column) columns_with[levels[column]].push_back(column);
  std::map<std::vector<long>, long> pairs_with_agreements;
  std::vector<long> agreements;
  for (std::size_t a = 0; a < rows.size(); ++a) {
    if (stop != nullptr) stop->throw_if_requested();
    for (std::size_t b = 0; b <= a; ++b) {
      agreements.clear();
      for (const auto& [count, columns] : columns_with) {
        agreements.push_back(
            std::count_if(columns.begin(), columns.end(), [&](int c) { return rows[a][c] == rows[b][c]; }));
      }
      pairs_with_agreements[agreements] += a == b ? 1 : 2;
    }
  }
  std::vector<BigInt> pattern(levels.size());
  for (const auto& [agreeing, pairs] : pairs_with_agreements) {
    std::vector<BigInt> product{pairs};
    for (std::size_t group = 0; const auto& [count, columns] : columns_with) {
      for (long factor = 0; factor < std::ssize(columns); ++factor) {
        if (stop != nullptr) stop->throw_if_requested();
        const BigInt weight = factor < agreeing[group] ? count - 1 : -1;
        product.emplace_back(0);
        for (std::size_t j = product.size() - 1; j > 0; --j) {
          mpz_addmul(product[j].get_mpz_t(), product[j - 1].get_mpz_t(), weight.get_mpz_t());
        }
      }
      ++group;
    }
    for (std::size_t j = 0; j < pattern.size(); ++j) pattern[j] += product[j + 1];
  }
  return pattern;
}

}  // namespace oasolve::check
