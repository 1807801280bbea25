#include "oa/io/files/whole_file.hpp"

#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include <poll.h>
#include <unistd.h>

#include "oasolve/error.hpp"

namespace oasolve::io {

std::string read_whole(const std::string& path, std::size_t max_bytes, const Stop* stop) {
  const auto fail = [&] { refuse("cannot read {}: {}", path, std::generic_category().message(errno)); };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(path == "-" ? nullptr : std::fopen(path.c_str(), "rb"),
                                                             std::fclose);
  if (!file && path != "-") fail();
  pollfd input{.fd = file ? fileno(file.get()) : STDIN_FILENO, .events = POLLIN, .revents = 0};
  std::string piece(1 << 16, '\0');
  for (std::string content; content.size() <= max_bytes;) {
    if (stop != nullptr) stop->throw_if_requested();
    if (poll(&input, 1, 100) <= 0) continue;
    const ssize_t count = read(input.fd, piece.data(), piece.size());
    if (count < 0) fail();
    if (count == 0) return content;
    content.append(piece, 0, count);
  }
  refuse("{} is too long: it passes {} MB", path, max_bytes >> 20);
}

}  // namespace oasolve::io
