#include "search/normal_forms.hpp"

#include <algorithm>

namespace oasolve {

bool solve_for_normal_forms(Parent& parent, const Constraints& constraints, SymmetryBreaking symmetry,
                            ColumnList& normal_forms, const ColumnModel::Visitor& go_on, std::uint64_t max_nodes) {
  normal_forms.reset(parent.array().runs(), parent.new_levels());
  const auto take = [&](Column column) {
    const std::span<Word> normal = normal_forms.extend(1);
    std::copy(column.begin(), column.end(), normal.begin());
    parent.forms().normalise(normal);
    return go_on(normal);
  };
  const Group none;
  const Group& h = symmetry == SymmetryBreaking::none ? none : parent.group().h;
  ColumnModel model(parent.array(), parent.new_levels(), constraints, parent.work().solver);
  const bool complete = model.solve(h, symmetry, parent.stop(), take, max_nodes);
  normal_forms.sort_unique();
  return complete;
}

}  // namespace oasolve
