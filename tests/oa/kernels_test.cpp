#include "oa/kernels/kernels.hpp"

#include <algorithm>
#include <numeric>

#include <doctest/doctest.h>

#include "oa/subsets.hpp"
#include "tests/support/arrays.hpp"

namespace oasolve {
extern const Kernels emulated_avx512_kernels;
}

using namespace oasolve;
using namespace oasolve::test;

namespace {

std::vector<const Kernels*> all_variants() {
  std::vector<const Kernels*> variants = available_kernels();
  variants.push_back(&emulated_avx512_kernels);
  return variants;
}

/// A quarter of its bits are set.
Word sparse_word(Random& random) {
  const Word half = random();
  return half & random();
}

}  // namespace

TEST_CASE("every variant that can run here, and AVX-512 in emulation, computes what the definition says") {
  Random random(6);
  for (int trial = 0; trial < 200; ++trial) {
    const int runs = 2 * (trial % 32 + 1);
    std::vector<Word> columns(draw(random, 0, trial % 3 == 0 ? 1200 : 150));
    std::vector<Word> masks(draw(random, 0, trial % 5 == 0 ? 140 : 8));
    for (Word& column : columns) column = trial % 7 == 0 ? 0 : random() & low_bits(runs);
    for (Word& mask : masks) mask = trial % 7 == 0 ? low_bits(runs) : random() & low_bits(runs);

    std::vector<Word> cells(draw(random, 0, 6));
    for (Word& cell : cells)
      cell = random() & (trial % 2 == 0 ? random() : ~Word{0}) & low_bits(runs) & 0x5555555555555555;
    if (trial % 31 == 0) cells = {low_bits(runs / 2)};

    std::vector<Word> expected_kept;
    std::vector<std::int64_t> expected_sums;
    for (const Word column : columns) {
      std::int64_t& sum = expected_sums.emplace_back();
      for (const Word mask : masks) {
        const int j = runs - 2 * std::popcount(column ^ mask);
        sum += j * j;
      }
      const auto even = [&](Word cell) {
        return std::abs(std::popcount(cell & column) - std::popcount(cell & ~column)) <= 1;
      };
      if (std::all_of(cells.begin(), cells.end(), even)) expected_kept.push_back(column);
    }
    for (const Kernels* variant : all_variants()) {
      CAPTURE(std::string(variant->name));
      std::vector<std::int64_t> sums(columns.size());
      variant->sum_squared_j(columns, masks, runs, sums.data());
      CHECK(sums == expected_sums);
      std::vector<Word> kept(columns.size());
      kept.resize(variant->keep_even_splits(columns, cells, kept.data()));
      CHECK(kept == expected_kept);
      kept.assign(columns.size(), 0);
      kept.resize(variant->keep_even_splits_sliced(columns, slice(columns, runs).data(), runs, cells, kept.data()));
      CHECK(kept == expected_kept);
      std::vector<Word> in_place = columns;
      in_place.resize(variant->keep_even_splits(in_place, cells, in_place.data()));
      CHECK(in_place == expected_kept);
    }
  }
}

TEST_CASE("every variant finds the first column with enough partners") {
  Random random(7);
  int found = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const int runs = 2 * (trial % 32 + 1);
    std::vector<Word> columns(draw(random, 0, 60));
    for (Word& column : columns) column = random() & low_bits(runs);
    std::vector<JLimit> limits(draw(random, 1, 4));
    for (JLimit& limit : limits)
      limit = JLimit::of(random() & low_bits(runs), runs, std::min(runs, 2 * draw(random, 0, 4)));
    const std::size_t least = draw(random, 1, 5);
    const std::size_t firsts = draw(random, 0, 60);

    std::size_t place = 0;
    std::vector<Word> expected;
    for (; place < columns.size(); ++place, expected.clear()) {
      for (std::size_t other = place + 1; other < columns.size(); ++other) {
        const auto passes = [&](const JLimit& limit) {
          return std::abs(runs - 2 * std::popcount(columns[place] ^ columns[other] ^ limit.mask)) <=
                 static_cast<int>(limit.spread);
        };
        if (std::all_of(limits.begin(), limits.end(), passes)) expected.push_back(columns[other]);
      }
      if (place < firsts && expected.size() >= least) break;
    }
    found += place < columns.size() ? 1 : 0;
    for (const Kernels* variant : all_variants()) {
      std::vector<Word> partners(columns.size() + partner_slack);
      const Partners result = variant->first_with_partners(columns, firsts, limits, least, partners.data());
      partners.resize(result.count);
      CHECK(result.place == place);
      CHECK(partners == expected);
    }
  }
  CHECK(found > 100);
  CHECK(found < 300);
}

