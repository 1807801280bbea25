#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

namespace oasolve::io {

/// Bytes that are read once, with any amount of look-ahead. Memory grows only with bytes that really came.
class ByteStream {
 public:
  /// Appends the next piece to the buffer. False, with nothing appended, at the end.
  using Source = std::function<bool(std::string& buffer)>;

  /// A good size for a piece.
  static constexpr std::size_t piece = 1 << 16;

  explicit ByteStream(Source source) : source_(std::move(source)) {}
  explicit ByteStream(std::string_view content) : buffer_(content) {}

  /// The bytes ahead: at least `count` of them unless the stream ends first. Good until the next look.
  std::string_view look(std::size_t count) {
    if (buffer_.size() - place_ < count) fill(count);
    return {buffer_.data() + place_, buffer_.size() - place_};
  }

  /// Passes bytes that have been looked at.
  void skip(std::size_t count) { place_ += count; }

 private:
  void fill(std::size_t count) {
    if (!source_) return;
    buffer_.erase(0, place_);
    place_ = 0;
    while (source_ && buffer_.size() < count) {
      if (!source_(buffer_)) source_ = nullptr;
    }
  }

  Source source_;
  std::string buffer_;
  std::size_t place_ = 0;
};

}  // namespace oasolve::io
