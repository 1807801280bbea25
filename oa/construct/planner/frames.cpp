#include "oa/construct/planner/frames.hpp"

#include <array>
#include <numeric>

#include "oa/construct/derived.hpp"

namespace oasolve {
namespace {

/// Chooses a column of the array for one tie after the other, so that the cells of the chosen columns are as large as
/// those of the ties. The levels of a two-level column may be swapped.
class TieSearch {
 public:
  TieSearch(const Array& array, const Array& ties, RandomGenerator& random)
      : array_(array), ties_(ties), unused_(array.columns()) {
    std::iota(unused_.begin(), unused_.end(), 0);
    random.shuffle(unused_);
  }

  std::optional<Array> run(int tie, const std::vector<int>& own_cells, const std::vector<int>& tied_cells) {
    if (tie == ties_.columns()) {
      const std::vector<int> from = order_of(own_cells);
      const std::vector<int> to = order_of(tied_cells);
      std::vector<int> order(from.size());
      for (std::size_t i = 0; i < order.size(); ++i) order[to[i]] = from[i];
      return array_.project(unused_).select_runs(order);
    }
    const int levels = ties_.levels(tie);
    const std::vector<int> wanted = refined(tied_cells, ties_, tie, 0);
    const std::vector<int> sizes = sorted(wanted);
    for (std::size_t i = 0; i < unused_.size(); ++i) {
      const int column = unused_[i];
      for (int swap = 0; array_.levels(column) == levels && swap < (levels == 2 && tie > 1 ? 2 : 1); ++swap) {
        if (tie > 1 && --steps_left_ < 0) return std::nullopt;
        const std::vector<int> cells = refined(own_cells, array_, column, swap);
        if (sorted(cells) != sizes) continue;
        unused_.erase(unused_.begin() + static_cast<std::ptrdiff_t>(i));
        if (std::optional<Array> result = run(tie + 1, cells, wanted)) return result;
        unused_.insert(unused_.begin() + static_cast<std::ptrdiff_t>(i), column);
      }
    }
    return std::nullopt;
  }

 private:
  static std::vector<int> refined(std::vector<int> cells, const Array& array, int column, int swap) {
    const std::vector<Level> entries = array.entries(column);
    for (std::size_t run = 0; run < cells.size(); ++run) {
      cells[run] = cells[run] * array.levels(column) + (entries[run] ^ swap);
    }
    return cells;
  }

  static std::vector<int> sorted(std::vector<int> cells) {
    std::sort(cells.begin(), cells.end());
    return cells;
  }

  static std::vector<int> order_of(const std::vector<int>& cells) {
    std::vector<int> order(cells.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return cells[a] < cells[b]; });
    return order;
  }

  const Array& array_;
  const Array& ties_;
  std::vector<int> unused_;
  int steps_left_ = 1000;
};

/// With more than two ties only a trial shows whether the rest exists. It has its own seed, so that the answer is
/// fixed.
std::optional<Array> rest_by_trial(Planner& planner, const Array& ties, const LevelList& levels) {
  constexpr int trials = 16;
  RandomGenerator random(1, 0);
  for (int trial = 0; trial < trials; ++trial) {
    const Array array = planner.make(ties.runs(), joined(levels, ties.levels()), 2, random);
    if (std::optional<Array> rest = tied_to(array, ties, random)) return rest;
  }
  return std::nullopt;
}

/// Two columns x and y, and their sum u, are the three contrasts of a four-level column. If u is constant in each slice
/// and orthogonal to the ties, it is orthogonal to the whole frame, and becomes one more tie.
std::optional<SliceFrame> with_merger(const SliceFrame& frame) {
  const Array& columns = frame.columns;
  const int size = columns.runs() / frame.ties.runs();
  for (int x = 0; x < columns.columns(); ++x) {
    for (int y = 0; y < x && columns.levels(x) == 2; ++y) {
      if (columns.levels(y) != 2) continue;
      const auto sum = [&](int run) { return columns.at(run, x) ^ columns.at(run, y); };
      int run = 0;
      while (run < columns.runs() && sum(run) == sum(run - run % size)) ++run;
      if (run < columns.runs()) continue;
      Array ties = frame.ties;
      append_tabulated(ties, 1, 2, [&](int slice, int) { return sum(slice * size); });
      if (!last_is_orthogonal(ties)) continue;
      return SliceFrame{beside(columns.without(x).without(y), grouped(columns, std::array{x, y})), ties, frame.origin};
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Array> tied_to(const Array& array, const Array& ties, RandomGenerator& random) {
  const std::vector<int> one_cell(array.runs());
  return TieSearch(array, ties, random).run(0, one_cell, one_cell);
}

Array made_beside(Planner& planner, const Array& ties, const LevelList& levels, RandomGenerator& random) {
  const Array array = planner.make(ties.runs(), joined(levels, ties.levels()), 2, random);
  return tied_to(shuffled_runs(array, random), ties, random).value();
}

void add_from_frames(Planner& planner, const ArraySize& size, const std::vector<SliceFrame>& frames, Recipes& found) {
  for (const SliceFrame& frame : frames) {
    std::vector<Host> hosts = hosts_of(frame.columns.levels());
    hosts.push_back({frame.ties.runs(), frame.ties.levels()});
    const std::optional<Packing> packing = packed_into(planner, size, hosts);
    if (!packing) continue;
    std::optional<Array> rest;
    if (frame.ties.columns() > 2) {
      rest = rest_by_trial(planner, frame.ties, packing->back());
      if (!rest) continue;
    }
    found.push_back({frame.origin, [&planner, &frame, packing = *packing, rest](RandomGenerator& random) {
                       const Array across = rest ? *rest : made_beside(planner, frame.ties, packing.back(), random);
                       return beside(unpacked(planner, frame.columns, packing, 2, random),
                                     stretched(across, frame.columns.runs() / across.runs()));
                     }});
    return;
  }
}

void append_with_mergers(SliceFrame frame, std::vector<SliceFrame>& frames) {
  constexpr int max_ties = 4;
  frames.push_back(std::move(frame));
  while (frames.back().ties.columns() < max_ties) {
    std::optional<SliceFrame> next = with_merger(frames.back());
    if (!next) return;
    frames.push_back(std::move(*next));
  }
}

}  // namespace oasolve
