#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "oasolve/record.hpp"

namespace oasolve {

/// Any number of arrays set aside in packed form, in a file without a name once they outgrow a small buffer.
/// Nothing is left behind, however the process ends.
class ArraySpool {
 public:
  using Place = std::uint64_t;

  /// Without a folder, the system's for temporary files.
  explicit ArraySpool(std::string folder = {}) : folder_(std::move(folder)) {}
  ArraySpool(const ArraySpool&) = delete;
  ArraySpool& operator=(const ArraySpool&) = delete;
  ~ArraySpool();

  Place add(const ArrayRecord& record);

  /// The record at `place`, which moves on to the next. The first place is 0.
  ArrayRecord take(Place& place);
  ArrayRecord at(Place place) { return take(place); }

  [[nodiscard]] Place end() const { return written_ + unwritten_.size(); }
  [[nodiscard]] std::int64_t size() const { return size_; }

 private:
  void flush();
  std::string_view bytes(Place place, std::size_t count);

  std::string folder_;
  std::vector<std::string> files_;
  int descriptor_ = -1;
  std::int64_t size_ = 0;
  Place written_ = 0;
  std::string unwritten_;
  Place window_start_ = 0;
  std::string window_;
};

}  // namespace oasolve
