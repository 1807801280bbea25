// Finds the format from the content: first any compression, then the encoding, then the layout of the text.

#include "oasolve/reader.hpp"

#include <algorithm>
#include <cstdint>
#include <memory>

#include "oa/io/files/byte_stream.hpp"
#include "oa/io/files/gzip.hpp"
#include "oa/io/files/input_file.hpp"
#include "oa/io/formats/json_reader.hpp"
#include "oa/io/formats/oa_format.hpp"
#include "oa/io/formats/workbook.hpp"
#include "oa/io/reading/reading.hpp"
#include "oa/io/table/table_reader.hpp"
#include "oa/text/spelling.hpp"
#include "oa/text/unicode.hpp"

namespace oasolve {
namespace {

using namespace io;

constexpr std::size_t bytes_for_guess = 4096;

/// By the byte-order mark, or else by where the zero bytes of ASCII characters stand. Empty for any other text.
std::string wide_encoding(std::string_view start) {
  using namespace std::string_view_literals;
  if (start.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (start.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (start.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (start.starts_with("\xFE\xFF")) return "UTF-16BE";
  std::size_t zeros[2] = {0, 0};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == 0 ? 1 : 0;
  const auto [few, many] = std::minmax(zeros[0], zeros[1]);
  return 4 * many <= start.size() || 8 * few >= many ? "" : zeros[0] > zeros[1] ? "UTF-16BE" : "UTF-16LE";
}

/// The stream in UTF-8, if the options name its encoding, or it is in UTF-16 or UTF-32. Both arguments must outlive the
/// source.
std::optional<ByteStream::Source> decoded(ByteStream& bytes, const Reading& reading) {
  std::string encoding = reading.options().encoding;
  if (encoding.empty()) encoding = wide_encoding(bytes.look(bytes_for_guess).substr(0, bytes_for_guess));
  if (encoding.empty()) return std::nullopt;
  return
      [&, encoding, decoder = std::make_shared<Decoder>(encoding), line = std::int64_t{1}](std::string& text) mutable {
        const std::string_view input = bytes.look(bytes_for_guess).substr(0, ByteStream::piece);
        const std::size_t before = text.size();
        const std::size_t used = decoder->append(text, input);
        if (used == 0 && !input.empty()) {
          reading.fail(line, "this is no text in {}; the file is damaged, or needs another `encoding`", encoding);
        }
        bytes.skip(used);
        line += std::count(text.data() + before, text.data() + text.size(), '\n');
        return used > 0 || text.size() > before;
      };
}

void refuse_other_programs_files(std::string_view start, const Reading& reading) {
  constexpr std::pair<std::string_view, std::string_view> kinds[] = {
      {"\xD0\xCF\x11\xE0", "an .xls workbook, or one with a password; save the sheet as CSV or .xlsx"},
      {"\x93NUMPY", "NumPy's binary format; save the array with numpy.savetxt"},
      {"RDX", "R's binary format; save the array with write.csv"},
      {"%PDF-", "a PDF document; copy the rows into a text file"},
      {"\x1f\x8b", "compressed twice; run gunzip on it"},
      {"BZh9", "compressed with bzip2; unpack it first"},
      {"\xFD\x37zXZ", "compressed with xz; unpack it first"},
      {"\x28\xB5\x2F\xFD", "compressed with zstd; unpack it first"}};
  if (start.find('\0') == std::string_view::npos && !start.starts_with("%PDF-") && !start.starts_with("BZh9")) return;
  for (const auto& [signature, what] : kinds) {
    if (start.starts_with(signature)) reading.fail(0, "this is {}", what);
  }
}

/// OApackage's oaconfig.txt lies beside its arrays: "runs N strength t nfactors k" and the levels.
void refuse_configuration(const std::vector<std::string>& lines, const Reading& reading) {
  std::vector<std::string_view> words;
  for (const std::string& line : lines) {
    for (const std::string_view word : words_of(line)) words.push_back(word);
  }
  if (words.size() < 7 || words[0] != "runs" || words[2] != "strength" || words[4] != "nfactors") return;
  const auto number = [&](std::size_t i) { return whole_number(words[i]).value_or(0); };
  std::string levels = std::to_string(number(6));
  for (std::size_t i = 7; i < words.size() && static_cast<int>(i) - 6 < number(5); ++i) {
    levels += fmt::format(",{}", number(i));
  }
  reading.fail(0,
               "this is a configuration of OApackage, not an array; for its arrays, use enumerate `runs={}` "
               "`strength={}` `levels={}`",
               number(1), number(3), levels);
}

void read_text(ByteStream& bytes, TextLines& lines, Reading& reading) {
  int skipped = 0;
  while (skipped < reading.options().skip_lines && lines.next()) ++skipped;

  const std::optional<InputFormat> format = reading.options().format;
  if (format ? format == InputFormat::json : is_json(bytes.look(bytes_for_guess).substr(0, bytes_for_guess))) {
    return read_json(bytes, reading);
  }
  const std::vector<std::string> start = lines.preview(20);
  if (format ? format == InputFormat::oa : is_oa_text(start)) return read_oa_text(lines, reading);
  refuse_configuration(start, reading);
  if (!format && start.size() > 1 && start[1].starts_with('{') && is_json(start[1])) {
    reading.fail(0, "{} stands before the JSON; remove what is not JSON", excerpt(start[0]));
  }
  read_tables(lines, reading);
}

using Use = std::function<void(ByteStream&)>;

/// Hands on the bytes as lines of UTF-8.
void as_text(ByteStream& bytes, Reading& reading, const LinesTest& holds_table,
             const std::function<void(ByteStream&, TextLines&)>& use) {
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  refuse_other_programs_files(bytes.look(256).substr(0, 256), reading);
  std::optional<ByteStream> converted;
  if (is_zip(bytes.look(4))) {
    converted.emplace(std::string_view(sheet_as_text(bytes, reading, holds_table)));
  } else if (std::optional<ByteStream::Source> source = decoded(bytes, reading)) {
    converted.emplace(std::move(*source));
  }
  ByteStream& text = converted ? *converted : bytes;
  if (text.look(byte_order_mark.size()).starts_with(byte_order_mark)) text.skip(byte_order_mark.size());
  TextLines lines(text, reading);
  use(text, lines);
}

void read_any_format(ByteStream& bytes, Reading& reading) {
  if (is_oa_binary(bytes.look(256).substr(0, 256))) return read_oa_binary(bytes, reading);
  as_text(bytes, reading, holds_runs, [&](ByteStream& text, TextLines& lines) { read_text(text, lines, reading); });
}

/// Hands on the bytes of the source, expanded if they are compressed.
void read_stream(ByteStream& source, Reading& reading, const Use& use) {
  const auto pass_on = [&](std::string& buffer) {
    const std::string_view piece = source.look(1).substr(0, ByteStream::piece);
    buffer += piece;
    source.skip(piece.size());
    return !piece.empty();
  };
  const ByteStream::Source expand = is_gzip(source.look(2)) ? gunzip(source, reading) : pass_on;
  ByteStream bytes([&](std::string& buffer) {
    const std::size_t before = buffer.size();
    const bool more = expand(buffer);
    reading.count_bytes(buffer.size() - before);
    return more;
  });
  if (bytes.look(1).empty()) reading.fail(0, "the file is empty");
  use(bytes);
}

void read_file(const std::string& path, Reading& reading, const Use& use) {
  const InputFile file(path, reading.options().stop);
  ByteStream bytes([&](std::string& buffer) { return file.append_to(buffer); });
  read_stream(bytes, reading, use);
}

}  // namespace

void io::read_lines(const std::string& path, std::optional<std::string_view> content, Reading& reading,
                    const LinesTest& holds_table, const std::function<void(TextLines&)>& use) {
  const Use as_lines = [&](ByteStream& bytes) {
    as_text(bytes, reading, holds_table, [&](ByteStream&, TextLines& lines) { use(lines); });
  };
  if (!content) return read_file(path, reading, as_lines);
  ByteStream bytes(*content);
  read_stream(bytes, reading, as_lines);
}

void read_arrays(const std::string& path, const ReadOptions& options, const RecordVisitor& visit,
                 const NoteVisitor& note) {
  Reading reading(input_name(path), options, visit, note);
  read_file(path, reading, [&](ByteStream& bytes) { read_any_format(bytes, reading); });
}

void read_arrays_in(std::string_view content, const std::string& name, const ReadOptions& options,
                    const RecordVisitor& visit, const NoteVisitor& note) {
  Reading reading(name, options, visit, note);
  ByteStream bytes(content);
  read_stream(bytes, reading, [&](ByteStream& expanded) { read_any_format(expanded, reading); });
}

}  // namespace oasolve
