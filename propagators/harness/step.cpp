#include "propagators/harness/step.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

namespace oasolve::harness {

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

std::vector<int> Random::order(int count) {
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  for (int i = count; i > 1; --i) std::swap(order[i - 1], order[below(i)]);
  return order;
}

std::optional<Difference> Difference::between(std::vector<Entries> found, std::vector<Entries> expected) {
  std::sort(found.begin(), found.end());
  std::sort(expected.begin(), expected.end());
  // A search that has found too much is cut short, so it is blamed for that and not for what it has not reached.
  for (auto column = found.begin(); column != found.end(); ++column) {
    if (!std::binary_search(expected.begin(), expected.end(), *column)) return Difference{wrong, *column};
    if (column != found.begin() && *column == column[-1]) return Difference{twice, *column};
  }
  if (found.size() == expected.size()) return std::nullopt;
  return Difference{lost, *std::mismatch(found.begin(), found.end(), expected.begin()).second};
}

std::string_view Difference::text() const {
  return kind == lost ? "loses a solution" : kind == wrong ? "accepts a non-solution" : "gives a solution twice";
}

Array Step::child(const Entries& column) const {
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
