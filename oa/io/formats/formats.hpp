#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "oasolve/format.hpp"
#include "oasolve/record.hpp"

namespace oasolve {

/// In the order of Format.
inline constexpr std::string_view format_names = "text|oa|oa-binary|csv|tsv|json|latex";

std::optional<Format> format_named(std::string_view name);

/// What the suffix implies, before any `.gz`; text if there is none. OApackage reads compressed files only if they are
/// binary, so that is what `.oa.gz` implies.
std::optional<Format> format_of_path(std::string_view path);

/// The first column of a table of many arrays.
inline constexpr std::string_view array_number_heading = "array_number";

/// All that a text file of no arrays holds. An empty file is more likely an accident.
inline constexpr std::string_view empty_list_line = "# no arrays";

/// Turns a list of arrays into the bytes of a file. Tables keep names and labels; the rest write levels as 0..s-1.
class ListFormatter {
 public:
  /// What is known of the whole list. Only the `.oa` formats need its one size, and its greatest level count.
  struct List {
    std::int64_t count = 0;
    int runs = 0;
    int columns = 0;
    int levels = 2;
  };

  ListFormatter(Format format, const List& list) : format_(format), list_(list) {}

  void begin(std::string& file) const;
  void add(std::string& file, const ArrayRecord& record);
  void end(std::string& file) const;

 private:
  void add_table(std::string& file, const ArrayRecord& record, char separator);

  Format format_;
  List list_;
  std::int64_t number_ = 0;
  std::string header_;
};

/// One line for each run, with spaces between the levels.
std::string rows_text(const Array& array);

}  // namespace oasolve
