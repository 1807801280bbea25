// The certificate checker. Besides surviving, it must never prove a pattern that differs from one proved before.

#include <cstdint>
#include <cstdlib>
#include <sstream>

#include "checker/check.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer gives the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace oasolve_check;
  const std::string text(data, data + size);
  std::stringbuf certificate(text);
  if (check(certificate, 2e6).status != Verdict::proved) return 0;

  std::stringbuf again(text);
  Input input{again, 1};
  Claim claim = read_claim(input);
  std::ranges::sort(claim.levels);
  static std::map<std::pair<int, Numbers>, Pattern> proved;
  static std::map<std::pair<int, Numbers>, std::set<int>> impossible;
  const std::pair key(claim.runs, claim.levels);
  if (claim.impossible_strength > 0) {
    impossible[key].insert(claim.impossible_strength);
  } else if (proved.try_emplace(key, claim.pattern).first->second != claim.pattern) {
    std::abort();
  }
  if (proved.contains(key) && impossible.contains(key)) {
    const Pattern& best = proved[key];
    if (std::all_of(best.begin(), best.begin() + *impossible[key].begin(), [](const Big& entry) { return entry == 0; }))
      std::abort();
  }
  return 0;
}
