#include "oa/io/files/gzip.hpp"

#include <new>

#define ZLIB_CONST
#include <zlib.h>

namespace oasolve::io {
namespace {

constexpr int gzip_window = MAX_WBITS + 16;

std::shared_ptr<z_stream> new_stream(int (*end)(z_stream*)) {
  return {new z_stream{}, [end](z_stream* stream) {
            end(stream);
            delete stream;
          }};
}

/// One call of inflate or deflate, which appends at most a piece to `output`.
int step(z_stream& stream, int (*code)(z_stream*, int), int flush, std::string& output) {
  const std::size_t before = output.size();
  output.resize(before + ByteStream::piece);
  stream.next_out = reinterpret_cast<Bytef*>(output.data() + before);
  stream.avail_out = ByteStream::piece;
  const int status = code(&stream, flush);
  output.erase(output.size() - stream.avail_out);
  if (status == Z_MEM_ERROR) throw std::bad_alloc();
  return status;
}

void feed(z_stream& stream, std::string_view input) {
  stream.next_in = reinterpret_cast<const Bytef*>(input.data());
  stream.avail_in = static_cast<uInt>(input.size());
}

}  // namespace

ByteStream::Source gunzip(ByteStream& packed, const Reading& reading) {
  const std::shared_ptr<z_stream> stream = new_stream(inflateEnd);
  if (inflateInit2(stream.get(), gzip_window) != Z_OK) throw std::bad_alloc();
  return [&packed, &reading, stream, ended = false](std::string& buffer) mutable {
    const std::string_view input = packed.look(2).substr(0, ByteStream::piece);
    if (ended) {
      if (input.empty()) return false;
      if (!is_gzip(input)) reading.fail(0, "other bytes follow the gzip data");
      inflateReset(stream.get());
    }
    feed(*stream, input);
    const int status = step(*stream, inflate, Z_NO_FLUSH, buffer);
    packed.skip(input.size() - stream->avail_in);
    if (status == Z_BUF_ERROR) reading.fail(0, "the gzip data is cut off");
    ended = status == Z_STREAM_END;
    if (!ended && status != Z_OK) {
      reading.fail(0, "the gzip data is damaged ({})", stream->msg != nullptr ? stream->msg : "no cause given");
    }
    return true;
  };
}

Gzip::Gzip() : stream_(new_stream(deflateEnd)) {
  constexpr int memory_level = 8;
  if (deflateInit2(stream_.get(), Z_DEFAULT_COMPRESSION, Z_DEFLATED, gzip_window, memory_level, Z_DEFAULT_STRATEGY) !=
      Z_OK) {
    throw std::bad_alloc();
  }
}

std::string Gzip::compress(std::string_view piece, bool last) {
  std::string output;
  feed(*stream_, piece);
  do {
    step(*stream_, deflate, last ? Z_FINISH : Z_NO_FLUSH, output);
  } while (stream_->avail_out == 0);
  return output;
}

}  // namespace oasolve::io
