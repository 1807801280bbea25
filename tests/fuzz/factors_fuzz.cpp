// The table of `design --factors`. A refusal is fine; factors that no sheet could hold end the process.

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <set>

#include "design/factors/factor_file.hpp"
#include "oasolve/error.hpp"

namespace {

using namespace oasolve;

bool is_sound(const NamedFactor& factor) {
  const std::set<std::string> labels(factor.labels.begin(), factor.labels.end());
  return !factor.name.empty() && labels.size() == factor.labels.size() && labels.size() >= 2 &&
         labels.size() <= most_levels && !labels.contains("");
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer gives the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  const std::string_view content(reinterpret_cast<const char*>(data), size - 1);
  std::optional<FactorsIn> layout;
  if (data[size - 1] >= 128) layout = data[size - 1] % 2 == 0 ? FactorsIn::rows : FactorsIn::columns;
  try {
    const std::vector<NamedFactor> factors = read_factor_file(
        "fuzz", layout, {}, [](const std::string&) {}, content);
    if (factors.empty() || !std::all_of(factors.begin(), factors.end(), is_sound)) std::abort();
  } catch (const InputError& refusal) {
    if (!std::string_view(refusal.what()).starts_with("fuzz")) std::abort();
  }
  return 0;
}