TEST_CASE("every variant keeps the three-level columns that divide each cell by three") {
  Random random(8);
  std::size_t kept_in_all = 0;
  for (int trial = 0; trial < 100; ++trial) {
    std::vector<Word> cells(draw(random, 0, 3));
    for (Word& cell : cells) cell = Word{trial % 2 == 0 ? 07U : 077U} << draw(random, 0, 58);
    std::vector<Word> columns;
    std::vector<Word> expected;
    for (int count = draw(random, 0, 300); count > 0; --count) {
      const Word ones = sparse_word(random);
      const Word twos = random() & ~ones;
      columns.insert(columns.end(), {ones, twos});
      const auto even = [&](Word cell) {
        return 3 * std::popcount(cell & ones) == std::popcount(cell) &&
               3 * std::popcount(cell & twos) == std::popcount(cell);
      };
      if (std::ranges::all_of(cells, even)) expected.insert(expected.end(), {ones, twos});
    }
    kept_in_all += cells.empty() ? 0 : expected.size();
    for (const Kernels* variant : all_variants()) {
      std::vector<Word> kept = columns;
      kept.resize(2 * variant->keep_even_thirds(kept, cells, kept.data()));
      CHECK(kept == expected);
    }
  }
  CHECK(kept_in_all > 100);
}

TEST_CASE("every variant sums a table by the distances between runs") {
  Random random(9);
  for (int trial = 0; trial < 60; ++trial) {
    const int runs = draw(random, 1, trial % 4 == 0 ? DistanceTask::max_runs : 40);
    const int singles = draw(random, 0, trial % 3 == 0 ? 40 : 6);
    const int pairs = trial % 2 == 0 ? 0 : draw(random, 1, 4);
    const int words = words_for(runs);
    std::vector<Word> masks;
    for (int mask = 0; mask < singles + 2 * pairs; ++mask) {
      const bool second = mask > singles && (mask - singles) % 2 == 1;
      for (int word = 0; word < words; ++word) {
        masks.push_back((second ? ~masks[masks.size() - words] : random()) & all_runs(runs, word));
      }
    }
    std::vector<Word> table(static_cast<std::size_t>(singles + 1) * (pairs + 1));
    for (Word& entry : table) entry = random();
    std::vector<Word> expected(runs);
    for (int a = 0; a < runs; ++a) {
      for (int b = 0; b < runs; ++b) {
        int place = 0;
        for (int mask = 0; mask < singles + 2 * pairs; mask += mask < singles ? 1 : 2) {
          const Word* const bits = &masks[static_cast<std::size_t>(mask) * words];
          if (has_bit(bits, a) != has_bit(bits, b)) place += mask < singles ? 1 : singles + 1;
        }
        if (a != b) expected[a] += table[place];
      }
    }
    for (const Kernels* variant : all_variants()) {
      std::vector<Word> sums(runs);
      variant->sum_by_distance({runs, masks, low_bits(2 * pairs) << singles, singles + 1, table}, sums.data());
      CHECK(sums == expected);
    }
  }
}

