#pragma once

// max-repeats=R: with all K columns, no run occurs more than R times.
//
// A column with s levels can split a set of equal runs into s sets, so each column that is still to come allows s times
// as many. That makes the constraint hereditary: deleting a column merges at most s sets into one.

#include <algorithm>
#include <map>

#include <oasolve/oasolve.hpp>

namespace example {

using namespace oasolve;

/// The propagator: no level goes to more than `most` runs of a set of equal runs.
class SplitEqualRuns {
 public:
  SplitEqualRuns(const Array& array, int most) : most_(most) {
    std::map<std::vector<int>, std::vector<Word>> places;
    const std::vector<std::vector<int>> runs = array.rows();
    for (int run = 0; run < array.runs(); ++run) {
      set_bit(places.try_emplace(runs[run], array.words()).first->second.data(), run);
    }
    for (auto& place : places) {
      if (popcount(place.second) > most) large_sets_.push_back(std::move(place.second));
    }
  }

  [[nodiscard]] bool nothing_to_split() const { return large_sets_.empty(); }

  bool prune(PartialColumn& column) const {
    for (const std::vector<Word>& set : large_sets_) {
      for (int level = 0; level < column.levels(); ++level) {
        const int taken = column.count_has(level, set.data());
        if (taken > most_) return false;
        for (int word = 0; taken == most_ && word < column.words(); ++word) {
          if (!column.forbid(level, word, set[word] & ~column.has(level, word))) return false;
        }
      }
    }
    return true;
  }

 private:
  int most_;
  std::vector<std::vector<Word>> large_sets_;  ///< Masks of runs.
};

class MaxRepeats final : public Constraint {
 public:
  MaxRepeats(Family family, std::string_view value)
      : family_(std::move(family)), repeats_(whole_value("max-repeats", value, 1, family_.runs)) {
    if (family_.open_ended) refuse("max-repeats holds at the last number of columns; give that with -k");
  }

  [[nodiscard]] std::string name() const override { return fmt::format("max-repeats={}", repeats_); }

  [[nodiscard]] bool holds(const Array& array) const override {
    return SplitEqualRuns(array, allowed(array.columns())).nothing_to_split();
  }

  [[nodiscard]] std::unique_ptr<const Prepared> prepare(const Array& parent, int /*levels*/) const override {
    return prepare_rule(SplitEqualRuns(parent, allowed(parent.columns() + 1)));
  }

  void filter(const Array& parent, ColumnList& columns) const override {
    filter_by_rule(SplitEqualRuns(parent, allowed(parent.columns() + 1)), columns);
  }

 private:
  [[nodiscard]] int allowed(int columns) const {
    int most = repeats_;
    for (int later = columns; later < family_.columns(); ++later) {
      most = std::min(most * family_.levels[later], family_.runs);
    }
    return most;
  }

  Family family_;
  int repeats_;
};

/// All that oasolve ships, and this.
inline Registry registry() {
  Registry all = Registry::standard();
  all.add({"max-repeats", "R", "No run occurs more than R times among the K columns (needs -k)",
           [](const Family& family, std::string_view value) { return std::make_shared<MaxRepeats>(family, value); }});
  return all;
}

}  // namespace example
