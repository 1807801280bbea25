#pragma once

#include <algorithm>
#include <array>
#include <cstring>

#include "oa/kernels/kernels.hpp"

/// Kernels::compare_shares, with one column in each 32-bit lane. A single pass over the parent's sets gives each lane
/// its own share and what it adds to those of all the parent's columns, so no table of the sets is built.
///
/// Each variant inlines this with its own vectors. They are compared by their signs, because the compiler would take a
/// comparison apart into single lanes before it knows the instruction set.
namespace oasolve::share_lanes {

/// The next number with as many bits set.
inline Word next_subset(Word set) {
  if (set == 0) return ~Word{0};
  const Word carried = set + (set & -set);
  return carried | ((set ^ carried) >> 2 >> __builtin_ctzll(set));
}

/// `Halves` is 1 for up to 32 runs, and otherwise 2. `CountBits` replaces each lane by its number of ones.
template <typename Vector, int Halves, void (*CountBits)(Vector&)>
class Batch {
 public:
  static constexpr std::size_t size = sizeof(Vector) / sizeof(std::int32_t);

  /// Lanes past the last column must hold something.
  [[gnu::always_inline]] void clear(int masks) {
    for (int mask = 0; mask < masks; ++mask) std::memset(entries_[mask], 0, sizeof entries_[mask]);
  }

  /// Fills the lanes from `count` packed columns in a row.
  [[gnu::always_inline]] void load(const Word* columns, std::size_t count, std::size_t first_lane, int masks) {
    for (int mask = 0; mask < masks; ++mask) {
      for (int half = 0; half < Halves; ++half) {
        std::int32_t* const lanes = &entries_[mask][half][first_lane];
        const Word* const words = columns + mask;
        if (masks == 1 && count == size) {
          for (std::size_t i = 0; i < size; ++i) lanes[i] = static_cast<std::int32_t>(words[i] >> (32 * half));
        } else {
#pragma GCC unroll 1
          for (std::size_t i = 0; i < count; ++i) lanes[i] = static_cast<std::int32_t>(words[i * masks] >> (32 * half));
        }
      }
    }
  }

  /// Two levels: a set adds J², and this sums a quarter of it.
  [[gnu::always_inline]] void sum_by_products(const ShareTask& task) {
    Vector own[Halves];
    std::memcpy(own, entries_[0], sizeof own);
    start(task);
    const Vector half_runs = Vector{} + task.runs / 2;
    Vector sum{};
    static_assert(ShareTask::max_product_size == 5);
    if (task.set_size == 1) add_sets<1>(task.masks, task.columns, own, half_runs, sum);
    if (task.set_size == 2) add_sets<2>(task.masks, task.columns, own, half_runs, sum);
    if (task.set_size == 3) add_sets<3>(task.masks, task.columns, own, half_runs, sum);
    if (task.set_size == 4) add_sets<4>(task.masks, task.columns, own, half_runs, sum);
    if (task.set_size == 5) add_sets<5>(task.masks, task.columns, own, half_runs, sum);
    share = sum;
  }

  /// Any levels: a set adds P·Σn² - N², as in oa/shares/cell_shares.hpp.
  [[gnu::always_inline]] void sum_by_cells(const ShareTask& task) {
    const int columns = task.columns;
    start(task);
    // A set is its first column and some later ones.
    share = Vector{};
    std::array<Word, word_bits> cells;
    for (Word later = low_bits(task.set_size - 1); later < Word{1} << (columns - 1); later = next_subset(later)) {
      const int count = write_cells(task, later << 1, cells.data());
      Vector block{};
      for (int first = 0, end = later == 0 ? columns : __builtin_ctzll(later) + 1; first < end; ++first) {
        const Mask levels = task.of_column(first);
        const int combinations = count * static_cast<int>(levels.size());
        Vector term{};
        for (const Word level : levels) {
          for (int cell = 0; cell < count; ++cell) {
            if (task.new_levels == 2) {
              add_squares(cells[cell] & level, 1, 0, term);
            } else if (task.new_levels == 3) {
              add_squares(cells[cell] & level, 2, task.runs / combinations, term);
            } else {
              add_squares(cells[cell] & level, task.new_levels - 1, task.runs / combinations, term);
            }
          }
        }
        // Two levels have half of the runs each, so the zeros give the same sum as the ones.
        term = term * (combinations * (task.new_levels == 2 ? 4 : task.new_levels)) - task.runs * task.runs;
        block += term;
        added[first] += term;
      }
      add_to(later, block);
      share += block;
    }
  }

  Vector share;
  Vector added[ShareTask::max_columns];

 private:
  /// Straight from memory, from where a vector is filled at no cost.
  [[gnu::always_inline]] static std::int32_t half_of(const Word& word, int half) {
    std::int32_t bits = 0;
    const int place = std::endian::native == std::endian::little ? half : 1 - half;
    std::memcpy(&bits, reinterpret_cast<const char*>(&word) + place * sizeof bits, sizeof bits);
    return bits;
  }

  [[gnu::always_inline]] void start(const ShareTask& task) {
    // A loop would become a call of memset.
#pragma GCC unroll 32
    for (int column = 0; column < ShareTask::max_columns; ++column) {
      if (column % 4 == 0 && column >= task.columns) break;
      added[column] = Vector{};
    }
  }

