#include "propagators/harness/step.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include "oa/check/columns.hpp"

namespace oasolve::harness {
namespace {

constexpr std::size_t max_listed_columns = 1'000'000;
constexpr std::size_t max_sampled_columns = 20'000;
constexpr std::size_t columns_per_move = 16;

/// The first columns that backtracking finds when it starts from `start` and takes the runs in the given order.
/// Their entries are in that order too. Starting from a column spares it the dead ends on the way to a first one.
std::vector<Entries> columns_near(const Step& step, const Entries& start, const std::vector<int>& order,
                                  std::size_t count) {
  Entries first;
  for (const int run : order) first.push_back(start[run]);
  std::vector<Entries> found;
  check::for_each_orthogonal_column(step.parent.select_runs(order).rows(), step.parent.levels(), step.strength,
                                    step.levels, first, step.stop, [&](const Entries& column) {
                                      found.push_back(column);
                                      return found.size() < count;
                                    });
  return found;
}

/// Walks from `start` to a random column, backtracks from there, and keeps one subtree that it has finished.
void sample_columns(Step& step, Entries start, RandomGenerator& random) {
  std::vector<int> order = rising_order(step.parent.runs());
  const auto in_parents_order = [&](std::span<const int> entries) {
    Entries column(order.size(), -1);
    for (std::size_t place = 0; place < entries.size(); ++place) column[order[place]] = entries[place];
    return column;
  };
  for (int move = 0; move < step.parent.runs(); ++move) {
    random.shuffle(order);
    start = in_parents_order(columns_near(step, start, order, columns_per_move).back());
  }
  const std::vector<Entries> found = columns_near(step, start, order, max_sampled_columns);
  const Entries& middle = found[found.size() / 2];
  const std::span path(middle.begin(), std::mismatch(middle.begin(), middle.end(), found.back().begin()).first + 1);
  step.fixed = in_parents_order(path);
  for (const Entries& column : found) {
    if (std::equal(path.begin(), path.end(), column.begin())) step.orthogonal.push_back(in_parents_order(column));
  }
  std::sort(step.orthogonal.begin(), step.orthogonal.end());
}

}  // namespace

std::string line_of(std::string_view label, const Entries& entries) {
  std::string line = fmt::format("\n  {:<8}", label);
  for (const int entry : entries) line += entry < 0 ? " ." : fmt::format(" {}", entry);
  return line;
}

std::string lines_of(std::string_view label, const Array& array) {
  std::string lines;
  for (int column = 0; column < array.columns(); ++column) {
    const std::vector<Level> entries = array.entries(column);
    lines += line_of(column == 0 ? label : "", {entries.begin(), entries.end()});
  }
  return lines;
}

std::vector<int> rising_order(int count) {
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  return order;
}

std::vector<int> random_order(int count, RandomGenerator& random) {
  std::vector<int> order = rising_order(count);
  random.shuffle(order);
  return order;
}

void Step::list_columns(RandomGenerator& random) {
  const check::Rows rows = parent.rows();
  std::size_t count = 0;
  Entries last;
  check::for_each_orthogonal_column(rows, parent.levels(), strength, levels, Entries(rows.size()), stop,
                                    [&](const Entries& column) {
                                      last = column;
                                      return ++count <= max_listed_columns;
                                    });
  if (count <= max_listed_columns) {
    orthogonal = check::orthogonal_columns(rows, parent.levels(), strength, levels, stop);
  } else {
    sample_columns(*this, std::move(last), random);
  }
  for (const Entries& column : orthogonal) {
    if (constraint.holds(child(column))) accepted.push_back(column);
  }
}

bool Step::tolerates(const Entries& column) const {
  return std::binary_search(tolerated.begin(), tolerated.end(), column);
}

std::optional<Difference> Step::difference(std::vector<Entries> found, std::vector<Entries> expected) const {
  const auto less = [&](const Entries& a, const Entries& b) {
    stop.throw_if_requested();
    return a < b;
  };
  std::sort(found.begin(), found.end(), less);
  std::sort(expected.begin(), expected.end(), less);
  // A search that has found too much is cut short, so it is blamed for that and not for what it has not reached.
  for (auto column = found.begin(); column != found.end(); ++column) {
    if (!std::binary_search(expected.begin(), expected.end(), *column, less))
      return Difference{Difference::wrong, *column};
    if (column != found.begin() && *column == column[-1]) return Difference{Difference::twice, *column};
  }
  if (found.size() == expected.size()) return std::nullopt;
  return Difference{Difference::lost, *std::mismatch(found.begin(), found.end(), expected.begin()).second};
}

std::string_view Difference::text() const {
  return kind == lost ? "loses a solution" : kind == wrong ? "accepts a non-solution" : "gives a solution twice";
}

Array Step::child(const Entries& column) const {
  stop.throw_if_requested();
  Array array = parent;
  array.append_entries(levels, std::vector<Level>(column.begin(), column.end()));
  return array;
}

Entries Step::entries(Column column) const {
  std::vector<Level> unpacked(parent.runs());
  unpack(column, unpacked);
  return {unpacked.begin(), unpacked.end()};
}

void Step::fail(std::string_view what, const Entries& column, std::string_view more) const {
  throw Fault{fmt::format("{}{}{}{}", what, lines_of("parent", parent), line_of("new", column), more),
              parent.columns() + 1};
}

}  // namespace oasolve::harness
