#include "oa/io/files/input_file.hpp"

#include <cerrno>
#include <system_error>

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include "oa/io/files/byte_stream.hpp"
#include "oasolve/error.hpp"

namespace oasolve::io {

/// Without O_NONBLOCK, opening a named pipe would wait for its writer.
InputFile::InputFile(std::string path, const Stop* stop)
    : path_(std::move(path)),
      stop_(stop),
      descriptor_(path_ == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                               : open(path_.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC)) {
  if (descriptor_ < 0) refuse("{}: cannot open it: {}", input_name(path_), std::generic_category().message(errno));
}

InputFile::~InputFile() { close(descriptor_); }

bool InputFile::append_to(std::string& buffer) const {
  constexpr int milliseconds = 50;
  std::string piece(ByteStream::piece, '\0');
  while (true) {
    if (stop_ != nullptr) stop_->throw_if_requested();
    pollfd wanted{descriptor_, POLLIN, 0};
    const int ready = poll(&wanted, 1, milliseconds);
    if (ready == 0) continue;
    const ssize_t count = ready < 0 ? -1 : read(descriptor_, piece.data(), piece.size());
    if (count > 0) buffer.append(piece, 0, count);
    if (count >= 0) return count > 0;
    if (errno == EINTR || errno == EAGAIN) continue;
    if (errno == EISDIR) refuse("{}: this is a folder; name the files in it", input_name(path_));
    refuse("{}: cannot read it: {}", input_name(path_), std::generic_category().message(errno));
  }
}

std::string read_whole(const std::string& path, std::size_t max_bytes, const Stop* stop) {
  const InputFile file(path, stop);
  std::string content;
  while (file.append_to(content)) {
    if (content.size() > max_bytes) refuse("{} is too long: it passes {} MB", input_name(path), max_bytes >> 20);
  }
  return content;
}

}  // namespace oasolve::io
