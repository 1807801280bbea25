#pragma once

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
  void add(const Array& parent, const ColumnList& children);

  void for_each(const std::function<void(const Array&)>& visit);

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
