// OApackage's files: text, every binary variant, and gzip.

#include "tests/fuzz/exercise.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer gives the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  oasolve::test::exercise_reader(data, size, oasolve::InputFormat::oa);
  return 0;
}