TEST_CASE("every variant compares the shares of new columns with those of their rivals") {
  Random random(10);
  for (int trial = 0; trial < 120; ++trial) {
    // The sums are defined for any masks, so the columns need not be orthogonal.
    const bool by_cells = trial % 2 == 1;
    const int levels = by_cells ? draw(random, 2, 4) : 2;
    const int set_size = draw(random, 1, by_cells ? 2 : ShareTask::max_product_size);
    const int columns = draw(random, set_size, trial % 10 == 0 && set_size < 3 ? ShareTask::max_columns : 8);
    const int runs = by_cells ? levels * levels * draw(random, 1, 64 / (levels * levels)) : 2 * draw(random, 1, 32);
    Array all(runs);
    for (int count = columns + draw(random, 0, 40); count > 0; --count) {
      std::vector<Level> entries(runs);
      for (Level& entry : entries) entry = static_cast<Level>(draw(random, 0, levels - 1));
      all.append_entries(levels, entries);
    }
    const auto term = [&](std::span<const int> set, int column) {
      int combinations = 1;
      std::vector<int> cell_of(runs);
      for (const int member : set) {
        for (int run = 0; run < runs; ++run) cell_of[run] = cell_of[run] * levels + all.at(run, member);
        combinations *= levels;
      }
      int j = 0;
      std::vector<std::vector<int>> counts(combinations, std::vector<int>(levels));
      for (int run = 0; run < runs; ++run) {
        j += (std::popcount(static_cast<unsigned>(cell_of[run])) + all.at(run, column)) % 2 == 0 ? 1 : -1;
        if (all.at(run, column) > 0) ++counts[cell_of[run]][all.at(run, column)];
      }
      int squares = 0;
      for (std::vector<int>& cell : counts) {
        cell[0] = levels == 2 ? cell[1] : runs / combinations - std::accumulate(cell.begin(), cell.end(), 0);
        for (const int count : cell) squares += count * count;
      }
      return by_cells ? squares * combinations * levels - runs * runs : j * j;
    };
    // For a column, its sum over the parent's sets that lack a given one.
    const auto sum_without = [&](int column, int lacking) {
      int sum = 0;
      for_each_subset(columns, set_size, [&](std::span<const int> set) {
        if (std::ranges::count(set, lacking) == 0) sum += term(set, column);
      });
      return sum;
    };
    const auto rivals = static_cast<std::uint32_t>(sparse_word(random) & low_bits(columns));
    std::vector<int> rival_list;
    for_each_bit(Word{rivals}, [&](int rival) { rival_list.push_back(rival); });
    std::vector<std::int32_t> shares;
    shares.reserve(all.columns());
    for (const int rival : rival_list) shares.push_back(sum_without(rival, rival));
    std::vector<std::int32_t> ahead;
    std::vector<std::int32_t> behind;
    for (int column = columns; column < all.columns(); ++column) {
      shares.push_back(sum_without(column, -1));
      ahead.push_back(0);
      behind.push_back(0);
      for (std::size_t i = 0; i < rival_list.size(); ++i) {
        const int lead = sum_without(column, rival_list[i]) - shares[i];
        if (lead != 0) (lead < 0 ? ahead : behind).back() |= 1 << rival_list[i];
      }
    }

    std::vector<Word> masks;
    std::vector<int> starts{0};
    for (int column = 0; column < columns; ++column) {
      for (int level = by_cells ? 0 : 1; level < levels; ++level) masks.push_back(all.level_word(column, level, 0));
      starts.push_back(static_cast<int>(masks.size()));
    }
    const Array rival_columns = all.project(rival_list);
    const ShareTask task{runs,         columns,
                         set_size,     levels,
                         masks.data(), by_cells ? starts.data() : nullptr,
                         rivals,       rival_columns.packed(),
                         true};
    for (const Kernels* variant : all_variants()) {
      CAPTURE(std::string(variant->name));
      std::vector found(3, std::vector<std::int32_t>(shares.size() + ShareResults::slack));
      variant->compare_shares(task, all.packed().subspan(static_cast<std::size_t>(columns) * (levels - 1)),
                              {found[0].data(), found[1].data(), found[2].data()});
      CHECK(std::equal(shares.begin(), shares.end(), found[0].begin()));
      CHECK(std::equal(ahead.begin(), ahead.end(), found[1].begin() + std::ssize(rival_list)));
      CHECK(std::equal(behind.begin(), behind.end(), found[2].begin() + std::ssize(rival_list)));
    }
  }
}
