#include "cp/export/linear_model.hpp"

#include <algorithm>

namespace oasolve {

bool LinearModel::satisfied_by(Assignment values) const {
  return std::all_of(rows.begin(), rows.end(), [&](const LinearRow& row) {
    std::int64_t sum = 0;
    for (const auto [variable, coefficient] : row.terms) sum += coefficient * values[variable];
    return sum == row.bound || row.sense == (sum < row.bound ? LinearRow::Sense::at_most : LinearRow::Sense::at_least);
  });
}

}  // namespace oasolve
