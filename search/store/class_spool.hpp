#pragma once

#include <algorithm>
#include <functional>
#include <mutex>
#include <vector>

#include "oa/io/files/spool.hpp"
#include "oasolve/column_list.hpp"

namespace oasolve {

/// Sets classes aside on disk as threads find them, and gives them back in an order that the threads had no part in:
/// by their number of columns, then by a hash of the parent. Only 24 bytes for each parent stay in memory.
class ClassSpool {
 public:
  /// Any thread may call this.
  void add(const Array& parent, const ColumnList& children) {
    if (children.empty()) return;
    ArrayRecord joined{parent};
    for (std::size_t i = 0; i < children.size(); ++i) joined.array.append(children.levels(), children[i]);
    const std::lock_guard lock(mutex_);
    entries_.push_back({parent.columns(), hash_words(parent.packed()), spool_.add(joined)});
  }

  void for_each(const std::function<void(const Array&)>& visit) {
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

 private:
  struct Entry {
    int parent_columns;
    std::uint64_t parent_hash;
    ArraySpool::Place place;  ///< Of one array that has the parent's columns, then the new column of each child.

    friend auto operator<=>(const Entry&, const Entry&) = default;
  };

  std::mutex mutex_;
  ArraySpool spool_;
  std::vector<Entry> entries_;
};

}  // namespace oasolve
