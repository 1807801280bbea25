#pragma once

#include "optimum/certificate/candidates.hpp"
#include "optimum/certificate/claim.hpp"

namespace oasolve {

/// The tree of a certificate has at most so many arrays. Each takes about 250 bytes of memory.
constexpr std::uint64_t max_certified_arrays = 4'000'000;

/// Writes the tree of an enumeration as it is found, depth first. Throws NoCertificate and Stopped.
void write_tree(const TreeRules& rules, const CertificateOutput& output, const Stop& stop,
                std::uint64_t max_arrays = max_certified_arrays);

}  // namespace oasolve
