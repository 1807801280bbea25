#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "oasolve/record.hpp"
#include "oasolve/statistics.hpp"
#include "oasolve/types/effects.hpp"

/// What can be said of one array in numbers. Columns count from 0.
namespace oasolve {

/// Where an array falls short of strength 2.
struct Imbalances {
  std::vector<int> columns;                ///< Those whose levels do not occur equally often.
  std::vector<std::pair<int, int>> pairs;  ///< Of the other columns, the first pairs that are not orthogonal,
  std::int64_t pair_count = 0;             ///< and how many there are in all.
  std::vector<int> culprits;               ///< Columns that meet all such pairs, chosen greedily.

  [[nodiscard]] bool none() const { return columns.empty() && pair_count == 0; }
};

/// How many sets of `order` two-level columns have each |J|.
struct JFrequencies {
  struct Count {
    int j = 0;
    std::int64_t sets = 0;
    friend bool operator==(const Count&, const Count&) = default;
  };

  int order = 0;
  std::vector<Count> counts;  ///< The values that occur, by falling |J|.
};

/// The generalized resolution.
struct Resolution {
  double value = 0;          ///< Infinite for a full factorial.
  std::vector<int> columns;  ///< The first of the most aliased sets.
};

/// The model matrix X has the mean, the m contrasts of the main effects, and their products for all pairs of factors.
/// The contrasts of a factor are orthogonal, and have mean square 1 over its levels. Each efficiency is 0 unless the
/// rank is full.
struct InteractionModel {
  std::int64_t parameters = 0;
  int rank = 0;
  double d_efficiency = 0;   ///< det(X'X / N)^(1/parameters)
  double ds_efficiency = 0;  ///< (det X'X / det Z'Z)^(1/m) / N, where Z is X without the main effects.
  double a_efficiency = 0;   ///< parameters / (N trace (X'X)^-1)
};

/// That model in all projections onto 1, 2, ... columns.
struct ProjectionCapacity {
  std::vector<double> estimation;   ///< PEC: the fraction in which its rank is full.
  std::vector<double> information;  ///< PIC: its mean D-efficiency.
};

/// The part of an entry of the GWP that comes from the sets of columns with these level counts.
struct WordType {
  std::vector<int> levels;  ///< One for each column of the word, falling.
  BigInt scaled = 0;        ///< Times N².
};

/// The figures whose cost can explode with the size of an array, in the order in which they are computed.
enum class CostlyFigure { resolution, j, model, group, capacity, word_types };

/// A costly figure is absent unless it was asked for, and where it has no meaning.
struct ArrayFigures {
  ArrayRecord record = {};
  ScaledGwp pattern = {};
  int strength = 0;
  std::vector<std::int64_t> pairs_at_distance = {};
  int repeated_runs = 0;                      ///< Those that equal an earlier one.
  std::optional<Imbalances> imbalances = {};  ///< If it is no orthogonal array of strength 2.
  /// If the record has blocks. All other figures are those of the factors alone.
  std::optional<BlockConfounding> confounding = {};

  std::optional<Resolution> resolution = {};
  std::vector<JFrequencies> j_frequencies = {};  ///< From the order after the strength.
  std::optional<InteractionModel> model = {};
  std::optional<BigInt> group_order = {};
  std::optional<ProjectionCapacity> capacity = {};
  /// With mixed levels: all types by rising length, and of one length those with the fewest levels first.
  std::vector<WordType> word_types = {};
  /// For lack of time. The lower orders of J, and the capacity of the smaller projections, may still be there.
  std::vector<CostlyFigure> left_out = {};

  std::optional<std::int64_t> count = {};  ///< In a tally: the arrays that tie with this one, itself included.
};

}  // namespace oasolve
