#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "oa/io/files/byte_stream.hpp"
#include "oa/io/reading/reading.hpp"

struct z_stream_s;

namespace oasolve::io {

inline bool is_gzip(std::string_view start) { return start.starts_with("\x1f\x8b"); }

/// What a gzip file expands to. Both arguments must outlive the source.
ByteStream::Source gunzip(ByteStream& packed, const Reading& reading);

/// Compresses a file piece by piece.
class Gzip {
 public:
  Gzip();
  std::string compress(std::string_view piece, bool last);

 private:
  std::shared_ptr<z_stream_s> stream_;
};

}  // namespace oasolve::io
