#pragma once

#include <algorithm>
#include <functional>
#include <map>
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
    for (auto first = entries_.begin(); first != entries_.end();) {
      const auto end = std::find_if(first, entries_.end(), [&](const Entry& entry) {
        return entry.parent_columns != first->parent_columns || entry.parent_hash != first->parent_hash;
      });
      for (const auto& [parent, children] : read({first, end})) {
        Array array = parent;
        for (std::size_t i = 0; i < children.size(); ++i) {
          array.append(children.levels(), children[i]);
          visit(array);
          array.remove_last();
        }
      }
      first = end;
    }
  }

 private:
  struct Entry {
    int parent_columns;
    std::uint64_t parent_hash;
    ArraySpool::Place place;  ///< Of one array that has the parent's columns, then the new column of each child.

    friend auto operator<=>(const Entry&, const Entry&) = default;
  };

  /// A parent that was solved in pieces has several entries, among which the threads have divided its children.
  std::map<Array, ColumnList> read(std::span<const Entry> entries) {
    std::map<Array, ColumnList> families;
    for (const Entry& entry : entries) {
      const Array joined = spool_.at(entry.place).array;
      Array parent(joined.runs());
      for (int column = 0; column < entry.parent_columns; ++column) {
        parent.append(joined.levels(column), joined.column(column));
      }
      ColumnList& children =
          families.try_emplace(std::move(parent), joined.runs(), joined.levels().back()).first->second;
      for (int column = entry.parent_columns; column < joined.columns(); ++column) {
        children.push_back(joined.column(column));
      }
    }
    if (entries.size() > 1) {
      for (auto& [parent, children] : families) children.sort_unique();
    }
    return families;
  }

  std::mutex mutex_;
  ArraySpool spool_;
  std::vector<Entry> entries_;
};

}  // namespace oasolve
