// Minimum distance: at the family's last number of columns K, any two runs differ in at least D columns.
// A column adds at most 1 to a distance, so with k columns they must differ in D - (K - k), and that survives any
// deletion. The pairs of a parent that have nothing to spare form a graph, and the new column must colour it.

#include "propagators/constraints/minimum_distance.hpp"

#include "oa/statistics/distances.hpp"
#include "oasolve/constraint_value.hpp"
#include "oasolve/error.hpp"
#include "oasolve/rule.hpp"

namespace oasolve {
namespace {

/// For each run, the mask of the other runs that are closer to it than a given distance.
class CloseRuns {
 public:
  CloseRuns(const Array& array, int distance) : words_(array.words()), paired_(words_) {
    if (distance <= 0) return;
    neighbours_.resize(static_cast<std::size_t>(array.runs()) * words_);
    const RunDistances distances(array);
    for (int run = 0; run < array.runs(); ++run) {
      for (int other = 0; other < run; ++other) {
        int apart = 0;
        for (const RunDistances::Group& group : distances.groups()) apart += distances.between(run, other, group);
        if (apart >= distance) continue;
        link(run, other);
        link(other, run);
      }
    }
  }

  [[nodiscard]] bool none() const { return popcount(paired_) == 0; }

  /// Takes the level of each run from its neighbours.
  bool prune(PartialColumn& column) const {
    for (int level = 0; level < column.levels(); ++level) {
      for (int target = 0; target < words_; ++target) {
        Word near = 0;
        for (int word = 0; word < words_; ++word) {
          for_each_bit(column.has(level, word) & paired_[word],
                       [&](int bit) { near |= neighbours_[(word * word_bits + bit) * words_ + target]; });
        }
        if (!column.forbid(level, target, near)) return false;
      }
    }
    return true;
  }

 private:
  void link(int run, int other) {
    set_bit(paired_.data(), run);
    set_bit(&neighbours_[static_cast<std::size_t>(run) * words_], other);
  }

  int words_;
  std::vector<Word> paired_;  ///< The runs that have a neighbour.
  std::vector<Word> neighbours_;
};

class MinimumDistance final : public Constraint {
 public:
  MinimumDistance(const Family& family, int distance) : distance_(distance), last_columns_(family.columns()) {
    if (family.open_ended) refuse("{} holds at the last number of columns; give that with `columns`", name());
  }

  [[nodiscard]] std::string name() const override { return fmt::format("min-distance={}", distance_); }

  [[nodiscard]] std::string remark() const override {
    return fmt::format("{} holds at {} columns; for each column fewer, the distance may be 1 less.", name(),
                       last_columns_);
  }

  [[nodiscard]] bool holds(const Array& array) const override {
    return CloseRuns(array, needed(array.columns())).none();
  }

  [[nodiscard]] std::unique_ptr<const Prepared> prepare(const Array& parent, int /*levels*/) const override {
    return prepare_rule(CloseRuns(parent, needed(parent.columns() + 1)));
  }

  void filter(const Array& parent, ColumnList& columns) const override {
    const CloseRuns close(parent, needed(parent.columns() + 1));
    if (!close.none()) filter_by_rule(close, columns);
  }

 private:
  [[nodiscard]] int needed(int columns) const { return distance_ - (last_columns_ - columns); }

  int distance_;
  int last_columns_;
};

}  // namespace

Registry::Entry minimum_distance_entry() {
  return {"min-distance", "D",
          "Any two runs differ in at least D of the K columns (K must be given); 1 forbids repeated runs",
          [](const Family& family, std::string_view value) {
            return std::make_shared<MinimumDistance>(family,
                                                     whole_value("min-distance", value, 0, most_solver_columns));
          }};
}

}  // namespace oasolve
