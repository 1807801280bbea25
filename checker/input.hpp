#pragma once

#include <cctype>
#include <cstdio>
#include <stdexcept>
#include <streambuf>
#include <string>

#include <gmpxx.h>

namespace oasolve_check {

using Big = mpz_class;

/// Refuses the certificate unless the condition holds.
inline void require(bool condition, const char* fault) {
  if (!condition) throw std::runtime_error(fault);
}

/// A certificate, read once from front to back.
struct Input {
  std::streambuf& bytes;
  double work_left;  ///< A unit takes a few nanoseconds.
  long line = 1;

  void spend(double work) { require((work_left -= work) >= 0, "the limit on work is reached"); }

  bool at_end() {
    while (std::isspace(bytes.sgetc()) != 0) line += bytes.sbumpc() == '\n' ? 1 : 0;
    return bytes.sgetc() == EOF;
  }

  /// Passes the character if it is the next one after any white space.
  bool accept(char wanted) { return !at_end() && bytes.sgetc() == wanted && bytes.sbumpc() == wanted; }

  /// Letters, digits, '-' and '_'. Something must follow it, so a file that is cut off never yields half a word.
  std::string word() {
    std::string text;
    at_end();
    for (int next = bytes.sgetc(); std::isalnum(next) != 0 || next == '-' || next == '_'; next = bytes.snextc()) {
      require((text += static_cast<char>(next)).size() <= 100'000, "a word has more than 100,000 characters");
    }
    require(bytes.sgetc() != EOF, "the file ends too early");
    require(!text.empty(), "a word or a number is expected");
    return text;
  }

  Big integer() {
    Big value;
    require(value.set_str(word(), 10) == 0, "a whole number is expected");
    return value;
  }

  int number(long min, long max) {
    const Big value = integer();
    if (value >= min && value <= max) return static_cast<int>(value.get_si());
    throw std::runtime_error("a number from " + std::to_string(min) + " to " + std::to_string(max) + " is expected");
  }
};

}  // namespace oasolve_check
