// Plain text and tables, together with the choice of the format.

#include "tests/fuzz/exercise.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer gives the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  oasolve::test::exercise_reader(data, size, std::nullopt);
  return 0;
}
