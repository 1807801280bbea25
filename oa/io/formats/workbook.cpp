// An .xlsx workbook (ECMA-376) is an archive of XML parts, which name each other in lists of relationships. The
// workbook's part lists the sheets. A cell holds its value, or the index of a string in a part that all sheets share.

#include "oa/io/formats/workbook.hpp"

#include <algorithm>
#include <cstdio>
#include <memory>
#include <vector>

#include <pugixml.hpp>
#include <unzip.h>

#include "oa/text/spelling.hpp"
#include "oa/text/unicode.hpp"
#include "oasolve/error.hpp"

namespace oasolve::io {
namespace {

/// Of the file, of each part once it is unpacked, and of a sheet as text. A part is parsed whole.
constexpr std::size_t max_workbook_bytes = 128 << 20;
constexpr std::int64_t max_sheet_rows = 1 << 20;
constexpr std::size_t max_sheet_columns = 1 << 14;

/// Some writers put the prefix of a namespace before every name.
template <typename Named>
bool is_called(const Named& named, std::string_view wanted) {
  const std::string_view name = named.name();
  return name.substr(name.find(':') + 1) == wanted;
}

pugi::xml_node child_called(pugi::xml_node node, std::string_view name) {
  return node.find_child([&](pugi::xml_node child) { return is_called(child, name); });
}

/// A string may come in pieces with different fonts.
std::string string_in(pugi::xml_node node) {
  std::string text = child_called(node, "t").text().get();
  for (const pugi::xml_node piece : node) {
    if (is_called(piece, "r")) text += child_called(piece, "t").text().get();
  }
  return text;
}

std::string field_of(std::string_view text) { return csv_field(trimmed(plain_text(text))); }

class Workbook {
 public:
  Workbook(std::string_view file, Reading& reading) : reading_(reading) {
    check_size(file.size());
    zlib_filefunc64_def access;
    fill_fopen64_filefunc(&access);
    access.zopen64_file = [](void*, const void* path, int) -> void* {
      const auto& bytes = *static_cast<const std::string_view*>(path);
      return fmemopen(const_cast<char*>(bytes.data()), bytes.size(), "r");
    };
    archive_.reset(unzOpen2_64(&file, &access));
  }

  std::string sheet(const LinesTest& holds_table) {
    const std::string book_path = related("", "/officeDocument");
    if (const std::string path = related(book_path, "/sharedStrings"); !path.empty()) {
      const pugi::xml_document shared = part(path);
      for (const pugi::xml_node item : shared.document_element()) {
        if (is_called(item, "si")) strings_.push_back(field_of(string_in(item)));
      }
    }
    const pugi::xml_document book = part(book_path);
    const pugi::xml_node sheets = child_called(book.document_element(), "sheets");
    const bool several = sheets.first_child() != sheets.last_child();
    std::string chosen;
    std::string name;
    for (const pugi::xml_node sheet : sheets) {
      if (std::string_view(sheet.attribute("state").as_string("visible")) != "visible") continue;
      const auto id = sheet.find_attribute([](pugi::xml_attribute attribute) { return is_called(attribute, "id"); });
      std::string text = text_of(part(related(book_path, "", id.value())));
      const bool passed = !several || passes(text, holds_table);
      if (text.empty() || (!passed && !chosen.empty())) continue;
      chosen = std::move(text);
      name = plain_text(sheet.attribute("name").value());
      if (passed) break;
    }
    if (chosen.empty()) reading_.fail(0, "no sheet of the workbook has any cells");
    if (several) reading_.note("read the sheet {}", excerpt(name));
    return chosen;
  }

 private:
  [[noreturn]] void refuse_archive() const {
    reading_.fail(0, "this archive is no .xlsx workbook, or is damaged; save the sheet as CSV or .xlsx");
  }

  void check_size(std::size_t bytes) const {
    reading_.check_stop();
    if (bytes <= max_workbook_bytes) return;
    reading_.fail(0, "a workbook and each of its sheets, unpacked, are limited to {} MiB; save the sheet as CSV",
                  max_workbook_bytes >> 20);
  }

