#pragma once

#include <optional>
#include <span>
#include <vector>

#include "optimum/bounds/simplex.hpp"
#include "optimum/bounds/word_values.hpp"

namespace oasolve {

/// False only if no two runs of an array of this strength differ in `distance[g]` columns of each group g.
bool distance_can_occur(int runs, std::span<const LevelGroup> groups, int strength, std::span<const int> distance);

/// True only if every such array is a fold-over: half of its runs are the mirror images of the others.
bool must_be_fold_over(int runs, std::span<const LevelGroup> groups, int strength);

/// An integer program that the distance distribution of every array of one size and strength satisfies.
class DistanceProgram {
 public:
  /// A form whose value is a multiple of `step` for every array. It depends on the words of up to `order` columns.
  struct WholeForm {
    int order = 0;
    Simplex::Form form;
    BigInt step;
  };

  /// What the words with `columns[g]` columns of each group g add to the pattern, less their floor.
  struct WordType {
    std::vector<int> columns;
    int length = 0;
    Simplex::Form excess;
    std::optional<BigInt> step;  ///< Unset if the excess is 0.
  };

  /// `why_impossible` has nothing against the strength, which is less than the number of columns. Throws Stopped.
  DistanceProgram(int runs, std::span<const int> levels, int strength, const Stop& stop);

  /// The program without its conditions on whole numbers. Nothing if its equations already have no solution.
  [[nodiscard]] std::optional<Simplex> polytope(WorkBudget& budget) const;

  /// N²A_1 to N²A_k.
  [[nodiscard]] const std::vector<Simplex::Form>& entries() const { return entries_; }

  /// By rising order. They are the conditions on whole numbers that `next_entry` does not cover.
  [[nodiscard]] const std::vector<WholeForm>& whole_forms() const { return whole_; }

  /// The least value from `from` on that the entry after `before` can take, if there is one.
  [[nodiscard]] std::optional<BigInt> next_entry(const ScaledGwp& before, const Rational& from) const;

  /// In lexicographic order, without the empty word.
  [[nodiscard]] const std::vector<WordType>& types() const { return types_; }

  /// The pairs of runs that agree in a set of columns, summed over the sets of this type.
  [[nodiscard]] Simplex::Form agreeing_pairs(const std::vector<int>& type) const;

 private:
  void add_type(const std::vector<int>& type, Simplex::Form part);

  int runs_;
  std::vector<int> levels_;
  std::vector<LevelGroup> groups_;
  int strength_;
  std::vector<std::vector<int>> distances_;  ///< Those that can occur: one for each variable.
  std::vector<Simplex::Form> entries_;
  std::vector<WordType> types_;
  std::vector<WholeForm> whole_;
};

}  // namespace oasolve
