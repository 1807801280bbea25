#include "propagators/constraint.hpp"

namespace oasolve {

void Constraint::filter(const Array& parent, ColumnList& columns) const {
  Array child = parent;
  columns.keep_if([&](Column column) {
    child.append(columns.levels(), column);
    const bool fits = holds(child);
    child.remove_last();
    return fits;
  });
}

const Constraint* first_broken(const Constraints& constraints, const Array& array) {
  for (const auto& constraint : constraints) {
    if (!constraint->holds(array)) return constraint.get();
  }
  return nullptr;
}

Constraints hereditary_only(const Constraints& constraints) {
  Constraints result = constraints;
  std::erase_if(result, [](const auto& constraint) { return !constraint->hereditary(); });
  return result;
}

}  // namespace oasolve
