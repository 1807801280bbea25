#include "propagators/lattice/count_system.hpp"

#include <algorithm>
#include <numeric>

#include "oa/equal_runs.hpp"

namespace oasolve::lattice {
namespace {

/// Writes the equalities of the cells in which no level is 0.
class EqualityWriter {
 public:
  EqualityWriter(const Array& parent, std::span<const int> partial, CountSystem& system)
      : parent_(parent), partial_(partial), system_(system), set_led_by_(parent.runs(), -1) {
    for (int set = 0; set < system.sets(); ++set) set_led_by_[system.runs[set][0]] = set;
  }

  /// For the cell, and for its parts in up to `more` columns from `first` on.
  void write(const std::vector<int>& cell, int first, int more) {
    write(cell);
    if (more <= 0) return;
    std::vector<int> part;
    for (int column = first; column < parent_.columns(); ++column) {
      for (int level = 1; level < parent_.levels(column); ++level) {
        const Word* mask = parent_.column(column).data() + (level - 1) * parent_.words();
        part.clear();
        std::copy_if(cell.begin(), cell.end(), std::back_inserter(part), [&](int run) { return has_bit(mask, run); });
        write(part, column + 1, more - 1);
      }
    }
  }

 private:
  void write(const std::vector<int>& cell) {
    const int size = static_cast<int>(cell.size());
    if (size % system_.levels != 0) system_.divisible = false;
    CountSystem::Equality equality{{}, std::vector<int>(system_.levels, size / system_.levels)};
    equality.sets.reserve(size);
    for (const int run : cell) {
      if (set_led_by_[run] >= 0) equality.sets.push_back(set_led_by_[run]);
      if (!partial_.empty() && partial_[run] != open_run) --equality.totals[partial_[run]];
    }
    if (system_.levels == 2) equality.totals.erase(equality.totals.begin());
    system_.equalities.push_back(std::move(equality));
  }

  const Array& parent_;
  std::span<const int> partial_;
  CountSystem& system_;
  std::vector<int> set_led_by_;
};

}  // namespace

CountSystem::CountSystem(const Array& parent, int strength, int new_levels, std::span<const int> partial)
    : levels(new_levels) {
  const EqualRuns equal_runs(parent);
  for (int set = 0; set < equal_runs.sets(); ++set) {
    std::vector<int> open;
    for (const int run : equal_runs[set]) {
      if (partial.empty() || partial[run] == open_run) open.push_back(run);
    }
    if (!open.empty()) runs.push_back(std::move(open));
  }
  std::vector<int> all(parent.runs());
  std::iota(all.begin(), all.end(), 0);
  if (strength > 0) EqualityWriter(parent, partial, *this).write(all, 0, strength - 1);
  std::stable_sort(equalities.begin(), equalities.end(),
                   [](const Equality& a, const Equality& b) { return a.sets.size() < b.sets.size(); });
}

bool CountSystem::solved_by(std::span<const Count> counts) const {
  if (!divisible) return false;
  for (int set = 0; set < sets(); ++set) {
    int sum = 0;
    for (int plane = 0; plane < planes(); ++plane) sum += counts[plane * sets() + set];
    if (levels == 2 ? sum > size(set) : sum != size(set)) return false;
  }
  for (int plane = 0; plane < planes(); ++plane) {
    const Count* of_plane = counts.data() + plane * sets();
    for (const Equality& equality : equalities) {
      int sum = 0;
      for (const int set : equality.sets) sum += of_plane[set];
      if (sum != equality.totals[plane]) return false;
    }
  }
  return true;
}

}  // namespace oasolve::lattice
