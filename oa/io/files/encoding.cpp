#include "oa/io/files/encoding.hpp"

#include <algorithm>
#include <cstdint>
#include <memory>

#include "oa/text/unicode.hpp"

namespace oasolve::io {
namespace {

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

}  // namespace

std::optional<ByteStream::Source> decoded(ByteStream& bytes, const Reading& reading) {
  constexpr std::size_t telling = 4096;
  std::string encoding = reading.options().encoding;
  if (encoding.empty()) encoding = wide_encoding(bytes.look(telling).substr(0, telling));
  if (encoding.empty()) return std::nullopt;
  return
      [&, encoding, decoder = std::make_shared<Decoder>(encoding), line = std::int64_t{1}](std::string& text) mutable {
        const std::string_view input = bytes.look(telling).substr(0, ByteStream::piece);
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

}  // namespace oasolve::io
