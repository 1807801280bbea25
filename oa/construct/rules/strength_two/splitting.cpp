// Let d + g be a column of a developed scheme over three levels, and u a two-level column on its rows. The six-level
// column (u, d + g) is orthogonal to d' + g if d' - d is balanced at each level of u. Scarpis's schemes of order 3·2^t
// fall into groups of four columns, for which some u does that for every column outside the group. Two six-level
// columns are orthogonal if the difference of their d is balanced at each pair of levels of their u. Each u is a tie.

#include <map>

#include "oa/construct/derived.hpp"
#include "oa/construct/planner/frames.hpp"
#include "oa/construct/rules/rules.hpp"
#include "oa/construct/schemes/scarpis.hpp"
#include "oasolve/statistics.hpp"

namespace oasolve::rules {
namespace {

constexpr int split_group = 4;

/// Each two-level column on the rows that depends only on the differences within the group.
std::vector<std::vector<Level>> split_candidates(const Array& scheme, int first) {
  std::map<int, int> numbers;
  std::vector<int> kinds(scheme.runs());
  for (int row = 0; row < scheme.runs(); ++row) {
    int differences = 0;
    for (int i = 1; i < split_group; ++i) {
      differences = 3 * differences + (3 + scheme.at(row, first + i) - scheme.at(row, first)) % 3;
    }
    kinds[row] = numbers.try_emplace(differences, static_cast<int>(numbers.size())).first->second;
  }
  std::vector<std::vector<Level>> candidates;
  for (int chosen = 1; chosen < 1 << (numbers.size() - 1); ++chosen) {
    std::vector<Level> entries(kinds.size());
    for (std::size_t row = 0; row < kinds.size(); ++row) entries[row] = chosen >> kinds[row] & 1;
    if (2 * std::count(entries.begin(), entries.end(), 1) == scheme.runs()) candidates.push_back(std::move(entries));
  }
  return candidates;
}

/// The frame, whose first columns are this group, with a six-level column at its end in their place. Of the ways to
/// split, it takes one whose tie is orthogonal to the sums of earlier ties too if it can, as most rests want that.
std::optional<SliceFrame> split_once(const SliceFrame& frame, const Array& scheme, int first) {
  Array kept = frame.columns;
  for (int i = 0; i < split_group; ++i) kept = kept.without(0);
  std::optional<SliceFrame> result;
  for (const std::vector<Level>& u : split_candidates(scheme, first)) {
    Array ties = frame.ties;
    ties.append_entries(2, u);
    if (!last_is_orthogonal(ties)) continue;
    const bool strong = strength(ties) >= std::min(3, ties.columns());
    for (int d = first; d < first + split_group && (strong || !result); ++d) {
      Array columns = kept;
      append_tabulated(columns, 1, 6, [&](int run, int) { return 3 * u[run / 3] + (scheme.at(run / 3, d) + run) % 3; });
      if (!last_is_orthogonal(columns)) continue;
      result = SliceFrame{columns, ties, frame.origin};
      if (strong) return result;
    }
  }
  return result;
}

std::vector<SliceFrame> split_frames(int rows) {
  constexpr int max_splits = 4;
  const Array scheme = scarpis_scheme(tabulate(3, 3, 3, [](int a, int b) { return a * b % 3; }), rows);
  const Array developed =
      tabulate(3 * rows, rows, 3, [&](int run, int d) { return (scheme.at(run / 3, d) + run) % 3; });
  std::optional frame = SliceFrame{developed, Array(rows), "splitting columns of a difference scheme of Scarpis"};
  std::vector<SliceFrame> frames;
  for (int first = 0; first < std::min(rows, max_splits * split_group); first += split_group) {
    frame = split_once(*frame, scheme, first);
    if (!frame) break;
    frames.push_back(*frame);
  }
  return frames;
}

}  // namespace

void splitting(Planner& planner, const ArraySize& size, Recipes& found) {
  const int rows = size.runs / 3;
  if (size.runs % 36 != 0 || !is_scarpis_order(3, rows) || size.columns_with(6) == 0) return;
  add_from_frames(planner, size, planner.frames("splitting", size.runs, [&] { return split_frames(rows); }), found);
}

}  // namespace oasolve::rules
