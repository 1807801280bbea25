// JSON: lists of arrays, and the reports of the commands.

#include "tests/fuzz/exercise.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer gives the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  oasolve::test::exercise_reader(data, size, oasolve::InputFormat::json);
  return 0;
}
