#include "search/store/class_spool.hpp"

#include <algorithm>

namespace oasolve {

void ClassSpool::add(const Array& parent, const ColumnList& children) {
  if (children.empty()) return;
  ArrayRecord joined{parent};
  for (std::size_t i = 0; i < children.size(); ++i) joined.array.append(children.levels(), children[i]);
  const std::lock_guard lock(mutex_);
  entries_.push_back({parent.columns(), hash_words(parent.packed()), spool_.add(joined)});
}

void ClassSpool::for_each(const std::function<void(const Array&)>& visit) {
  std::sort(entries_.begin(), entries_.end());
  for (const Entry& entry : entries_) {
    const Array joined = spool_.at(entry.place).array;
    Array array(joined.runs());
    for (int column = 0; column < joined.columns(); ++column) {
      array.append(joined.levels(column), joined.column(column));
      if (column < entry.parent_columns) continue;
      visit(array);
      array.remove_last();
    }
  }
}

}  // namespace oasolve