  [[nodiscard]] pugi::xml_document part(const std::string& path) const {
    constexpr int ignore_case = 2;
    if (unzLocateFile(archive_.get(), path.c_str(), ignore_case) != UNZ_OK) refuse_archive();
    if (unzOpenCurrentFile(archive_.get()) != UNZ_OK) refuse_archive();
    std::string xml;
    for (int count = 1; count > 0; check_size(xml.size())) {
      xml.resize(xml.size() + ByteStream::piece);
      count = unzReadCurrentFile(archive_.get(), xml.data() + xml.size() - ByteStream::piece, ByteStream::piece);
      if (count < 0) refuse_archive();
      xml.resize(xml.size() - ByteStream::piece + count);
    }
    if (unzCloseCurrentFile(archive_.get()) != UNZ_OK) refuse_archive();  // Compares the checksum.
    pugi::xml_document document;
    const unsigned options = pugi::parse_default | pugi::parse_ws_pcdata_single | pugi::parse_embed_pcdata;
    const pugi::xml_parse_status status = document.load_buffer(xml.data(), xml.size(), options).status;
    if (status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (status != pugi::status_ok) refuse_archive();
    return document;
  }

  /// The path of the first part that `from` refers to by a type that ends so, and by that id if there is one.
  [[nodiscard]] std::string related(const std::string& from, std::string_view type, std::string_view id = {}) const {
    const std::string folder = from.substr(0, from.rfind('/') + 1);
    const pugi::xml_document list = part(fmt::format("{}_rels/{}.rels", folder, from.substr(folder.size())));
    for (const pugi::xml_node entry : list.document_element()) {
      if (!std::string_view(entry.attribute("Type").value()).ends_with(type)) continue;
      if (!id.empty() && entry.attribute("Id").value() != id) continue;
      const std::string target = entry.attribute("Target").value();
      return target.starts_with('/') ? target.substr(1) : folder + target;
    }
    return {};
  }

  [[nodiscard]] std::string field(pugi::xml_node cell, std::int64_t row) const {
    const std::string_view type = cell.attribute("t").as_string("n");
    if (type == "inlineStr") return field_of(string_in(child_called(cell, "is")));
    const std::string_view value = child_called(cell, "v").text().get();
    if (value.empty() || (type == "n" && whole_number(value))) return std::string(value);
    if (type == "b") return value == "0" || value == "false" ? "FALSE" : "TRUE";
    if (type == "s") {
      const std::int64_t index = whole_number(value).value_or(-1);
      if (index < 0 || index >= std::ssize(strings_)) reading_.fail(row, "a cell has a string that the workbook lacks");
      return strings_[index];
    }
    // A spreadsheet stores 1.1 as 1.1000000000000001, and shows 15 digits.
    const std::optional<double> number = type == "n" ? number_in(value) : std::nullopt;
    return number ? fmt::format("{:.15g}", *number) : field_of(value);
  }

  /// Empty cells and rows are left out of the file, so the others give their places, as in "C7".
  [[nodiscard]] std::string text_of(const pugi::xml_document& sheet) const {
    struct Line {
      std::int64_t row = 0;
      std::size_t tabs = 0;
      std::string text = {};
    };
    std::vector<Line> lines;
    std::int64_t last_row = 0;
    std::size_t max_tabs = 0;
    std::size_t bytes = 0;
    for (const pugi::xml_node row : child_called(sheet.document_element(), "sheetData")) {
      Line line{row.attribute("r").as_llong(last_row + 1)};
      if (line.row <= last_row || line.row > max_sheet_rows) refuse_archive();
      last_row = line.row;
      std::size_t last_column = 0;
      for (const pugi::xml_node cell : row) {
        std::size_t column = 0;
        for (const char* letter = cell.attribute("r").value(); *letter >= 'A' && column <= max_sheet_columns;
             ++letter) {
          column = 26 * column + (*letter & 0x1F);
        }
        if (column == 0) column = last_column + 1;
        if (column <= last_column || column > max_sheet_columns) refuse_archive();
        last_column = column;
        const std::string text = field(cell, line.row);
        if (text.empty()) continue;
        line.text.append(column - 1 - line.tabs, '\t') += text;
        line.tabs = column - 1;
        check_size(bytes + line.text.size());
      }
      bytes += line.text.size();
      max_tabs = std::max(max_tabs, line.tabs);
      if (!line.text.empty()) lines.push_back(std::move(line));
    }
    std::string text;
    std::int64_t row = 1;
    for (const Line& line : lines) {
      text.append(line.row - std::exchange(row, line.row), '\n').append(line.text).append(max_tabs - line.tabs, '\t');
      check_size(text.size());
    }
    return text;
  }

  [[nodiscard]] bool passes(std::string_view text, const LinesTest& holds_table) const {
    Reading quiet({}, reading_.options(), {}, {});
    ByteStream bytes(text);
    TextLines lines(bytes, quiet);
    try {
      return holds_table(lines, quiet);
    } catch (const InputError&) {
      return false;  // If no other sheet will do, the fault of the first is reported.
    }
  }

  Reading& reading_;
  std::unique_ptr<void, decltype(&unzClose)> archive_{nullptr, unzClose};
  std::vector<std::string> strings_;
};

}  // namespace

std::string sheet_as_text(ByteStream& bytes, Reading& reading, const LinesTest& holds_table) {
  return Workbook(bytes.look(max_workbook_bytes + 1), reading).sheet(holds_table);
}

}  // namespace oasolve::io
