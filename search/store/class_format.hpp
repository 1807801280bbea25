#pragma once

#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "oa/io/files/byte_stream.hpp"
#include "oasolve/column_list.hpp"
#include "oasolve/family.hpp"

/// Arrays as bytes, the same on every machine. A class costs little more than its last column: it is stored with its
/// siblings after their parent, and a parent leaves out the columns that it shares with the one before.
namespace oasolve {

/// Stored data that makes no sense. The message says what is wrong, but not where.
class Damage : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The size of a stored column: ⌈runs/8⌉ bytes for each level but the first.
constexpr std::size_t column_bytes(int runs, int levels) { return (runs + 7) / 8 * (levels - 1); }

/// Appends the masks of any number of packed columns.
void put_columns(std::string& bytes, int runs, Mask packed);

/// Appends one column to the list, and takes its bytes off the front. Throws Damage.
void take_column(std::string_view& bytes, ColumnList& list);

/// The records of a class file that have not been written yet. They can follow any others.
struct ClassRecords {
  std::string bytes;
  std::uint64_t classes = 0;
  Array last_parent;

  void add(const Array& parent, const ColumnList& children);
};

/// Gets a parent, which it leaves as it was, and new columns. A parent with many children may come several times.
using ChildrenVisitor = std::function<void(Array& parent, const ColumnList& children)>;

/// Reads the records of arrays with that many columns, to the end of the stream. Throws Damage.
void read_class_records(io::ByteStream& stream, const Family& family, int columns, const ChildrenVisitor& visit);

}  // namespace oasolve