  /// Goes through the ways to multiply `product` by `Size` of the columns before `end`. It sums (J/2)².
  template <int Size>
  [[gnu::always_inline]] void add_sets(const Word* columns, int end, const Vector (&product)[Halves],
                                       const Vector& half_runs, Vector& sum) {
    for (int last = Size - 1; last < end; ++last) {
      Vector longer[Halves];
      for (int half = 0; half < Halves; ++half) {
        longer[half] = product[half] ^ half_of(columns[last], half);
      }
      Vector term{};
      if constexpr (Size == 1) {
        for (Vector& half : longer) {
          CountBits(half);
          term += half;
        }
        term -= half_runs;
        term *= term;
      } else {
        add_sets<Size - 1>(columns, last, longer, half_runs, term);
      }
      sum += term;
      added[last] += term;
    }
  }

  [[gnu::always_inline]] void add_to(Word later, const Vector& block) {
    for (; later != 0; later &= later - 1) added[__builtin_ctzll(later) + 1] += block;
  }

  [[gnu::always_inline]] static int write_cells(const ShareTask& task, Word set, Word* cells) {
    int count = 1;
    cells[0] = ~Word{0};
    for (; set != 0; set &= set - 1) {
      const Mask levels = task.of_column(__builtin_ctzll(set));
      for (int level = static_cast<int>(levels.size()) - 1; level >= 0; --level) {
        for (int cell = 0; cell < count; ++cell) cells[level * count + cell] = cells[cell] & levels[level];
      }
      count *= static_cast<int>(levels.size());
    }
    return count;
  }

  /// The squared number of the cell's runs at each level from 1 on, and with more than one mask at level 0 too.
  [[gnu::always_inline]] void add_squares(Word cell, int masks, int cell_size, Vector& sum) const {
    Vector at_zero = Vector{} + cell_size;
    for (int mask = 0; mask < masks; ++mask) {
      Vector runs{};
      for (int half = 0; half < Halves; ++half) {
        Vector ones;
        std::memcpy(&ones, entries_[mask][half], sizeof ones);
        ones &= static_cast<std::int32_t>(cell >> (32 * half));
        CountBits(ones);
        runs += ones;
      }
      sum += runs * runs;
      at_zero -= runs;
    }
    if (masks > 1) sum += at_zero * at_zero;
  }

  alignas(sizeof(Vector)) std::int32_t entries_[ShareTask::max_new_levels - 1][Halves][size];
};

template <typename Vector, int Halves, void (*CountBits)(Vector&)>
[[gnu::always_inline]] inline void compare_in_batches(const ShareTask& task, Mask columns,
                                                      const ShareResults& results) {
  Batch<Vector, Halves, CountBits> batch;
  constexpr std::size_t size = decltype(batch)::size;
  const int masks = task.new_levels - 1;
  const std::size_t rivals = task.rival_columns.size() / masks;
  const std::size_t count = rivals + columns.size() / masks;
  std::array<std::int32_t, ShareTask::max_columns> before{};
  std::uint32_t rivals_left = task.rivals;
  const int scale = task.starts == nullptr ? 2 : 0;
  batch.clear(masks);
  for (std::size_t done = 0; done < count; done += size) {
    const std::size_t own = std::min(size, rivals - std::min(rivals, done));
    const std::size_t others = std::min(size, count - done) - own;
    if (own > 0) batch.load(&task.rival_columns[done * masks], own, 0, masks);
    if (others > 0) batch.load(&columns[(done + own - rivals) * masks], others, own, masks);
    if (task.starts != nullptr) {
      batch.sum_by_cells(task);
    } else {
      batch.sum_by_products(task);
    }
    const Vector scaled = batch.share << scale;
    std::memcpy(results.shares + done, &scaled, sizeof scaled);

    // A column of the parent has met the sets that hold it too, and those are just what it has added to itself.
    for (std::size_t lane = 0; lane < own; ++lane, rivals_left &= rivals_left - 1) {
      const int rival = __builtin_ctz(rivals_left);
      before[rival] = batch.share[lane] - batch.added[rival][lane];
      results.shares[done + lane] = before[rival] << scale;
    }
    if (!task.compares) continue;
    Vector ahead{};
    Vector behind{};
    for (std::uint32_t rest = task.rivals; rest != 0; rest &= rest - 1) {
      const int rival = __builtin_ctz(rest);
      const Vector lead = batch.share - batch.added[rival] - before[rival];
      ahead |= lead >> 31 & static_cast<std::int32_t>(rest & -rest);
      behind |= -lead >> 31 & static_cast<std::int32_t>(rest & -rest);
    }
    std::memcpy(results.ahead + done, &ahead, sizeof ahead);
    std::memcpy(results.behind + done, &behind, sizeof behind);
  }
}

template <typename Vector, void (*CountBits)(Vector&)>
[[gnu::always_inline]] inline void compare_shares(const ShareTask& task, Mask columns, const ShareResults& results) {
  if (task.runs <= 32) return compare_in_batches<Vector, 1, CountBits>(task, columns, results);
  compare_in_batches<Vector, 2, CountBits>(task, columns, results);
}

}  // namespace oasolve::share_lanes
