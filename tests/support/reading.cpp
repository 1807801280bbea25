#include "tests/support/reading.hpp"

#include <map>

#include <zip.h>

#include "oa/io/files/gzip.hpp"
#include "oasolve/error.hpp"
#include "tests/support/files.hpp"

namespace oasolve::test {

std::vector<Array> Read::arrays() const {
  std::vector<Array> result;
  result.reserve(records.size());
  for (const ArrayRecord& record : records) result.push_back(record.array);
  return result;
}

Read read_content(std::string_view content, const ReadOptions& options) {
  Read read;
  try {
    read_arrays_in(
        content, "f", options, [&](ArrayRecord&& record) { read.records.push_back(std::move(record)); },
        [&](const std::string& note) { read.notes += note + '\n'; });
  } catch (const InputError& error) {
    read.records.clear();
    read.error = error.what();
  }
  return read;
}

std::string gzipped(std::string_view content) { return io::Gzip().compress(content, true); }

std::string workbook(const std::vector<std::string>& sheets, const std::string& strings) {
  const auto link = [](std::string_view id, std::string_view type, std::string_view target) {
    return fmt::format(R"(<Relationship Id="{}" Type="relationships/{}" Target="{}"/>)", id, type, target);
  };
  std::map<std::string, std::string> parts{{"xl/strings.xml", "<sst>" + strings + "</sst>"}};
  std::string list;
  std::string links = link("strings", "sharedStrings", "/xl/strings.xml");
  for (std::size_t i = 0; i < sheets.size(); ++i) {
    const std::string name = fmt::format("S{}", i + 1);
    list += fmt::format(R"(<x:sheet name="{0}" r:id="{0}"/>)", name);
    links += link(name, "worksheet", name + ".xml");
    parts["xl/" + name + ".xml"] = "<worksheet><sheetData>" + sheets[i] + "</sheetData></worksheet>";
  }
  parts["_rels/.rels"] = "<Relationships>" + link("book", "officeDocument", "xl/book.xml") + "</Relationships>";
  parts["xl/_rels/book.xml.rels"] = "<Relationships>" + links + "</Relationships>";
  parts["xl/book.xml"] = "<x:workbook><x:sheets>" + list + "</x:sheets></x:workbook>";

  const ScratchFolder folder;
  zipFile archive = zipOpen((folder / "book").c_str(), APPEND_STATUS_CREATE);
  for (const auto& [name, xml] : parts) {
    zipOpenNewFileInZip(archive, name.c_str(), nullptr, nullptr, 0, nullptr, 0, nullptr, Z_DEFLATED, Z_BEST_SPEED);
    zipWriteInFileInZip(archive, xml.data(), xml.size());
    zipCloseFileInZip(archive);
  }
  zipClose(archive, nullptr);
  return read_file(folder / "book");
}

std::string sheet_of(const std::vector<std::vector<std::string>>& rows) {
  std::string xml;
  for (const std::vector<std::string>& row : rows) {
    xml += "<row>";
    for (const std::string& cell : row) xml += fmt::format(R"(<c t="inlineStr"><is><t>{}</t></is></c>)", cell);
    xml += "</row>";
  }
  return xml;
}

}  // namespace oasolve::test
