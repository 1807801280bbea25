#pragma once

#include <cstdint>

/// Stored work means something only under the deletion rule and the split rule that made it. Their version numbers
/// miss whatever changes them unasked: other colours, another refinement, or a nauty with another word size. So the
/// rules are also tried on fixed arrays with many ties, and what they decide is hashed.
namespace oasolve {

/// That of release 0.1 with a 64-bit nauty 2.8.6. Its stores record none.
inline constexpr std::uint64_t first_fingerprint = 0x27343c15a8068a70;

/// That of this build. The first call takes some milliseconds.
std::uint64_t rule_fingerprint();

}  // namespace oasolve
