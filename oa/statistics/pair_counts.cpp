// The kind of a pair of runs is a number whose digits are its distances, so it is a sum with a term for each column.
// So is a key whose digits are the kinds of one run with several others. For many runs, a tile of later runs is cut
// into such bundles, and the terms of a few columns at a time are tabulated for every combination of their levels (the
// method of the Four Russians). An earlier run then gets all its keys by adding a few rows of that table, and one
// increment counts a whole bundle of pairs.

#include "oa/statistics/pair_counts.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <map>
#include <utility>

namespace oasolve {
namespace {

constexpr int min_runs_for_tiles = 2048;
constexpr int max_columns_for_tiles = 256;
constexpr std::size_t max_bundle_keys = 1 << 16;
constexpr double max_numbered_kinds = 1 << 22;

class Tiles {
 public:
  /// A pair that differs in a column has that column's weight added to its kind, which stays below `kinds`.
  Tiles(const Array& array, const std::vector<std::uint32_t>& weights, std::size_t kinds)
      : array_(array), weights_(weights), kinds_(kinds), keys_(kinds) {
    for (; keys_ * kinds <= max_bundle_keys; keys_ *= kinds) ++bundle_;
    for (int column = 0; column < array.columns(); ++column) {
      entries_.push_back(array.entries(column));
      if (slices_.empty() || slices_.back().rows * array.levels(column) > most_levels) slices_.push_back({column});
      slices_.back().rows *= array.levels(column);
      slices_.back().end = column + 1;
    }
    for (int run = 0; run < array.runs(); ++run) {
      for (int first_row = 0; const Slice& slice : slices_) {
        int row = 0;
        for (int column = slice.end - 1; column >= slice.begin; --column) {
          row = row * array.levels(column) + entries_[column][run];
        }
        rows_of_runs_.push_back(first_row + row);
        first_row += slice.rows;
      }
    }
  }

  [[nodiscard]] int runs_in_tile() const { return width * bundle_; }

  /// Adds the pairs of a run in a tile with a run before that tile. The tiles end at the last run.
  void count(std::vector<std::int64_t>& pairs, const Stop* stop) const {
    std::vector<std::int64_t> bundles(keys_);
    std::vector<std::uint32_t> in_tile(keys_);
    for (int tile = array_.runs() - runs_in_tile(); tile > 0; tile -= runs_in_tile()) {
      if (stop != nullptr) stop->throw_if_requested();
      const std::vector<Row> table = table_for(tile);
      const int* row = rows_of_runs_.data();
      for (int run = 0; run < tile; ++run) {
        Row keys = table[*row++];
        for (std::size_t slice = 1; slice < slices_.size(); ++slice) add(keys, table[*row++]);
#pragma GCC unroll 8
        for (const std::uint16_t key : std::bit_cast<Keys>(keys)) ++in_tile[key];
      }
      for (std::size_t key = 0; key < keys_; ++key) bundles[key] += std::exchange(in_tile[key], 0);
    }
    for (std::size_t key = 0; key < keys_; ++key) {
      std::size_t rest = key;
      for (int i = 0; i < bundle_ && bundles[key] > 0; ++i, rest /= kinds_) pairs[rest % kinds_] += 2 * bundles[key];
    }
  }

 private:
  static constexpr int lanes = 8;
  static constexpr int width = 8 * lanes;  ///< The bundles in a tile.
  /// Vectors are spelled out, because the speed must not depend on the compiler finding them.
  using Lanes = std::uint16_t __attribute__((vector_size(2 * lanes)));
  using Keys = std::array<std::uint16_t, width>;
  using Row = std::array<Lanes, width / lanes>;  ///< A term of each bundle's key.

  /// Neighbouring columns, with a row of the table for each combination of their levels.
  struct Slice {
    int begin = 0;
    int end = 0;
    int rows = 1;
  };

  static void add(Row& sum, const Row& term) {
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += term[i];
  }

  [[nodiscard]] Row terms_of(int column, int level, int tile) const {
    Keys terms{};
    const Level* entry = &entries_[column][tile];
    for (std::uint16_t& term : terms) {
      for (int i = 0; i < bundle_; ++i) term = term * kinds_ + (*entry++ == level ? 0 : weights_[column]);
    }
    return std::bit_cast<Row>(terms);
  }

