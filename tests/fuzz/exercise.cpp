#include "tests/fuzz/exercise.hpp"

#include <algorithm>
#include <cstdlib>

#include "oa/io/formats/formats.hpp"
#include "oasolve/error.hpp"

namespace oasolve::test {
namespace {

ReadOptions options_from(unsigned choice, std::optional<InputFormat> format) {
  ReadOptions options{.format = format};
  if (choice < 128) return options;  // Any ASCII file is a seed that uses no option.
  const char* const selections[] = {"", "all", "2-", "B,1"};
  options.select = selections[choice & 3];
  options.transpose = (choice & 4) != 0;
  options.hadamard = (choice & 8) != 0 ? HadamardAs::all_arrays : HadamardAs::matrix;
  switch (choice >> 4 & 7) {
    case 1:
    case 2:
      options.header = (choice & 16) != 0;
      break;
    case 3:
    case 4:
      options.blank_lines = (choice & 16) != 0 ? BlankLines::split : BlankLines::ignore;
      break;
    case 5:
    case 6:
      options.separator = (choice & 16) != 0 ? '\0' : ',';
      break;
    default:
      options.skip_lines = (choice & 16) != 0 ? 1 : 0;
  }
  return options;
}

void require(bool promise) {
  if (!promise) std::abort();
}

void check(const ArrayRecord& record) {
  const Array& array = record.array;
  const std::size_t columns = array.columns();
  require(array.runs() > 0 && columns > 0 && within_file_limits(array.runs(), array.columns()));
  require(record.names.empty() || record.names.size() == columns);
  require(record.labels.empty() || record.labels.size() == columns);
  require(std::all_of(array.levels().begin(), array.levels().end(), [](int s) { return s >= 2 && s <= most_levels; }));
  if (record.number > 1 || array.runs() * columns > 1000) return;

  std::string file;
  ListFormatter formatter(Format::json, {.count = 1});
  formatter.begin(file);
  formatter.add(file, record);
  formatter.end(file);
  std::optional<Array> again;
  try {
    read_arrays_in(file, "copy", {.hadamard = HadamardAs::matrix}, [&](ArrayRecord&& copy) { again = copy.array; });
  } catch (const InputError&) {
    again.reset();
  }
  require(again == array);
}

}  // namespace

void exercise_reader(const std::uint8_t* data, std::size_t size, std::optional<InputFormat> format) {
  if (size == 0) return;
  try {
    read_arrays_in({reinterpret_cast<const char*>(data), size - 1}, "fuzz", options_from(data[size - 1], format), check,
                   [](const std::string& note) { require(!note.empty()); });
  } catch (const InputError& refusal) {
    require(std::string_view(refusal.what()).starts_with("fuzz"));
  }
}

}  // namespace oasolve::test
