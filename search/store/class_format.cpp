#include "search/store/class_format.hpp"

#include <algorithm>

namespace oasolve {
namespace {

constexpr int digit_bits = 7;
constexpr unsigned more_digits = 1 << digit_bits;
constexpr std::uint64_t max_children_at_once = 4096;

void put_number(std::string& bytes, std::uint64_t number) {
  for (; number >= more_digits; number >>= digit_bits) bytes += static_cast<char>(number | more_digits);
  bytes += static_cast<char>(number);
}

std::uint64_t take_number(io::ByteStream& stream) {
  std::uint64_t number = 0;
  for (int shift = 0; shift < word_bits && !stream.look(1).empty(); shift += digit_bits) {
    const auto digit = static_cast<unsigned char>(stream.look(1)[0]);
    stream.skip(1);
    number |= std::uint64_t{digit % more_digits} << shift;
    if (digit < more_digits) return number;
  }
  throw Damage("a number has no end");
}

void take_columns(io::ByteStream& stream, std::uint64_t count, int runs, int levels, ColumnList& list) {
  list.reset(runs, levels);
  const std::size_t length = count * column_bytes(runs, levels);
  std::string_view bytes = stream.look(length);
  while (list.size() < count) take_column(bytes, list);
  stream.skip(length);
}

}  // namespace

void put_columns(std::string& bytes, int runs, Mask packed) {
  const std::size_t words = words_for(runs);
  const std::size_t length = column_bytes(runs, 2);
  std::size_t place = bytes.size();
  bytes.resize(place + packed.size() / words * length);
  for (const Word* mask = packed.data(); place < bytes.size(); mask += words) {
    for (std::size_t byte = 0; byte < length; ++byte) {
      bytes[place++] = static_cast<char>(mask[byte / 8] >> byte % 8 * 8);
    }
  }
}

void take_column(std::string_view& bytes, ColumnList& list) {
  if (bytes.size() < column_bytes(list.runs(), list.levels())) throw Damage("a column is cut off");
  const int words = words_for(list.runs());
  const std::size_t length = column_bytes(list.runs(), 2);
  const std::span<Word> column = list.extend(1);
  std::fill(column.begin(), column.end(), 0);
  for (std::size_t mask = 0; mask < column.size(); mask += words) {
    for (std::size_t byte = 0; byte < length; ++byte) {
      column[mask + byte / 8] |= Word{static_cast<unsigned char>(bytes[byte])} << byte % 8 * 8;
    }
    bytes.remove_prefix(length);
  }
  for (int word = 0; word < words; ++word) {
    Word taken = ~all_runs(list.runs(), word);
    for (std::size_t place = word; place < column.size(); place += words) {
      if ((taken & column[place]) != 0) throw Damage("a column does not give each run one level");
      taken |= column[place];
    }
  }
}

void ClassRecords::add(const Array& parent, const ColumnList& children) {
  int shared = 0;
  std::size_t shared_words = 0;
  for (; shared < last_parent.columns(); ++shared) {
    const Column column = parent.column(shared);
    if (!std::equal(column.begin(), column.end(), last_parent.column(shared).begin())) break;
    shared_words += column.size();
  }
  put_number(bytes, shared);
  put_columns(bytes, parent.runs(), parent.packed().subspan(shared_words));
  put_number(bytes, children.size());
  put_columns(bytes, parent.runs(), children.packed());
  classes += children.size();
  last_parent = parent;
}

void read_class_records(io::ByteStream& stream, const Family& family, int columns, const ChildrenVisitor& visit) {
  Array parent(family.runs);
  ColumnList list;
  while (!stream.look(1).empty()) {
    const std::uint64_t shared = take_number(stream);
    if (shared > static_cast<std::uint64_t>(parent.columns())) throw Damage("a parent shares columns with none");
    while (parent.columns() > static_cast<int>(shared)) parent.remove_last();
    while (parent.columns() < columns - 1) {
      take_columns(stream, 1, family.runs, family.levels[parent.columns()], list);
      parent.append(list.levels(), list[0]);
    }
    for (std::uint64_t left = take_number(stream); left > 0; left -= list.size()) {
      take_columns(stream, std::min(left, max_children_at_once), family.runs, family.levels[columns - 1], list);
      visit(parent, list);
    }
  }
}

}  // namespace oasolve
