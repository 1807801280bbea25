#include "oasolve/constraint.hpp"

#include "oasolve/rule.hpp"

namespace oasolve {
namespace {

/// Waits for a finished column, and asks the definition.
struct ByDefinition {
  const Constraint* constraint;
  const Array* parent;

  bool prune(PartialColumn& column) const {
    if (column.count_open() > 0) return true;
    std::vector<Word> packed;
    packed.reserve(static_cast<std::size_t>(column.levels() - 1) * column.words());
    for (int level = 1; level < column.levels(); ++level) {
      for (int word = 0; word < column.words(); ++word) packed.push_back(column.has(level, word));
    }
    Array child = *parent;
    child.append(column.levels(), packed);
    return constraint->holds(child);
  }
};

}  // namespace

std::unique_ptr<const Prepared> Constraint::prepare(const Array& parent, int /*levels*/) const {
  return prepare_rule(ByDefinition{this, &parent});
}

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

Constraints initial_forms(Constraints constraints) {
  for (auto& constraint : constraints) {
    if (auto initial = constraint->initial_form()) constraint = std::move(initial);
  }
  return constraints;
}

std::optional<GwpLimits> gwp_limits(const Constraints& constraints) {
  for (const auto& constraint : constraints) {
    if (auto limits = constraint->gwp_limits()) return limits;
  }
  return std::nullopt;
}

}  // namespace oasolve