  [[nodiscard]] std::vector<Row> table_for(int tile) const {
    std::vector<Row> table;
    for (const Slice& slice : slices_) {
      const std::size_t start = table.size();
      table.resize(start + slice.rows);
      for (int column = slice.begin, filled = 1; column < slice.end; filled *= array_.levels(column++)) {
        for (int level = array_.levels(column) - 1; level >= 0; --level) {
          const Row terms = terms_of(column, level, tile);
          for (int row = 0; row < filled; ++row) add(table[start + level * filled + row] = table[start + row], terms);
        }
      }
    }
    return table;
  }

  const Array& array_;
  const std::vector<std::uint32_t>& weights_;
  std::size_t kinds_;
  std::size_t keys_;
  int bundle_ = 1;  ///< The runs in one.
  std::vector<std::vector<Level>> entries_;
  std::vector<Slice> slices_;
  std::vector<int> rows_of_runs_;  ///< For each run, its row in each slice.
};

/// Visits the pairs within blocks of runs that end at the last run. The first block may be shorter.
template <typename Visit>
void for_each_pair_in_blocks(int runs, int block, const Stop* stop, const Visit& visit) {
  for (int end = runs; end > 0; end -= block) {
    const int begin = std::max(0, end - block);
    for (int a = begin; a < end; ++a) {
      if (stop != nullptr && a % 32 == 31) stop->throw_if_requested();
      for (int b = begin; b < a; ++b) visit(a, b);
    }
  }
}

/// The ordered pairs of each kind.
std::vector<std::int64_t> count_by_number(const Array& array, const RunDistances& table, std::size_t kinds,
                                          const Stop* stop) {
  const std::vector<RunDistances::Group>& groups = table.groups();
  std::vector<std::int64_t> pairs(kinds);
  pairs[0] = array.runs();
  int block = array.runs();
  if (array.runs() >= min_runs_for_tiles && array.columns() > 0 && array.columns() <= max_columns_for_tiles &&
      kinds <= max_bundle_keys) {
    std::vector<std::uint32_t> weights(array.columns(), 1);
    for (int column = 0; column < array.columns(); ++column) {
      for (const auto& group : groups) weights[column] *= group.levels > array.levels(column) ? group.columns + 1 : 1;
    }
    const Tiles tiles(array, weights, kinds);
    tiles.count(pairs, stop);
    block = tiles.runs_in_tile();
  }
  if (groups.size() == 1) {
    for_each_pair_in_blocks(array.runs(), block, stop,
                            [&](int a, int b) { pairs[table.between(a, b, groups[0])] += 2; });
    return pairs;
  }
  for_each_pair_in_blocks(array.runs(), block, stop, [&](int a, int b) {
    int kind = 0;
    for (const auto& group : groups) kind = kind * (group.columns + 1) + table.between(a, b, group);
    pairs[kind] += 2;
  });
  return pairs;
}

}  // namespace

std::vector<PairKind> count_pairs(const Array& array, const RunDistances& table, const Stop* stop) {
  const std::vector<RunDistances::Group>& groups = table.groups();
  double possible = 1;
  for (const auto& group : groups) possible *= group.columns + 1;
  std::vector<PairKind> kinds;
  if (possible <= std::clamp(4.0 * array.runs() * array.runs(), array.columns() + 1.0, max_numbered_kinds)) {
    const std::vector<std::int64_t> pairs = count_by_number(array, table, static_cast<std::size_t>(possible), stop);
    for (int kind = 0; kind < std::ssize(pairs); ++kind) {
      if (pairs[kind] == 0) continue;
      std::vector<int> distances(groups.size());
      for (int g = static_cast<int>(groups.size()) - 1, rest = kind; g >= 0; rest /= groups[g--].columns + 1) {
        distances[g] = rest % (groups[g].columns + 1);
      }
      kinds.push_back({std::move(distances), pairs[kind]});
    }
    return kinds;
  }
  std::vector<int> distances(groups.size());
  std::map<std::vector<int>, std::int64_t> pairs{{distances, array.runs()}};
  for_each_pair_in_blocks(array.runs(), array.runs(), stop, [&](int a, int b) {
    for (std::size_t g = 0; g < groups.size(); ++g) distances[g] = table.between(a, b, groups[g]);
    pairs[distances] += 2;
  });
  for (const auto& [key, count] : pairs) kinds.push_back({key, count});
  return kinds;
}

}  // namespace oasolve
