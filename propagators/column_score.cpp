#include "oasolve/column_score.hpp"

namespace oasolve {

std::vector<Standing> ColumnScore::keep_highest(const Array& parent, ColumnList& columns) const {
  Array child = parent;
  return keep_highest_by(parent, columns, [&](Column column, std::vector<std::int64_t>& all) {
    child.append(columns.levels(), column);
    all = scores(child);
    child.remove_last();
  });
}

std::vector<Standing> ColumnScore::keep_highest_by(
    const Array& parent, ColumnList& columns,
    const std::function<void(Column, std::vector<std::int64_t>&)>& score_child) {
  std::vector<Standing> standings;
  std::vector<std::int64_t> all;
  columns.keep_if([&](Column column) {
    score_child(column, all);
    Standing standing{all.back(), 0};
    for (int rival = 0; rival < parent.columns(); ++rival) {
      if (parent.levels(rival) != columns.levels()) continue;
      if (all[rival] > standing.score) return false;
      if (all[rival] == standing.score) standing.ties |= Standing::bit_of(rival);
    }
    standings.push_back(standing);
    return true;
  });
  return standings;
}

}  // namespace oasolve
