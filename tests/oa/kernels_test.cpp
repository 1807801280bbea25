#include "oa/kernels/kernels.hpp"

#include <algorithm>

#include <doctest/doctest.h>

#include "tests/support/arrays.hpp"

namespace oasolve {
extern const Kernels emulated_avx512_kernels;
}

using namespace oasolve;
using namespace oasolve::test;

TEST_CASE("every variant that can run here, and AVX-512 in emulation, computes what the definition says") {
  std::vector<const Kernels*> variants = available_kernels();
  variants.push_back(&emulated_avx512_kernels);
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
    for (const Kernels* variant : variants) {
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
  std::vector<const Kernels*> variants = available_kernels();
  variants.push_back(&emulated_avx512_kernels);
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
    for (const Kernels* variant : variants) {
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
