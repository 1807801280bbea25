#include "oa/io/formats/formats.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "oa/io/formats/json_writer.hpp"
#include "oa/io/formats/oa_format.hpp"
#include "oa/text/spelling.hpp"

namespace oasolve {
namespace {

using Spellings = std::vector<std::vector<std::string>>;

/// Appends a line for each run. Without spellings, the levels are 0..s-1.
void append_rows(std::string& file, const Array& array, std::string_view before, std::string_view between,
                 std::string_view after, const Spellings& spellings = {}) {
  const std::size_t runs = array.runs();
  std::vector<Level> entries(runs * array.columns());
  for (int column = 0; column < array.columns(); ++column) {
    unpack(array.column(column), std::span(entries).subspan(column * runs, runs));
  }
  for (std::size_t run = 0; run < runs; ++run) {
    file += before;
    for (int column = 0; column < array.columns(); ++column) {
      const Level level = entries[column * runs + run];
      if (column > 0) file += between;
      if (!spellings.empty() && level < spellings[column].size()) {
        file += spellings[column][level];
      } else if (level < 10) {
        file += static_cast<char>('0' + level);
      } else {
        file += std::to_string(level);
      }
    }
    file += after;
  }
}

template <typename Escape>
Spellings escaped_labels(const ArrayRecord& record, const Escape& escape) {
  Spellings spellings = record.labels;
  for (auto& column : spellings) std::transform(column.begin(), column.end(), column.begin(), escape);
  return spellings;
}

/// A header of numbers could be taken for a run, so those names get an X first, as R gives them.
template <typename Escape>
std::string header_of(const ArrayRecord& record, std::string_view between, const Escape& escape) {
  const auto is_word = [](const std::string& name) { return !name.empty() && !io::number_in(name); };
  const bool has_words = std::any_of(record.names.begin(), record.names.end(), is_word);
  std::string header;
  for (int column = 0; column < record.array.columns(); ++column) {
    if (column > 0) header += between;
    header +=
        escape(fmt::format("{}{}", has_words && !record.names[column].empty() ? "" : "X", record.column_name(column)));
  }
  return header;
}

void append_json(std::string& file, const ArrayRecord& record) {
  const Array& array = record.array;
  JsonWriter json;
  json.begin_object().field("runs", array.runs()).field("columns", array.columns()).field("levels", array.levels());
  if (!record.names.empty()) json.field("names", record.names);
  if (!record.labels.empty()) json.field("labels", record.labels);
  file += json.field("array", array).end_object().take();
}

void append_latex(std::string& file, const ArrayRecord& record) {
  file += fmt::format("\\begin{{tabular}}{{*{{{}}}{{r}}}}\n\\hline\n{} \\\\\n\\hline\n", record.array.columns(),
                      header_of(record, " & ", io::latex_cell));
  append_rows(file, record.array, "", " & ", " \\\\\n", escaped_labels(record, io::latex_cell));
  file += "\\hline\n\\end{tabular}\n";
}

io::OaHeader oa_header(const ListFormatter::List& list) {
  return {list.runs, list.columns, list.count, io::bits_for_levels(list.levels)};
}

}  // namespace

std::optional<Format> format_named(std::string_view name) {
  const std::string names = fmt::format("|{}|", format_names);
  const std::size_t place = names.find(fmt::format("|{}|", name));
  if (place == std::string::npos) return std::nullopt;
  return static_cast<Format>(std::count(names.begin(), names.begin() + place, '|'));
}

std::optional<Format> format_of_path(std::string_view path) {
  std::string name = io::lower_case(path.substr(path.rfind('/') + 1));
  const bool compressed = name.ends_with(".gz");
  if (compressed) name.resize(name.size() - 3);
  const std::size_t dot = name.rfind('.');
  const std::string suffix = dot == std::string::npos ? "" : name.substr(dot + 1);
  if (suffix.empty() || suffix == "txt" || suffix == "dat") return Format::text;
  if (suffix == "oa" && compressed) return Format::oa_binary;
  return suffix == "tex" ? Format::latex : format_named(suffix);
}

void ListFormatter::begin(std::string& file) const {
  if (format_ == Format::oa) {
    file += fmt::format("{} {} {}\n", list_.columns, list_.runs, list_.count);
  } else if (format_ == Format::oa_binary) {
    io::append_binary_header(file, oa_header(list_));
  } else if (format_ == Format::json) {
    file += R"({"schema":1,"arrays":[)";
  } else if (list_.count == 0) {
    file += fmt::format("{}{}\n", format_ == Format::latex ? '%' : '#', empty_list_line.substr(1));
  }
}

void ListFormatter::add(std::string& file, const ArrayRecord& record) {
  const bool first = ++number_ == 1;
  switch (format_) {
    case Format::text:
      if (!first) file += '\n';
      return append_rows(file, record.array, "", " ", "\n");
    case Format::oa:
      file += fmt::format("{}\n", number_);
      return append_rows(file, record.array, "", " ", "\n");
    case Format::oa_binary:
      return io::append_binary_array(file, oa_header(list_), number_, record.array);
    case Format::csv:
      return add_table(file, record, ',');
    case Format::tsv:
      return add_table(file, record, '\t');
    case Format::json:
      file += first ? "\n" : ",\n";
      return append_json(file, record);
    case Format::latex:
      if (!first) file += '\n';
      return append_latex(file, record);
  }
}

/// Many arrays make one long table, with a new header only where the columns change.
void ListFormatter::add_table(std::string& file, const ArrayRecord& record, char separator) {
  const std::string between(1, separator);
  const bool many = list_.count > 1;
  const std::string header =
      (many ? std::string(array_number_heading) + between : "") + header_of(record, between, io::csv_field);
  if (header != header_) file += fmt::format("{}{}\n", number_ == 1 ? "" : "\n", header);
  header_ = header;
  append_rows(file, record.array, many ? std::to_string(number_) + between : "", between, "\n",
              escaped_labels(record, io::csv_field));
}

void ListFormatter::end(std::string& file) const {
  if (format_ == Format::oa) file += "-1\n";
  if (format_ == Format::json) file += "\n]}\n";
}

std::string rows_text(const Array& array) {
  std::string text;
  append_rows(text, array, "", " ", "\n");
  return text;
}

}  // namespace oasolve
